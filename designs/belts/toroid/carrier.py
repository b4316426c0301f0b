"""The carrier with offset axes, and its tensioner. Poses are in the carrier's frame."""

from collections.abc import Iterator

import numpy as np

from drivewright.designs import colours
from drivewright.designs.belts.toroid.pulleys import axle_parts
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.hub import nut_slot
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, Z_TO_X, Z_TO_Y, Pose, move, turn
from drivewright.designs.solids import box, cut, cylinder, placed, side_profile, slot, span
from drivewright.kinematics.belts.toroid.carrier import WALL, Carrier
from drivewright.kinematics.belts.toroid.layout import Layout
from drivewright.kinematics.printing import MIN_WALL

_ON_ITS_SIDE = turn("x", 90)
_WEB = 4.5  # left round each lightening hole
_CHAMFER = 2.0


def carrier_parts(layout: Layout, carrier: Carrier) -> Iterator[tuple[Part, Pose]]:
    yield _carrier(layout, carrier), IDENTITY
    yield bought.rod("stationary-axle", layout.axles.bearing.bore, layout.stationary_axle_length, False), IDENTITY
    yield from axle_parts(layout)
    at_axle = move(layout.linkage.a)
    for part, pose in _tensioner(layout, carrier):
        yield part, at_axle @ pose


def _carrier(layout: Layout, carrier: Carrier) -> Part:
    tensioner, a = carrier.tensioner, carrier.axis_distance
    hub, arm, tip = carrier.hub_height / 2, tensioner.height / 2, a + tensioner.tip
    upper = [
        (carrier.heel, hub - _CHAMFER),
        (carrier.heel + _CHAMFER, hub),
        (carrier.shoulder, hub),
        (carrier.neck, arm),
        (tip - _CHAMFER, arm),
        (tip, arm - _CHAMFER),
    ]
    beam = side_profile([*upper, *((x, -z) for x, z in reversed(upper))], span(carrier.width))

    across, hole = span(carrier.width + 2), tensioner.thread.hole
    window = (a + tensioner.window_back, a + tensioner.window_front)
    tools = [
        cylinder(layout.axles.hole, -hub, hub),
        box(window, across, span(tensioner.window_height)),
        placed(cylinder(hole, a, tip + 1), Z_TO_X),
        *(placed(slot(2 * tensioner.travel, hole, -arm, arm), move(a + clamp)) for clamp in tensioner.clamps),
        *(placed(cylinder(2 * radius, *across, x=x), Z_TO_Y) for x, radius in _lightening(carrier)),
    ]
    return Part("carrier", cut(beam, tools), "Carrier arm", colours.LINK, print_pose=_ON_ITS_SIDE)


def _lightening(carrier: Carrier) -> Iterator[tuple[float, float]]:
    """Centres and radii of a row of holes along the beam."""
    ends, heights = (carrier.shoulder, carrier.neck), (carrier.hub_height / 2, carrier.tensioner.height / 2)
    edge = -carrier.heel + _WEB
    while edge < carrier.neck:
        widest = float(np.interp(edge, ends, heights))
        radius = max(float(np.interp([edge, edge + 2 * widest], ends, heights).min()) - _WEB, 0)
        if radius >= 2 and edge + 2 * radius <= carrier.neck:
            yield edge + radius, radius
        edge += 2 * radius + _WEB


def _tensioner(layout: Layout, carrier: Carrier) -> Iterator[tuple[Part, Pose]]:
    """About the orbiting axis."""
    tensioner, width = carrier.tensioner, carrier.slider_width
    thread, pocket, height = tensioner.thread, tensioner.pocket, span(tensioner.slider_height)
    nut_face = tensioner.slider_front - WALL
    nut_axis = move(nut_face - pocket.height) @ Z_TO_X @ turn("z", 90)
    # The slot's floor centres the nut. A slider too narrow for one leaves the nut nowhere else to go.
    has_floor = width / 2 - pocket.corner_radius >= MIN_WALL
    room = nut_slot(pocket, width) if has_floor else box(span(width), span(pocket.flats), (0, pocket.height))
    slider = cut(
        box((tensioner.slider_back, tensioner.slider_front), span(width), height),
        [
            placed(cylinder(layout.axles.hole, *span(width)), Z_TO_Y),
            placed(cylinder(thread.hole, tensioner.jack_hole_end, tensioner.slider_front), Z_TO_X),
            placed(room, nut_axis),
            *(cylinder(thread.hole, *height, x=clamp) for clamp in tensioner.clamps),
        ],
    )
    yield Part("slider", slider, "Tensioner slider", colours.ADJUSTER, print_pose=_ON_ITS_SIDE), IDENTITY
    yield bought.screw(thread, tensioner.jack_length), move(tensioner.tip) @ Z_TO_X
    yield bought.nut(thread), nut_axis @ move(z=pocket.height - thread.nut_height)
    for clamp in tensioner.clamps:
        yield bought.screw(thread, tensioner.clamp_length), move(clamp, 0, tensioner.height / 2)
        yield bought.nut(thread), move(clamp, 0, -tensioner.height / 2 - thread.nut_height)
