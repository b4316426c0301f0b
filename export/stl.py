"""Binary STL files of the made parts, ready for the slicer."""

from collections.abc import Iterator

from trimesh.exchange.stl import export_stl

from drivewright.designs.mechanism import Mechanism
from drivewright.export.names import file_stem


def stl_files(mechanism: Mechanism) -> Iterator[tuple[str, bytes]]:
    """Each in its print orientation, standing on z = 0."""
    for part in mechanism.quantities:
        if part.made != "bought":
            mesh = part.mesh.copy().apply_transform(part.print_pose)
            mesh.vertices[:, 2] -= mesh.bounds[0, 2]
            yield f"print/{file_stem(part.name)}.stl", export_stl(mesh)
