"""Kind `gear-pair`: two gears in mesh."""

from dataclasses import dataclass
from typing import ClassVar

from drivewright.kinematics.gears.loading import Loading, LoadSpec
from drivewright.kinematics.gears.mesh import Mesh
from drivewright.kinematics.gears.meshing import MeshSpec, mesh_checks, mesh_results, size_mesh
from drivewright.kinematics.gears.stand import Post, axle, axle_check, ring_guides
from drivewright.kinematics.gears.teeth import Face, HelixSpec, ring_diameter, size_face
from drivewright.kinematics.report import Plot, Report
from drivewright.kinematics.spec import number, plain


class GearPairSpec(MeshSpec, HelixSpec, LoadSpec):
    """Two gears in mesh on a stand. The helix angle is the first gear's."""

    kind: ClassVar[str] = "gear-pair"

    internal: bool = plain(False, "The second gear is a ring gear")
    outer_diameter: float | None = number(None, "mm", 1, 1e5, "Outside of that ring gear")
    first_bore: float | None = number(None, "mm", 1, 500, "Axle of the first gear")
    second_bore: float | None = number(None, "mm", 1, 500, "Axle of the second gear")
    clearance: float = number(0.2, "mm", 0, 0.6, "Play of the gears on their axles, in diameter and end float")


@dataclass(frozen=True)
class GearPairSizing:
    spec: GearPairSpec
    mesh: Mesh
    face: Face
    posts: tuple[Post, ...]
    """The first gear's, then the second's axle or its guides."""

    @property
    def report(self) -> Report:
        spec, mesh = self.spec, self.mesh
        overlap = mesh.overlap_ratio(self.face.helix_length)
        loading = Loading(spec, mesh, spec.torque, spec.width, spec.width, overlap)
        notes = list(loading.notes())
        if spec.internal:
            notes.append("The ring gear's root is a plain arc, and its stress is that of a rack's tooth.")
        return Report(
            spec.kind,
            spec.values(),
            mesh_results(spec, mesh, overlap) | loading.results(),
            (*mesh_checks(mesh, overlap), *loading.checks(), axle_check(self.posts)),
            tuple(notes),
        )

    def plots(self) -> list[Plot]:
        from drivewright.kinematics.gears.plots import mesh_plot

        return [mesh_plot(self.mesh)]


def size(spec: GearPairSpec) -> GearPairSizing:
    mesh, chosen = size_mesh(spec, spec.tooth_system(spec.helix()), spec.internal)
    height = min(abs(wheel.tip_radius - wheel.root_radius) for wheel in mesh.wheels)
    posts = [axle("first_bore", spec.first_bore, mesh.first, 0.0, spec.clearance)]
    if spec.internal:
        spec.refuse_unused(("second_bore",), "on a ring gear")
        chosen["outer_diameter"] = diameter = ring_diameter(spec.outer_diameter, mesh.second)
        posts += ring_guides(mesh.second_centre, diameter, spec.clearance)
    else:
        spec.refuse_unused(("outer_diameter",), "unless internal is true")
        posts.append(axle("second_bore", spec.second_bore, mesh.second, mesh.second_centre, spec.clearance))
        chosen["second_bore"] = posts[1].pin or None
    resolved = spec.resolved(**chosen, first_bore=posts[0].pin or None)
    return GearPairSizing(resolved, mesh, size_face(spec, height, spec.width, spec.herringbone), tuple(posts))
