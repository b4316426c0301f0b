"""Meshes of parts whose teeth are swept splines.

The kernel's mesher spends ten to a hundred times the triangles on those, and a minute on a large gear. So the teeth
are meshed as a grid, and the part's other features are joined to them or cut from them as meshes.
"""

import itertools
import math
from collections.abc import Sequence

import cadquery as cq
import manifold3d
import numpy as np
import trimesh
from numpy.typing import NDArray

from drivewright.designs.mesh import TOLERANCE, mesh_of
from drivewright.kinematics.polyline import points_on, stations
from drivewright.kinematics.profile import Profile

Points = NDArray[np.complex128]

_ALONG_PROFILE = 0.45 * TOLERANCE
_ALONG_EDGES = 0.7 * TOLERANCE  # inside a triangle the distance can be 4/3 of that along its edges
_SLIVER = 0.02 * TOLERANCE


def prism_body(profile: Profile, height: float, twists: Sequence[float]) -> manifold3d.Manifold:
    """The mesh of `prisms.twisted_prism`, or with a twist of 0 that of `prisms.prism`."""
    corners, middles = _sector(profile)
    ends = np.append(corners[1:], corners[0] * np.exp(1j * math.tau / profile.repeats))
    outline = np.outer(np.exp(1j * math.tau * np.arange(profile.repeats) / profile.repeats), corners).ravel()
    here = np.arange(len(outline))
    after = np.roll(here, -1)

    angles, heights, triangles = [0.0], [0.0], []
    for twist in twists:
        rows, rising = _grid(corners, middles, ends, twist)
        a, b, c, d = here, after, after + len(outline), here + len(outline)
        row = np.where(np.tile(rising, profile.repeats), [[a, b, c], [a, c, d]], [[a, b, d], [b, c, d]])
        for _ in range(rows):
            triangles.append(np.concatenate(row, axis=1).T + (len(angles) - 1) * len(outline))
            angles.append(angles[-1] + twist / rows)
            heights.append(heights[-1] + height / len(twists) / rows)

    cap = np.asarray(manifold3d.triangulate([np.c_[outline.real, outline.imag]]))
    triangles += [cap[:, ::-1], cap + (len(angles) - 1) * len(outline)]
    plan = np.outer(np.exp(1j * np.array(angles)), outline).ravel()
    return _body(np.c_[plan.real, plan.imag, np.repeat(heights, len(outline))], np.vstack(triangles))


def _sector(profile: Profile) -> tuple[Points, Points]:
    """Where each chord starts, and the point of the curve half-way along it."""
    cuts = [(curve, stations(curve, _ALONG_PROFILE)) for curve in profile.sector]
    return (
        np.concatenate([points_on(curve, at[:-1]) for curve, at in cuts]),
        np.concatenate([points_on(curve, (at[:-1] + at[1:]) / 2) for curve, at in cuts]),
    )


def _grid(starts: Points, middles: Points, ends: Points, twist: float) -> tuple[int, NDArray[np.bool_]]:
    """The fewest rows that keep to the tolerance, and for each chord whether its rising diagonal strays less."""
    direction = (ends - starts) / np.abs(ends - starts)
    if not twist:
        return 1, np.ones(len(starts), dtype=bool)
    for rows in itertools.count(math.ceil(abs(twist) * math.sqrt(np.abs(starts).max() / (8 * _ALONG_EDGES)))):
        half = np.exp(0.5j * twist / rows)
        rising, falling = (
            np.abs((((starts / turn + ends * turn) / 2 - middles) / direction).imag) for turn in (half, 1 / half)
        )
        if np.minimum(rising, falling).max() <= _ALONG_EDGES:
            break
    return rows, rising < falling


def body_of(solid: cq.Solid) -> manifold3d.Manifold:
    return mesh_body(mesh_of(solid))


def mesh_body(mesh: trimesh.Trimesh) -> manifold3d.Manifold:
    return _body(mesh.vertices, mesh.faces)


def finished(body: manifold3d.Manifold) -> trimesh.Trimesh:
    """Without the slivers that cutting leaves, whose corners would fall together in an STL file."""
    mesh = body.as_original().simplify(_SLIVER).to_mesh64()
    return trimesh.Trimesh(np.array(mesh.vert_properties), np.array(mesh.tri_verts), process=False)


def _body(vertices: NDArray[np.float64], triangles: NDArray[np.int64]) -> manifold3d.Manifold:
    """Rounded, so that a tool which ends on a face ends exactly there and leaves no skin."""
    rounded = np.array(vertices, order="C").round(9)
    return manifold3d.Manifold(manifold3d.Mesh64(rounded, np.array(triangles, dtype=np.uint64, order="C")))
