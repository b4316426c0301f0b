"""The bracket, its slide with the posts on it, and the gear motor."""

from collections.abc import Iterator

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.hardware.hub import bore_tool, set_screw_parts
from drivewright.designs.mechanism import FRAME, Part
from drivewright.designs.pose import UPSIDE_DOWN, Z_TO_X, move, turn
from drivewright.designs.rigs.frame import MOTOR, Rig, at
from drivewright.designs.solids import (
    box,
    cut,
    cylinder,
    extruded,
    fused,
    hexagon,
    placed,
    rectangle,
    revolved,
    rounded_hull,
    slot,
    span,
)
from drivewright.kinematics.hardware.bought import screw_length
from drivewright.kinematics.hardware.hub import Bore
from drivewright.kinematics.rigs.bracket import Bracket, arm_radius

_NECK = 1.0  # height of the step on a post that bears on a bearing's inner ring


def add_bracket(rig: Rig) -> list[cq.Solid]:
    """Returns the holes that its screws need in the pedestal."""
    bracket, axis = rig.frame.bracket, rig.frame.axis
    thread, plate, travel, gap = axis.thread, axis.plate, axis.adjustment, axis.gap
    feet = [Fastener(thread, at(point, 0), 2 * plate) for point in bracket.foot_screws]
    locks = [Fastener(thread, at(point, plate), 2 * plate) for point in bracket.slide_screws]
    pull_at = move(bracket.leg + plate, 0, -plate - thread.room) @ Z_TO_X
    tension = Fastener(thread, pull_at, 2 * plate + travel - thread.nut_height, bracket.tension_length)

    y, far = span(2 * bracket.half_width), bracket.leg + plate
    near = min(point.real for point in bracket.foot_screws) - thread.room
    blank = fused(box((near, far), y, (-plate, 0)), box((bracket.leg, far), y, (bracket.floor, -plate)))
    beside = bracket.motor.radius + gap
    window = box((bracket.distance - beside - travel, bracket.leg), span(2 * beside), (-plate, 1))
    slots = (placed(slot(2 * travel, thread.hole, -plate, 0), at(point, 0)) for point in bracket.slide_screws)
    round_table = cylinder(2 * (axis.radius + gap), -plate, 0)
    deck = cut(blank, [window, round_table, *slots, *(fastener.hole() for fastener in (*feet, tension))])
    rig.make("motor-bracket", deck, "Motor bracket", colours.FRAME, print_pose=UPSIDE_DOWN)

    lug = box((bracket.lug, bracket.lug + plate), span(3 * thread.room), (-plate - 2 * thread.room, 0))
    tools = [*(fastener.hole() for fastener in (*locks, tension)), tension.nut_pocket(plate, rig.spec.clearance)]
    slide = cut(fused(*_slide_plates(bracket), lug), [*tools, *_motor_seat(rig), *_post_seats(rig)])
    rig.make("motor-slide", slide, "Motor slide", colours.ADJUSTER, print_pose=UPSIDE_DOWN)
    for fastener in *feet, *locks, tension:
        fastener.put(rig.placer, FRAME)
    return [foot.hole() for foot in feet]


def _slide_plates(bracket: Bracket) -> Iterator[cq.Solid]:
    """One round the motor, and an arm on each side that has posts."""
    axis = bracket.axis
    x = bracket.distance - bracket.motor.radius, bracket.lug + axis.plate
    yield extruded(rectangle(x, span(2 * bracket.half_width)), 0, axis.plate, axis.thread.room / 2)
    for side in 1, -1:
        if posts := [post for post in bracket.posts if side * post.at.imag > 0]:
            yield rounded_hull([bracket.distance, *(post.at for post in posts)], arm_radius(posts[0]), 0, axis.plate)


def _motor_seat(rig: Rig) -> Iterator[cq.Solid]:
    bracket, axis = rig.frame.bracket, rig.frame.axis
    yield cylinder(2 * bracket.motor.pilot_radius + rig.spec.clearance, -1, axis.plate + 1, bracket.distance)
    for hole in bracket.motor.holes:
        yield cylinder(axis.thread.hole, -1, axis.plate + 1, bracket.distance + hole.real, hole.imag)


