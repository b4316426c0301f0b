"""The toroid's pulleys with what is fitted into them. Poses are in the pulley's own frame."""

from drivewright.designs import colours
from drivewright.designs.belts.pulley import as_pulley, describe, pulley_part, pulley_solid
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.hub import nut_slot, set_screw_parts, set_screw_tools
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, Pose, move, turn
from drivewright.designs.solids import cylinder, placed, revolved
from drivewright.kinematics.belts.toroid.layout import Layout
from drivewright.kinematics.belts.toroid.pulleys import MOUNT_FACE
from drivewright.kinematics.hardware.bought import screw_length


def stationary_pulley(layout: Layout) -> list[tuple[Part, Pose]]:
    pulley, axles = layout.stationary, layout.axles
    rim, hub = pulley.rim, pulley.hub
    face = -rim.flange_thickness
    cavity = [
        (0, 0),
        (axles.seat_radius, 0),
        (axles.seat_radius, axles.bearing.width),
        (axles.shoulder_radius, axles.bearing.width),
        (axles.shoulder_radius, pulley.cone_depth),
        (hub.bore.radius, pulley.shaft_tip_depth),
        (hub.bore.radius, pulley.length),
        (0, pulley.length),
    ]
    end = face + pulley.length
    tools = [placed(revolved(cavity), move(z=face)), *set_screw_tools(hub, end)]
    return [
        (pulley_part("stationary-pulley", rim, hub, tools), IDENTITY),
        (bought.bearing(axles.bearing), move(z=face)),
        *set_screw_parts(hub, end, layout.frame.motor.shaft / 2),
    ]


def orbiting_pulley(layout: Layout) -> list[tuple[Part, Pose]]:
    pulley, axles = layout.orbiting, layout.axles
    rim, thread, width = pulley.rim, pulley.mount_thread, axles.bearing.width
    face = -rim.flange_thickness
    cavity = [
        (0, 0),
        (axles.seat_radius, 0),
        (axles.seat_radius, width),
        (axles.shoulder_radius, width),
        (axles.shoulder_radius, width + pulley.web),
        (axles.seat_radius, width + pulley.web),
        (axles.seat_radius, pulley.length),
        (0, pulley.length),
    ]
    tools = [placed(revolved(cavity), move(z=face))]
    bearing, nut = bought.bearing(axles.bearing), bought.nut(thread)
    fitted = [(bearing, move(z=face + depth)) for depth in (0, width + pulley.web)]

    hole = cylinder(thread.hole, -pulley.mount_depth, 0)
    slot = nut_slot(pulley.mount_pocket, pulley.disc_radius - pulley.mount_circle / 2 + 1)
    screw = bought.screw(thread, screw_length(MOUNT_FACE + thread.nut_height + 1))
    for angle in pulley.mount_angles:
        mount = turn("z", angle) @ move(pulley.mount_circle / 2, 0, face + pulley.length)
        tools += [placed(hole, mount), placed(slot, mount @ move(z=-MOUNT_FACE - pulley.mount_pocket.height))]
        fitted += [(screw, mount), (nut, mount @ move(z=-MOUNT_FACE - thread.nut_height))]

    solid = pulley_solid(rim, pulley.disc_radius, pulley.mount_depth, tools)
    pattern = f"{pulley.mount_holes} x {thread.name} on a {pulley.mount_circle:g} mm circle"
    part = Part("orbiting-pulley", solid, f"{describe(rim)}, {pattern}", colours.DRIVEN, print_pose=UPSIDE_DOWN)
    return [(as_pulley(part, rim), IDENTITY), *fitted]
