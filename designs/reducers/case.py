"""What all reducers share: base, housing, cap, input, the cage's plates and the output flange."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.hardware.hub import nut_slot
from drivewright.designs.mechanism import FRAME, Part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, Pose, move, turn
from drivewright.designs.reducers.kit import CARRIER, INPUT, Kit
from drivewright.designs.solids import cut, cylinder, extruded, placed, rectangle, revolved, span, stacked, tube
from drivewright.kinematics.hardware.bought import MOTOR_THREAD, screw_length
from drivewright.kinematics.printing import MIN_WALL, round_up
from drivewright.kinematics.reducers.case import FLANGE_SCREWS, GAP, SHOULDER, Case

Tools = Iterable[cq.Solid]

_COLLAR = 4.0
_STUB = 20.0  # of our own input shaft, for a coupling


def evenly(count: int, radius: float, start: float = 0.0) -> list[complex]:
    """Points round the axis, from `start` degrees on."""
    return [cmath.rect(radius, math.radians(start + 360 * index / count)) for index in range(count)]


def holes(diameter: float, bottom: float, top: float, centres: Iterable[complex]) -> list[cq.Solid]:
    return [cylinder(diameter, bottom, top, centre.real, centre.imag) for centre in centres]


def screw_holes(case: Case) -> list[cq.Solid]:
    """They fit closely, as the screws also keep the layers concentric."""
    centres, top = evenly(case.screws, case.screw_radius), case.housing_top + case.output.cap
    return holes(case.thread.diameter + case.output.clearance, -case.input.floor - 1, top + 1, centres)


def add_case(kit: Kit, case: Case, from_housing: Tools = ()) -> None:
    """All that stands still, but for the ring."""
    output, bearing, top = case.output, case.output.bearing, case.housing_top
    seat, lip, ceiling = (bearing.diameter + output.clearance) / 2, bearing.diameter / 2 - SHOULDER, case.cage.top + GAP
    section = [
        (case.upper_bore, case.ring[1]),
        (case.radius, case.ring[1]),
        (case.radius, top),
        (seat, top),
        (seat, case.bearing_level),
        (lip, case.bearing_level),
        (lip, ceiling),
        (case.upper_bore, ceiling),
    ]
    housing = cut(revolved(section), [*screw_holes(case), *from_housing])
    cap = cut(placed(tube(2 * lip, 2 * case.radius, output.cap), move(z=top)), screw_holes(case))
    kit.put(Part("base", _base(case), _base_description(case), colours.FRAME))
    kit.put(Part("housing", housing, "Housing", colours.FRAME, print_pose=UPSIDE_DOWN))
    kit.put(Part("cap", cap, "Cap over the output bearing", colours.FRAME))
    kit.put(bought.bearing(bearing), FRAME, move(z=case.bearing_level))
    for centre in evenly(case.screws, case.screw_radius):
        head = move(centre.real, centre.imag, top + output.cap)
        kit.put_all(Fastener(case.thread, head, top + output.cap + case.input.floor).parts())


def _base_description(case: Case) -> str:
    return f"Base, with four holes for {case.mount_thread.name} screws {case.mount_spacing:g} mm apart"


def _base(case: Case) -> cq.Solid:
    drive, clearance, floor = case.input, case.output.clearance, case.input.floor
    solid = extruded(rectangle(span(case.base_side), span(case.base_side)), -floor, 0, case.mount_thread.room)
    if case.ring[0]:
        solid = stacked(solid, tube(2 * case.lower_bore, 2 * case.radius, case.ring[0]))
    tools = [*screw_holes(case), *holes(case.mount_thread.hole, -floor, 0, evenly(4, case.mount_spacing / 2**0.5, 45))]
    if motor := drive.motor:
        centres, head = [complex(*hole) for hole in motor.holes], MOTOR_THREAD.head_height
        tools += [cylinder(motor.pilot_diameter + clearance, -floor, 0), *holes(MOTOR_THREAD.hole, -floor, 0, centres)]
        tools += holes(MOTOR_THREAD.head_diameter + 0.8, -head, case.ring[0], centres)
    else:
        size = drive.shaft.bearing
        seats = (cylinder(size.diameter + clearance, z, z + size.width) for z in (-floor, -size.width))
        tools += [cylinder(size.diameter - 2 * SHOULDER, -floor, 0), *seats]
    return cut(solid, tools)


def add_input(kit: Kit, case: Case, level: float, top: float) -> None:
    """The shaft, for parts from `level` to `top`. They sit on a collar."""
    drive, shaft, floor = case.input, case.input.shaft, case.input.floor
    kit.put(kit.collar(shaft.diameter, level), INPUT)
    if motor := drive.motor:
        length, head = drive.motor_shaft_length, MOTOR_THREAD.head_height
        body = bought.stepper(motor, drive.motor_length, length, with_shaft=False)
        kit.put(body, FRAME, move(z=-floor) @ UPSIDE_DOWN)
        for x, y in motor.holes:
            kit.put(bought.screw(MOTOR_THREAD, screw_length(floor)), FRAME, move(x, y, -head))
        own = bought.shaft("motor-shaft", shaft.diameter, length, shaft.flat_depth)
        kit.put(
            replace(own, description="Comes with the motor; shown apart, since it turns"),
            INPUT,
            move(z=length / 2 - floor),
        )
        return
    length = round_up(top + floor + _COLLAR + _STUB, 1)
    kit.put(bought.shaft("input-shaft", shaft.diameter, length, shaft.flat_depth), INPUT, move(z=top - length / 2))
    kit.put(kit.collar(shaft.diameter, _COLLAR), INPUT, move(z=-floor - _COLLAR))
    for z in -floor, -shaft.bearing.width:
        kit.put(bought.bearing(shaft.bearing), FRAME, move(z=z))


def add_lower_plate(kit: Kit, case: Case, centre_hole: float, tools: Tools, posts: Tools = ()) -> None:
    cage, posts = case.cage, list(posts)
    plate = cylinder(2 * cage.radius, cage.bottom, cage.deck)
    tools = [*tools, cylinder(centre_hole, cage.bottom, cage.deck)] if centre_hole else tools
    solid = cut(stacked(plate, *posts) if posts else plate, tools)
    kit.put(Part("lower-plate", solid, "Lower plate of the cage", colours.LINK), CARRIER)


def add_pinned_cage(kit: Kit, case: Case, name: str, diameter: float, centres: list[complex]) -> None:
    """Both plates, joined by pins that are pressed into them."""
    length, (bottom, top) = case.cage.pin_length, case.cage.pin_ends
    sockets = holes(diameter, bottom, top, centres)
    add_lower_plate(kit, case, case.input.shaft.collar_diameter + GAP, sockets)
    add_output(kit, case, sockets)
    pin = bought.rod(name, diameter, length, threaded=False)
    kit.put_all(((pin, move(at.real, at.imag, bottom + length / 2)) for at in centres), CARRIER)


def add_output(kit: Kit, case: Case, from_carrier: Tools) -> None:
    """The carrier, and the flange on it."""
    cage, output, top = case.cage, case.output, case.housing_top
    inner, hub, neck = case.input.passage / 2, output.bearing.bore / 2, output.neck_radius
    face, underside = top + output.flange_height, top + output.cap + GAP
    steps = [(cage.radius, cage.roof), (cage.radius, cage.top), (neck, cage.top), (neck, case.bearing_level)]
    carrier = revolved([(inner, cage.roof), *steps, (hub, case.bearing_level), (hub, top), (inner, top)])
    rim = [(neck, top), (neck, underside), (output.flange_radius, underside), (output.flange_radius, face)]
    flange = revolved([(inner, top), *rim, (inner, face)])

    from_carrier, from_flange = list(from_carrier), []
    for joint, mount in _flange_screws(case):
        nut = joint.pose @ move(z=-joint.grip - output.pocket.height)
        from_carrier += [placed(cylinder(joint.thread.hole, 0, joint.grip + output.pocket.height), nut)]
        from_carrier += [placed(nut_slot(output.pocket, neck - output.screw_radius + 1), nut)]
        from_flange += [joint.hole(), joint.counterbore(output.flange_height), mount.hole()]
        from_flange += [mount.nut_pocket(mount.thread.nut_height, output.clearance)]
        kit.put_all([*joint.parts(), *mount.parts()], CARRIER)
    pattern = f"{FLANGE_SCREWS} x {output.thread.name} on a {2 * output.mount_radius:g} mm circle"
    kit.put(Part("carrier", cut(carrier, from_carrier), "Carrier", colours.LINK), CARRIER, IDENTITY)
    flange = cut(flange, from_flange)
    kit.put(Part("flange", flange, f"Output flange, {pattern}", colours.LINK, print_pose=UPSIDE_DOWN), CARRIER)


def _flange_screws(case: Case) -> Iterator[tuple[Fastener, Fastener]]:
    """Each that holds the flange to the carrier, and one of those for the load."""
    output, thread = case.output, case.output.thread
    head, face = case.bearing_level - MIN_WALL + output.grip, case.housing_top + output.flange_height
    for index in range(FLANGE_SCREWS):
        towards: Pose = turn("z", 360 * index / FLANGE_SCREWS)
        joint = towards @ turn("z", 180 / FLANGE_SCREWS) @ move(output.screw_radius, 0, head)
        grip = output.flange_height - output.cap - GAP - thread.nut_height
        yield Fastener(thread, joint, output.grip), Fastener(thread, towards @ move(output.mount_radius, 0, face), grip)
