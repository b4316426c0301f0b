"""The toroid's pulleys with what is fitted into them. Poses are in the pulley's own frame."""

from collections.abc import Iterator

from drivewright.designs import colours
from drivewright.designs.belts.idler import spacer_and_sleeve
from drivewright.designs.belts.pulley import as_pulley, describe, pulley_part, pulley_shape
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.hub import nut_slot, set_screw_parts, set_screw_tools
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, Z_TO_Y, Pose, move, turn
from drivewright.designs.solids import cylinder, placed, revolved
from drivewright.kinematics.belts.idler import SPACER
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


def orbiting_pulley(layout: Layout, tool: float) -> list[tuple[Part, Pose]]:
    """Its screws hold a tool this thick, or with 0 only their nuts."""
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
    screw = bought.screw(thread, screw_length(MOUNT_FACE + thread.nut_height + (tool or 1)))
    for angle in pulley.mount_angles:
        mount = turn("z", angle) @ move(pulley.mount_circle / 2, 0, face + pulley.length)
        tools += [placed(hole, mount), placed(slot, mount @ move(z=-MOUNT_FACE - pulley.mount_pocket.height))]
        fitted += [(screw, mount @ move(z=tool)), (nut, mount @ move(z=-MOUNT_FACE - thread.nut_height))]

    shape = pulley_shape(rim, pulley.disc_radius, pulley.mount_depth, tools)
    pattern = f"{pulley.mount_holes} x {thread.name} on a {pulley.mount_circle:g} mm circle"
    part = shape.part("orbiting-pulley", f"{describe(rim)}, {pattern}", colours.DRIVEN, print_pose=UPSIDE_DOWN)
    return [(as_pulley(part, rim), IDENTITY), *fitted]


def axle_parts(layout: Layout) -> Iterator[tuple[Part, Pose]]:
    """In the carrier's frame: the spacers, and the orbiting axle with all that its nuts clamp."""
    axles, web = layout.axles, layout.orbiting.web
    bore, width = axles.bearing.bore, axles.bearing.width
    spacer, sleeve = spacer_and_sleeve("sleeve", axles.bearing, axles.clearance, web)
    orbit = move(layout.linkage.a) @ Z_TO_Y
    yield bought.rod("orbiting-axle", bore, layout.orbiting_axle_length, threaded=True), orbit
    for side in (IDENTITY, UPSIDE_DOWN):
        yield spacer, side @ move(z=layout.stationary_face - SPACER)
        face = orbit @ side @ move(z=layout.orbiting_face)
        yield spacer, face @ move(z=-SPACER)
        yield sleeve, face @ move(z=width)
        yield spacer, face @ move(z=2 * width + web)
        yield bought.nut(axles.thread), face @ move(z=2 * width + web + SPACER)
