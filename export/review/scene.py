"""A mechanism as the page's scripts read it. Arrays lie in one compressed block, as offset and length."""

import base64
import math
import zlib
from typing import Any

import numpy as np
import trimesh
from numpy.typing import ArrayLike

from drivewright.designs.mechanism import Mechanism, Part
from drivewright.export import motion

_CREASE = math.radians(32)  # facets of a curved face meet at less


class _Block:
    def __init__(self) -> None:
        self.content = bytearray()

    def add(self, values: ArrayLike, dtype: str = "<f4") -> list[int]:
        array = np.asarray(values, dtype=dtype)
        self.content += array.tobytes()
        return [len(self.content) - array.nbytes, array.size]


def scene(mechanism: Mechanism) -> dict[str, Any]:
    block, grid = _Block(), motion.grid(mechanism)
    inputs = motion.grid_inputs(grid)
    parts = {part: number for number, part in enumerate(mechanism.quantities)}
    return {
        "parts": [_part(part, inputs, block) for part in parts],
        "instances": [
            {
                "name": i.name,
                "part": parts[i.part],
                "body": i.body,
                "placement": i.placement.T.round(9).ravel().tolist(),
            }
            for i in mechanism.instances
        ],
        "drives": [
            {"name": d.name, "unit": d.unit, "low": d.low, "high": d.high, "count": len(grid[d.name])}
            for d in mechanism.drives
        ],
        "bodies": {body: block.add(np.hstack(path)) for body, path in motion.body_paths(mechanism, inputs).items()},
        "tour": [[round(value, 4) for value in frame.values()] for frame in motion.tour(mechanism)],
        "tourSeconds": motion.TOUR_SECONDS,
        "traces": [{"body": trace.body, "point": trace.point} for trace in mechanism.traces],
        "block": base64.b64encode(zlib.compress(block.content, 3)).decode(),
    }


def _part(part: Part, inputs: list[motion.Inputs], block: _Block) -> dict[str, Any]:
    """A flexible one is sent as its section and its course in each pose, which is far less than its meshes."""
    common = {"name": part.name, "colour": part.colour, "centre": part.fitted.mesh.center_mass.round(3).tolist()}
    if part.reshaped:
        section = part.reshaped(**inputs[0]).corners()
        courses = [block.add(part.reshaped(**each).course()) for each in inputs]
        return common | {"section": np.c_[section.real, section.imag].tolist(), "courses": courses}
    mesh = part.fitted.mesh
    return common | {
        "vertices": block.add(mesh.vertices),
        "faces": block.add(mesh.faces, "<u4"),
        "edges": block.add(_sharp_edges(mesh), "<u4"),
    }


def _sharp_edges(mesh: trimesh.Trimesh) -> ArrayLike:
    """A sliver's normal means nothing, so its edges are left out."""
    has_area = (mesh.area_faces[mesh.face_adjacency] > 1e-7).all(axis=1)
    return np.asarray(mesh.face_adjacency_edges[has_area & (mesh.face_adjacency_angles > _CREASE)])
