"""The carrier with crossed axes, and the head with its idlers. Poses are in the carrier's frame."""

import itertools
import math
from collections.abc import Iterator

from drivewright.designs import colours
from drivewright.designs.belts.idler import on_screw
from drivewright.designs.belts.toroid.pulleys import axle_parts
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.hardware.hub import nut_slot
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, X_UP, Z_TO_X, Z_TO_Y, Pose, move, turn
from drivewright.designs.solids import (
    Points,
    box,
    cut,
    cylinder,
    end_profile,
    extruded,
    fused,
    hexagon,
    placed,
    slot,
    span,
)
from drivewright.kinematics.belts.toroid.carrier import WALL
from drivewright.kinematics.belts.toroid.cross import Cross
from drivewright.kinematics.belts.toroid.layout import Layout
from drivewright.kinematics.printing import MIN_WALL, round_down

QUADRANTS = list(itertools.product((1, -1), repeat=2))
"""The signs of y and z."""


def idler_pose(cross: Cross, side: int, level: int) -> Pose:
    """Its z runs out along the idler's axis, and its x along the arm."""
    centre = cross.idler_centre
    return move(cross.linkage.s, side * centre.real, level * centre.imag) @ turn(
        "x", math.degrees(math.atan2(-side, level))
    )


def weight_screws(cross: Cross) -> list[Pose]:
    """Where a counterweight's screws enter the plate from behind. Their z runs backwards."""
    return [move(-cross.heel, way * cross.weight_screw.real, way * cross.weight_screw.imag) @ X_UP for way in (1, -1)]


def cross_parts(layout: Layout, cross: Cross) -> Iterator[tuple[Part, Pose]]:
    """The orbiting axle goes right through, so the stationary one is two stubs."""
    floor, top = layout.axles.hole / 2 + MIN_WALL, layout.stationary_axle_length / 2
    length = round_down(top - floor, 0.5)
    yield _carrier(layout, cross, top - length), IDENTITY
    stub = bought.rod("stationary-axle", layout.axles.bearing.bore, length, threaded=False)
    yield from ((stub, side @ move(z=top - length / 2)) for side in (IDENTITY, UPSIDE_DOWN))
    yield from axle_parts(layout)
    yield from _head(cross)


def _octagon(first: complex, second: complex) -> Points:
    """Through two points y + iz, anticlockwise, and their reflections in both axes."""
    half = [first, second, -second.conjugate(), -first.conjugate()]
    return [(point.real, point.imag) for point in (*half, *(-point for point in half))]


def _carrier(layout: Layout, cross: Cross, stub_floor: float) -> Part:
    corner, thread, hole, arm = cross.plate, layout.axles.tensioner_thread, layout.axles.hole, span(cross.arm)
    keep = cross.weight_screw + thread.room * (1 + 1j)
    flats = complex(min(max(keep.real, cross.heel), corner.real - 1), min(keep.imag, corner.imag - 1))
    plate = end_profile(
        _octagon(complex(corner.real, flats.imag), complex(flats.real, corner.imag)), span(2 * cross.heel)
    )
    tools = [
        placed(cylinder(hole, *span(2 * corner.real)), Z_TO_Y),
        *(placed(cylinder(hole, stub_floor, corner.imag), side) for side in (IDENTITY, UPSIDE_DOWN)),
        placed(slot(2 * cross.travel, thread.hole, *arm), move(cross.clamp)),
    ]
    if layout.tool and layout.tool.weights:
        tools += (placed(cylinder(thread.hole, -2 * cross.heel, 0), pose) for pose in weight_screws(cross))
    solid = cut(fused(plate, box((0, cross.arm_end), arm, arm)), tools)
    return Part("carrier", solid, "Carrier with crossed axles", colours.LINK, print_pose=X_UP)


def _head(cross: Cross) -> Iterator[tuple[Part, Pose]]:
    idler, clearance, thread, reach = cross.idler, cross.axles.clearance, cross.axles.tensioner_thread, cross.linkage.s
    back, front, outside = reach - cross.head_thickness / 2, reach + cross.head_thickness / 2, cross.arm + 2 * WALL
    pocket, jack_pocket, bore = idler.thread.pocket(clearance), thread.pocket(clearance), span(cross.arm + clearance)
    along_pad = (pocket.flats / 2 + WALL) * (1 - 1j) / math.sqrt(2)
    plate = end_profile(_octagon(cross.pad + along_pad, cross.pad - along_pad), (back, front))
    clamp = Fastener(thread, move(cross.clamp, 0, outside / 2), outside)
    tools = [
        box((cross.sleeve_end, back), bore, bore),
        placed(cylinder(thread.hole, back, front), Z_TO_X),
        placed(extruded(hexagon(jack_pocket.flats), back, back + jack_pocket.height), Z_TO_X),
        clamp.hole(),
    ]
    yield from clamp.parts()
    yield bought.screw(thread, cross.jack_length), move(cross.arm_end + cross.jack_length) @ Z_TO_X
    yield bought.nut(thread), move(back + jack_pocket.height - thread.nut_height) @ Z_TO_X
    for pose in (idler_pose(cross, *quadrant) for quadrant in QUADRANTS):
        screw = Fastener(idler.thread, pose @ move(z=idler.stack / 2), idler.stack + WALL)
        tools.append(placed(cylinder(idler.thread.hole, -screw.length - 0.5, 0), screw.pose))
        tools.append(placed(nut_slot(pocket, cross.head_thickness), screw.pose @ move(z=-screw.grip - pocket.height)))
        yield from screw.parts()
        yield from ((part, pose @ place) for part, place in on_screw(idler))
    solid = cut(fused(plate, box((cross.sleeve_end, front), span(outside), span(outside))), tools)
    yield (
        Part("head", solid, "Head for the idlers, which slides to tension", colours.ADJUSTER, print_pose=Z_TO_X),
        IDENTITY,
    )
