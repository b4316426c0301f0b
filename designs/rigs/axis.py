"""The stand-in for the axis, and the split wheel on its support plates."""

import cmath
import itertools
import math
import string
from collections.abc import Sequence

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.pose import UPSIDE_DOWN, move
from drivewright.designs.rigs.frame import AXIS, Rig, at
from drivewright.designs.solids import common, cut, placed, rectangle, revolved, sector, tube
from drivewright.kinematics.hardware.bought import screw_length


def add_axis(rig: Rig, foot_holes: Sequence[cq.Solid]) -> list[Fastener]:
    """A table whose spigot turns in the pedestal, over a cap. Returns the bolts of its pattern."""
    axis, clearance, top = rig.frame.axis, rig.spec.clearance, rig.frame.table_top
    plate, spigot, outside = axis.plate, axis.spigot_radius, axis.pedestal_radius
    inside, floor, bore = outside - plate / 2, rig.frame.bracket.floor, spigot + clearance / 2
    cup = [
        (bore, -plate),
        (bore, -2 * plate),
        (inside, -2 * plate),
        (inside, floor),
        (outside, floor),
        (outside, -plate),
    ]
    pedestal = cut(revolved(cup), foot_holes)
    rig.make("axis-pedestal", pedestal, "Stand-in: the machine's base", colours.FRAME, print_pose=UPSIDE_DOWN)

    end = -2 * plate - clearance
    grip = screw_length(2 * plate + axis.thread.nut_height) - axis.thread.nut_height
    cap_screw = Fastener(axis.thread, move(z=end - plate / 2) @ UPSIDE_DOWN, grip)
    cap = tube(axis.thread.hole, 2 * (spigot + axis.thread.room / 2), plate / 2)
    rig.make("axis-cap", cap, "Stand-in: holds the table down", colours.FRAME, AXIS, move(z=end - plate / 2))

    places = (cmath.rect(axis.bolt_radius, math.tau * index / axis.bolts) for index in range(axis.bolts))
    bolts = [Fastener(axis.bolt, at(place, top + plate), axis.bolt_length - axis.bolt.nut_height) for place in places]
    blank = revolved([(0, end), (spigot, end), (spigot, -plate), (axis.radius, -plate), (axis.radius, top), (0, top)])
    tools = (t for f in (cap_screw, *bolts) for t in (f.hole(), f.nut_pocket(top + 2 * plate, clearance)))
    rig.make("axis-table", cut(blank, tools), "Stand-in: the axis", colours.LINK, AXIS, print_pose=UPSIDE_DOWN)
    for fastener in cap_screw, *bolts:
        fastener.put(rig.placer, AXIS)
    return bolts


def add_wheel(
    rig: Rig, name: str, description: str, ring: cq.Solid, bolts: Sequence[Fastener], level: float | None
) -> None:
    """Cuts the rim's segments from `ring`, which stands on z = 0, and screws them to their plates."""
    frame, wheel, axis = rig.frame, rig.frame.wheel, rig.frame.axis
    screws = {
        angle: Fastener(
            axis.thread, at(cmath.rect(wheel.screw_radius, angle), wheel.screw_seat), wheel.screw_seat + axis.plate
        )
        for segment in wheel.segments
        for angle in segment.screws
    }
    on_plates = move(z=frame.rim_bottom)
    for letter, segment in zip(string.ascii_lowercase, wheel.segments, strict=False):
        room = rectangle((wheel.inner_radius, 2 * frame.reach), (-1, wheel.rim.height + 1))
        own = [screws[angle] for angle in segment.screws]
        tools = [tool for screw in own for tool in (screw.hole(), screw.counterbore(wheel.rim.height))]
        solid = cut(common(ring, sector(room, segment.start, segment.end)), tools)
        rig.make(
            f"{name}-{letter}",
            solid,
            f"{description}, segment {letter}",
            colours.DRIVEN,
            AXIS,
            on_plates,
            outline_level=level,
        )
    for screw in screws.values():
        rig.placer.put_all(screw.parts(), AXIS, on_plates)

    holes = [(angle, screw.hole()) for angle, screw in screws.items()]
    holes += [
        (math.tau * index / axis.bolts, placed(bolt.hole(), move(z=-frame.rim_bottom)))
        for index, bolt in enumerate(bolts)
    ]
    section = rectangle((axis.bolt_radius - axis.bolt.room, wheel.rim.solid_radius), (-axis.plate, 0))
    for letter, (start, end) in zip(string.ascii_lowercase, itertools.pairwise(wheel.plate_joints), strict=False):
        solid = cut(
            sector(section, start, end), (hole for angle, hole in holes if (angle - start) % math.tau < end - start)
        )
        rig.make(f"support-plate-{letter}", solid, "Support plate", colours.FRAME, AXIS, on_plates)
