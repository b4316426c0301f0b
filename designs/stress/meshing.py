"""Meshes a solid with Netgen, as curved quadratic tetrahedra.

We use Netgen and not gmsh: it is under the LGPL, its wheels need no system library, and NGSolve works on its meshes.
"""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import cadquery as cq
import ngsolve as ng
from netgen.meshing import NgException
from netgen.occ import OCCGeometry

from drivewright.kinematics.errors import ModelError

ORDER = 2

_FINENESSES = (
    1.2,
    1.8,
    3.0,
)  # elements along one radius of a curve; a finer mesh often succeeds where a coarse one fails
_MOST_ELEMENTS = 80_000
_VOLUME_ERROR = 0.01


def meshed(solid: cq.Solid, size: float) -> Any:
    """Returns an NGSolve mesh whose elements are at most this large. Raises ModelError if none fills the solid."""
    with tempfile.TemporaryDirectory() as folder:  # Netgen has a copy of Open CASCADE of its own
        path = str(Path(folder, "part.brep"))
        solid.exportBrep(path)
        geometry = OCCGeometry(path)
    for fineness in _FINENESSES:
        with suppress(NgException), _silence():
            flat = geometry.GenerateMesh(maxh=size, curvaturesafety=fineness, segmentsperedge=0.3, grading=0.6)
            if flat.ne > _MOST_ELEMENTS:
                raise ModelError(f"its details need {flat.ne} elements, and we solve at most {_MOST_ELEMENTS}.")
            mesh = ng.Mesh(flat).Curve(ORDER)
            if flat.ne and abs(ng.Integrate(1, mesh) / solid.Volume() - 1) < _VOLUME_ERROR:
                return mesh
    raise ModelError("Netgen could not mesh it.")


@contextmanager
def _silence() -> Iterator[None]:
    """Netgen prints its troubles straight to standard output and standard error, where they would spoil our JSON."""
    sys.stdout.flush()
    sys.stderr.flush()
    kept = {number: os.dup(number) for number in (1, 2)}
    with Path(os.devnull).open("wb") as nowhere:
        try:
            for number in kept:
                os.dup2(nowhere.fileno(), number)
            yield
        finally:
            for number, copy in kept.items():
                os.dup2(copy, number)
                os.close(copy)
