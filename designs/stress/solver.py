"""An elastic solid, solved by NGSolve. The units are mm, N and MPa."""

from collections.abc import Sequence
from typing import Any

import cadquery as cq
import ngsolve as ng
import numpy as np

from drivewright.designs.stress.meshing import ORDER, meshed
from drivewright.designs.stress.surface import NODES, SAMPLES, Array, Patch, Surface

_HOLD = 100  # times as stiff as a layer of the part's own thickness
_COMPONENTS = (0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (2, 0)
_POSITION = ng.CF((ng.x, ng.y, ng.z))


class ElasticSolid:
    def __init__(self, solid: cq.Solid, modulus: float, poisson_ratio: float) -> None:
        """Raises ModelError if the solid cannot be meshed."""
        volume = solid.Volume()
        self.thickness = 2 * volume / solid.Area()
        """Of a plate with its volume and its area."""
        self._modulus = modulus
        self._shear = modulus / (2 * (1 + poisson_ratio))
        self._lame = 2 * self._shear * poisson_ratio / (1 - 2 * poisson_ratio)
        self._mesh = meshed(solid, min(2.5 * self.thickness, volume ** (1 / 3) / 2.5))
        self.surface = self._surface()

    @property
    def elements(self) -> int:
        return int(self._mesh.ne)

    def solve(self, held: Patch, loaded: Sequence[Patch], wrenches: Array) -> tuple[Array, Array]:
        """Returns the displacements and the stresses at the surface's nodes, for each row of wrenches.

        A row has a force and a moment about the origin for each loaded patch. Each is spread over its patch as a rigid
        flange on soft springs would spread it. Stresses are xx, yy, zz, xy, yz and zx.
        """
        space = ng.VectorH1(self._mesh, order=ORDER)
        trial, test = space.TnT()
        stiffness = ng.BilinearForm(space, symmetric=True)
        stiffness += ng.InnerProduct(self._stress(trial), ng.Grad(test)).Compile() * ng.dx
        stiffness += _HOLD * self._modulus / self.thickness * trial * test * _over(held)
        inverse = stiffness.Assemble().mat.Inverse(inverse="sparsecholesky")
        unit_loads = np.vstack(_unit_loads(space, loaded))

        shift = ng.GridFunction(space)
        stress = self._stress(shift)
        wanted = ng.CF((shift, *(stress[each] for each in _COMPONENTS))).Compile()
        nodes = self._mapped(NODES)
        load = shift.vec.CreateVector()
        results = []
        for row in wrenches:
            load.FV().NumPy()[:] = row.ravel() @ unit_loads
            shift.vec.data = inverse * load
            results.append(self.surface.averaged(ng.BoundaryFromVolumeCF(wanted)(nodes)))
        both = np.array(results)
        return both[..., :3], both[..., 3:]

    def refine(self, places: Array, reach: float) -> None:
        """Halves the elements that lie at these places, or within reach of them."""
        mesh = self._mesh.ngmesh
        corners = mesh.Coordinates()[mesh.Elements3D().NumPy()["nodes"][:, :4] - 1]
        centres = corners.mean(axis=1)
        radii = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1)
        distances = np.linalg.norm(centres[:, None] - places, axis=2).min(axis=1)
        self._mesh.SetRefinementFlags((distances < radii + reach).tolist())
        self._mesh.Refine()
        self._mesh.Curve(ORDER)
        self.surface = self._surface()

    def _stress(self, shift: Any) -> Any:
        strain = ng.Sym(ng.Grad(shift))
        return 2 * self._shear * strain + self._lame * ng.Trace(strain) * ng.Id(3)

    def _mapped(self, rule: Sequence[tuple[float, float]]) -> Any:
        return self._mesh.MapToAllElements(ng.IntegrationRule(list(rule), [1.0] * len(rule)), ng.BND)

    def _surface(self) -> Surface:
        placing = ng.CF((_POSITION, ng.specialcf.normal(3)))
        at_nodes, at_samples = (placing(self._mapped(rule)).reshape(-1, len(rule), 2, 3) for rule in (NODES, SAMPLES))
        return Surface(at_nodes[:, :, 0], at_nodes[:, :, 1], at_samples[:, :, 0], at_samples[:, :, 1])


def _over(patch: Patch) -> Any:
    return ng.ds(definedonelements=ng.BitArray(patch.tolist()))


def _unit_loads(space: Any, patches: Sequence[Patch]) -> list[Array]:
    """Returns for each patch six load vectors, whose resultants are the unit forces and the unit moments."""
    axes = [ng.CF(tuple(axis)) for axis in np.eye(3).tolist()]
    fields = [*axes, *(ng.Cross(axis, _POSITION) for axis in axes)]
    motion = ng.GridFunction(space)
    rigid = np.empty((6, space.ndof))
    for row, field in zip(rigid, fields, strict=True):
        motion.Set(field, definedon=space.mesh.Boundaries(".*"))
        row[:] = motion.vec.FV().NumPy()
    found = []
    for patch in patches:
        forms = [ng.LinearForm(field * space.TestFunction() * _over(patch)).Assemble() for field in fields]
        vectors = np.array([form.vec.FV().NumPy() for form in forms])
        found.append(np.linalg.solve(vectors @ rigid.T, vectors))
    return found
