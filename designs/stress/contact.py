"""Finds the faces by which a part is held or loaded, from the solids that touch it."""

from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import cache

import cadquery as cq
import numpy as np
import trimesh
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

from drivewright.designs.duty import Place
from drivewright.designs.mechanism import Instance, Mechanism
from drivewright.designs.mesh import mesh_of
from drivewright.designs.pose import Pose
from drivewright.designs.stress.surface import Array, Patch, Surface
from drivewright.kinematics.errors import ModelError

_BEYOND_FIT = 0.25  # mm by which faces may be further apart than the clearance, and still touch
_STEP = 0.05  # mm along a face's normal, to see whether it faces its neighbour


class Contacts:
    """Of one instance, with the drives at rest. Surfaces lie in the frame of its part."""

    def __init__(self, mechanism: Mechanism, instance: Instance) -> None:
        self._mechanism = mechanism
        self._instance = instance
        self._poses = mechanism.poses()
        self._gap = mechanism.clearance + _BEYOND_FIT
        self._field = cache(_Distance)
        self._patches: dict[tuple[Place, Surface, bool], Patch] = {}

    def patch(self, place: Place, surface: Surface, *, with_fasteners: bool = True) -> Patch:
        """Returns the triangles that lie mostly in contact. Raises ModelError if there are none."""
        key = place, surface, with_fasteners
        if key not in self._patches:
            self._patches[key] = self._find(*key)
        return self._patches[key]

    def _find(self, place: Place, surface: Surface, with_fasteners: bool) -> Patch:
        touched = np.zeros(surface.samples.shape[:2], dtype=bool)
        for each in place if isinstance(place, tuple) else (place,):
            if isinstance(each, cq.Solid):
                points = trimesh.transform_points(surface.samples.reshape(-1, 3), self._instance.placement)
                touched |= (self._field(each)(points, _STEP) <= _STEP).reshape(touched.shape)
            elif each:
                for neighbour, is_toothed in self._neighbours(each, with_fasteners):
                    touched |= self._facing(neighbour, surface, is_toothed)
        share = touched.mean(axis=1)
        if not share.any():
            raise ModelError(f"nothing of it touches {place}.")
        return np.asarray(share >= min(share.max(), 0.5))

    def _neighbours(self, pattern: str, with_fasteners: bool) -> Iterator[tuple[Instance, bool]]:
        """Yields the instances of this name and the bought parts that join them on, and whether teeth lie between."""
        own = self._instance.name
        instances = {each.name: each for each in self._mechanism.instances if each.name != own}
        named = {name for name in instances if fnmatchcase(name, pattern)}
        found = dict.fromkeys(sorted(named), False)
        for connection in self._mechanism.connections:
            if own not in connection.parts or not named.intersection(connection.parts):
                continue
            if connection.type in ("wrap", "mesh"):
                found |= dict.fromkeys(named.intersection(connection.parts), bool(self._instance.part.toothless))
            elif with_fasteners and connection.type != "stop":
                joining = (name for name in connection.parts if name != own and instances[name].part.made == "bought")
                found = dict.fromkeys(joining, False) | found
        return ((instances[name], is_toothed) for name, is_toothed in found.items())

    def _facing(self, neighbour: Instance, surface: Surface, is_toothed: bool) -> Patch:
        """A wheel is analysed without its teeth, so there the nearest faces stand for those that touch."""
        into_other: Pose = np.linalg.inv(self._poses[neighbour]) @ self._poses[self._instance]
        points = trimesh.transform_points(surface.samples.reshape(-1, 3), into_other)
        normals = surface.sample_normals.reshape(-1, 3) @ into_other[:3, :3].T
        field = self._field(neighbour.part.fitted.solid, neighbour)
        reach = float(np.ptp(points, axis=0).max()) / 4 if is_toothed else self._gap
        distances = field(points, reach)
        facing = distances <= reach
        facing[facing] = field(points[facing] - _STEP * normals[facing], reach + _STEP) - distances[facing] > _STEP / 2
        if is_toothed and facing.any():
            facing &= np.abs(surface.sample_normals.reshape(-1, 3)[:, 2]) < 0.1  # a flange takes no pull
            facing &= distances <= 1.5 * distances[facing].min(initial=reach) + self._gap
        return facing.reshape(surface.samples.shape[:2])


class _Distance:
    """The distance from a solid, which is negative inside it. An instance of that solid has its mesh ready."""

    def __init__(self, solid: cq.Solid, instance: Instance | None = None) -> None:
        mesh = instance.part.fitted.mesh if instance else mesh_of(solid)
        points = vtkPoints()
        points.SetData(numpy_to_vtk(np.array(mesh.vertices), deep=True))
        cells = vtkCellArray()
        cells.SetData(3, numpy_to_vtkIdTypeArray(np.array(mesh.faces, dtype=np.int64).ravel(), deep=True))
        self._shape = vtkPolyData()
        self._shape.SetPoints(points)
        self._shape.SetPolys(cells)
        self._bounds = mesh.bounds
        self._field: vtkImplicitPolyDataDistance | None = None

    def __call__(self, points: Array, reach: float) -> Array:
        """Points that are plainly beyond reach get infinity."""
        distances = np.full(len(points), np.inf)
        is_near = ((points >= self._bounds[0] - reach) & (points <= self._bounds[1] + reach)).all(axis=1)
        if is_near.any():
            if self._field is None:
                self._field = vtkImplicitPolyDataDistance()
                self._field.SetInput(self._shape)
            found = vtkDoubleArray()
            self._field.FunctionValue(numpy_to_vtk(points[is_near], deep=True), found)
            distances[is_near] = vtk_to_numpy(found)
        return distances