def _post_seats(rig: Rig) -> Iterator[cq.Solid]:
    for post in rig.frame.bracket.posts:
        pocket = post.thread.pocket(rig.spec.clearance)
        yield placed(cylinder(post.thread.hole, 0, rig.frame.axis.plate), at(post.at, 0))
        yield placed(extruded(hexagon(pocket.flats), 0, pocket.height), at(post.at, 0))


def add_posts(rig: Rig, top: float, nut_bottom: float, neck: float = 0.0) -> None:
    """Spacers up to `top`, each on a rod between a nut sunk in the slide and one above. `neck` is a diameter."""
    plate, posts = rig.frame.axis.plate, rig.frame.bracket.posts
    thread, hole, radius, height = posts[0].thread, posts[0].thread.hole / 2, posts[0].radius, top - plate
    upper = [(radius, height - _NECK), (neck / 2, height - _NECK), (neck / 2, height)] if neck else [(radius, height)]
    spacer = revolved([(hole, 0), (radius, 0), *upper, (hole, height)])
    length = nut_bottom + thread.nut_height
    rod, nut = bought.rod("post-rod", thread.diameter, round(length, 1), threaded=True), bought.nut(thread)
    for post in posts:
        rig.make("post", spacer, "Post", colours.FRAME, FRAME, at(post.at, plate))
        rig.placer.put(rod, FRAME, at(post.at, length / 2))
        for z in thread.pocket(rig.spec.clearance).height - thread.nut_height, nut_bottom:
            rig.placer.put(nut, FRAME, at(post.at, z))


def add_motor(rig: Rig, wheel: Part, bottom: float, top: float, phase: float = 0.0) -> None:
    """With the drive wheel, whose own frame is turned by `phase` degrees. The hub is its top.

    `bottom` is the height of that frame, and `top` the hub's end within it.
    """
    spec, axis, bracket = rig.spec, rig.frame.axis, rig.frame.bracket
    motor, thread, hub = bracket.motor, axis.thread, bracket.motor.hub
    length = screw_length(axis.plate + thread.diameter)
    gearbox, pilot = max(0.45 * motor.length, length), axis.plate / 2
    outline = [(0, pilot), (motor.pilot_radius, pilot), (motor.pilot_radius, 0), (motor.radius, 0)]
    outline += [(motor.radius, -gearbox), (0.75 * motor.radius, -gearbox), (0.75 * motor.radius, -motor.length)]
    holes = (cylinder(thread.diameter, axis.plate - length, 0, hole.real, hole.imag) for hole in motor.holes)
    body = cut(revolved([*outline, (0, -motor.length)]), holes)
    duty = f"{motor.torque:.4g} N m at {spec.speed * rig.frame.ratio:.4g} rpm, with a {motor.shaft:g} mm shaft"
    part = Part("gear-motor", body, f"Gear motor for {duty}; a placeholder", colours.BLACKENED, "steel", "bought")
    rig.placer.put(part, FRAME, move(bracket.distance))
    for hole in motor.holes:
        rig.placer.put(bought.screw(thread, length), FRAME, at(bracket.distance + hole, axis.plate))

    play, end = spec.clearance, bottom + top
    section = Bore(motor.shaft / 2, hub.bore.seat - play / 2, hub.bore.key_width and hub.bore.key_width - play)
    shaft = fused(cylinder(motor.shaft, pilot, axis.plate), bore_tool(section, axis.plate, end))
    turned = turn("z", phase)
    part = Part("motor-shaft", shaft, f"The gear motor's shaft, {end:.0f} mm long", colours.STEEL, "steel", "bought")
    rig.placer.put(part, MOTOR, turned)
    rig.put_made(wheel, MOTOR, turned @ move(z=bottom))
    for fixing, pose in set_screw_parts(hub, end, section.seat):
        rig.placer.put(fixing, MOTOR, turned @ pose)
