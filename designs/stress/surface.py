"""The curved triangles on the outside of a mesh, and the places on them where a stress can be trusted."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

Patch = NDArray[np.bool_]
"""Says of each triangle whether it belongs."""

NODES = (1.0, 0.0), (0.0, 1.0), (0.0, 0.0), (0.5, 0.5), (0.0, 0.5), (0.5, 0.0)
"""In the unit triangle: its corners, and then the middles of its sides."""

SAMPLES = (0.7, 0.15), (0.15, 0.7), (0.15, 0.15), (1 / 3, 1 / 3)
"""Points inside it, at which contact is tested."""

_SIDES = np.array([[0, 3, 1], [1, 4, 2], [2, 5, 0]])
_QUARTERS = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]])
_SHARP = math.cos(math.radians(25))


@dataclass(frozen=True, eq=False)
class Surface:
    """Each array has a row for each triangle, and in that a vector for each of its NODES or SAMPLES."""

    points: Array
    normals: Array
    samples: Array
    sample_normals: Array

    @cached_property
    def numbers(self) -> Indices:
        """Of each triangle's nodes. Neighbours share those on their common side."""
        points = self.points.reshape(-1, 3)
        twins = KDTree(points).query_pairs(1e-7, output_type="ndarray")
        first = np.arange(len(points))
        np.minimum.at(first, twins[:, 1], twins[:, 0])
        return np.unique(first, return_inverse=True)[1].reshape(-1, len(NODES))

    @cached_property
    def nodes(self) -> Array:
        return self.averaged(self.points)

    @property
    def facets(self) -> Indices:
        """Four flat triangles for each curved one, to draw it with."""
        return self.numbers[:, _QUARTERS].reshape(-1, 3)

    def averaged(self, values: Array) -> Array:
        """Returns for each node the mean of what its triangles have there."""
        numbers = self.numbers.ravel()
        columns = values.reshape(len(numbers), -1).T
        return np.array([np.bincount(numbers, column) for column in columns]).T / np.bincount(numbers)[:, None]

    def size_at(self, node: int) -> float:
        """Returns the mean length of the sides of the triangles at a node."""
        corners = self.points[(self.numbers == node).any(axis=1), :3]
        return float(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).mean())

    def readable(self, unread: Patch, distance: float) -> NDArray[np.bool_]:
        """Says of each node whether it is so far from every sharp inside corner, and from the `unread` triangles.

        In theory the stress at a corner or at the edge of a hold has no limit, and only tells how fine the mesh is.
        """
        sides = np.concatenate([self._inside_corners(), self.points[unread][:, _SIDES].reshape(-1, 3, 3)])
        if not len(sides):
            return np.ones(len(self.nodes), dtype=bool)
        counts = np.ceil(4 * np.linalg.norm(sides[:, 2] - sides[:, 0], axis=1) / distance).astype(int) + 1
        t = np.concatenate([np.linspace(-1, 1, count + 1) for count in counts])[:, None]
        start, middle, end = np.repeat(sides, counts + 1, axis=0).transpose(1, 0, 2)
        along = middle + t * (end - start) / 2 + t**2 * ((start + end) / 2 - middle)
        return np.asarray(KDTree(along).query(self.nodes, distance_upper_bound=distance)[0] >= distance)

    def _inside_corners(self) -> Array:
        """Returns the three nodes of each side at which two triangles meet in a sharp valley."""
        pairs = np.argsort(self.numbers[:, 3:].ravel(), kind="stable")
        is_paired = np.diff(self.numbers[:, 3:].ravel()[pairs]) == 0
        (one, side), (other, other_side) = (np.divmod(each[is_paired], 3) for each in (pairs[:-1], pairs[1:]))
        normal = self.normals[one, 3 + side]
        other_normal = self.normals[other, 3 + other_side]
        ends = self.points[other[:, None], _SIDES[other_side]]
        into_other = np.cross(other_normal, ends[:, 2] - ends[:, 0])  # a triangle's sides run anticlockwise
        is_valley = ((normal * other_normal).sum(axis=1) < _SHARP) & ((into_other * normal).sum(axis=1) > 0)
        return np.asarray(ends[is_valley])
