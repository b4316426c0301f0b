"""Triangle meshes of solids, for the checks and for printing."""

import cadquery as cq
import numpy as np
import trimesh
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

TOLERANCE = 0.01
"""Greatest distance between a mesh and its solid, mm."""

_DEFLECTION = 0.8 * TOLERANCE  # the mesher treats its setting as a target, not a bound
_ANGLE = 0.5  # radians between neighbouring facets
_WELD = 1e-5


def mesh_of(solid: cq.Solid) -> trimesh.Trimesh:
    """A face that the kernel cannot mesh leaves a hole, so the caller checks that the mesh is closed."""
    shape = solid.copy()  # a mesh stays on its shape, and would widen the user's bounding boxes
    BRepMesh_IncrementalMesh(shape.wrapped, _DEFLECTION, False, _ANGLE, False)
    vertices: list[tuple[float, float, float]] = []
    triangles: list[tuple[int, int, int]] = []
    for face in shape.Faces():
        place = TopLoc_Location()
        if (patch := BRep_Tool.Triangulation_s(face.wrapped, place)) is None:
            continue
        base, transformation = len(vertices) - 1, place.Transformation()
        vertices += (patch.Node(i).Transformed(transformation).Coord() for i in range(1, patch.NbNodes() + 1))
        corners = (patch.Triangle(i).Get() for i in range(1, patch.NbTriangles() + 1))
        if face.wrapped.Orientation() == TopAbs_REVERSED:
            triangles += ((a + base, c + base, b + base) for a, b, c in corners)
        else:
            triangles += ((a + base, b + base, c + base) for a, b, c in corners)

    points = np.array(vertices)
    twins = KDTree(points).query_pairs(_WELD, output_type="ndarray")
    _, group = connected_components(coo_array((np.ones(len(twins)), twins.T), shape=(len(points),) * 2))
    faces = group[np.array(triangles)]
    collapsed = (faces == np.roll(faces, 1, axis=1)).any(axis=1)
    return trimesh.Trimesh(points[np.unique(group, return_index=True)[1]], faces[~collapsed], process=False)
