"""Gears placed in mesh, and the model of kind `gear-pair`."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from drivewright.designs import colours
from drivewright.designs.gears.gear import wheel_part
from drivewright.designs.gears.stand import stand_parts
from drivewright.designs.hardware.hub import hub_tools
from drivewright.designs.mechanism import FRAME, Colour, Drive, Instance, Mechanism, Part, Placer, Play, Probe
from drivewright.designs.pose import Pose, move, turn
from drivewright.kinematics.gears.involute import Wheel
from drivewright.kinematics.gears.mesh import Mesh
from drivewright.kinematics.gears.pair import GearPairSizing
from drivewright.kinematics.gears.teeth import Face
from drivewright.kinematics.hardware.hub import Bore, Hub
from drivewright.kinematics.report import Result


def idler(
    name: str, wheel: Wheel, face: Face, colour: Colour, pin: float, clearance: float, data: Mapping[str, Result]
) -> Part:
    """An external gear that turns on a pin."""
    radius = (pin + clearance) / 2 if pin else 0.0
    hub = Hub(Bore(radius, radius), 0.0, 0.0, None)
    return wheel_part(name, wheel, face, colour, tools=hub_tools(hub, 0, face.width), hub=hub, data=data)


def mate_data(mesh: Mesh, mate: Wheel) -> dict[str, Result]:
    """For the drawing of the other gear."""
    return {"mate's_teeth": Result(mate.teeth), "centre_distance": Result(mesh.centre_distance, "mm")}


def mesh_motion(mesh: Mesh, angle: float) -> dict[str, Pose]:
    """At 0 a tooth of the first gear stands in the middle of a gap of the second."""
    gap_to_mesh = 180 / mesh.second.teeth + (0 if mesh.second.internal else 180)
    second = move(mesh.second_centre) @ turn("z", gap_to_mesh + angle * mesh.speed_ratio)
    return {"first": turn("z", angle), "second": second}


def mesh_drive(mesh: Mesh) -> Drive:
    """One turn of the first gear. A prime number of steps meets that many evenly spread phases of a tooth pitch."""
    steps = next(prime for prime in (31, 37) if mesh.first.teeth % prime)
    return Drive("angle", 0, 360, 360 / steps + 1e-9)


def flank_probe(mesh: Mesh, first: Instance, second: Instance, side: int, z: float) -> Probe:
    """Along the line of action of the first gear's flanks that face `side`·y."""
    reach, angle, pitch_point = 1.2 * mesh.system.base_pitch, mesh.working_angle, mesh.working_radius(mesh.first)
    dx, dy = reach * math.sin(angle), side * reach * math.cos(angle)
    return Probe(first, second, (pitch_point - dx, -dy, z), (pitch_point + dx, dy, z))


def model(sizing: GearPairSizing) -> Mechanism:
    spec, mesh, face, posts = sizing.spec, sizing.mesh, sizing.face, sizing.posts
    placer = Placer()
    first = placer.put(
        idler(
            "first-gear", mesh.first, face, colours.DRIVER, posts[0].pin, spec.clearance, mate_data(mesh, mesh.second)
        ),
        "first",
    )
    if spec.internal:
        mate = wheel_part(
            "second-gear",
            mesh.second,
            face,
            colours.DRIVEN,
            outer_diameter=spec.outer_diameter,
            data=mate_data(mesh, mesh.first),
        )
        reach = 0.0
    else:
        wheel = replace(mesh.second, system=replace(mesh.system, helix_angle=-mesh.system.helix_angle))
        mate = idler(
            "second-gear", wheel, face, colours.DRIVEN, posts[1].pin, spec.clearance, mate_data(mesh, mesh.first)
        )
        reach = 0.7 * max(wheel.tip_radius for wheel in mesh.wheels)
    second = placer.put(mate, "second")
    for part, pose in stand_parts(posts, face.width, reach, spec.clearance):
        placer.put(part, FRAME, pose)

    probes = tuple(
        flank_probe(mesh, first, second, side, mesh.best_section(side, face.helix_length)) for side in (1, -1)
    )
    play = Play(probes, 1 / math.cos(mesh.working_angle), spec.backlash)
    motion = partial(mesh_motion, mesh)
    return Mechanism(spec.title, placer.instances, (mesh_drive(mesh),), motion, spec.clearance, (play,))
