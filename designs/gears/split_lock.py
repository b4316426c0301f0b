"""What a split gear's lock adds to its halves and its retainer. All is in the hub half's frame, as it runs.

The set screw is on +x, so the alignment pin and the spring's gap are on −x.
"""

import math
from dataclasses import dataclass, field, replace

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import Pose, move, turn
from drivewright.designs.solids import box, cut, cylinder, extruded, fused, hexagon, placed, span, tube
from drivewright.kinematics.gears.ring_spring import RingSpring
from drivewright.kinematics.gears.split_lock import PIN, SKIRT, SPRING_ROOM, ScrewLock, SpringLock

_OPPOSITE = turn("z", 180)


@dataclass
class LockShapes:
    retainer_diameter: float
    height: float = 0.0
    """Of the room that it needs between the loose half and the retainer's top plate."""
    on_hub_half: list[cq.Solid] = field(default_factory=list)
    from_hub_half: list[cq.Solid] = field(default_factory=list)
    on_loose_half: list[cq.Solid] = field(default_factory=list)
    from_loose_half: list[cq.Solid] = field(default_factory=list)
    from_retainer: list[cq.Solid] = field(default_factory=list)
    parts: list[tuple[Part, Pose]] = field(default_factory=list)


def spring_shapes(lock: SpringLock, half: float, top_plate: float, steel: bool) -> LockShapes:
    """The spring lies on the loose half, under the retainer. The hub half's lug comes up through a slot."""
    spring, face = lock.fitted, 2 * half
    end, lug_top, (near, far), (radial, travel) = spring.gap / 2, face + spring.height, lock.lug_x, lock.slot_play
    slot = box((near - radial, far + radial), (-end - travel, lock.lug_width - end + travel), (half, face))
    chamber = 2 * spring.radius + spring.thickness + 2 * SPRING_ROOM
    height = lock.height
    top = face + height + top_plate + 1
    window = min(spring.thickness + 2 * SPRING_ROOM, 2 * (spring.radius - lock.room.inner - SKIRT)) - 0.5
    windows = [cylinder(max(window, PIN + 1), face, top, 0, side * spring.radius) for side in (1, -1)]

    free = Part(
        "spring",
        _ring(lock.free),
        f"Ring spring, {spring.thickness:g} x {spring.height:g} mm, free gap {lock.free.gap:.1f} mm",
        colours.STEEL if steel else colours.ADJUSTER,
        material="spring steel" if steel else "plastic",
        made="machined" if steel else "printed",
    )
    return LockShapes(
        retainer_diameter=chamber + 2 * SKIRT,
        height=height,
        on_hub_half=[placed(box((near, far), (-end, lock.lug_width - end), (half, lug_top)), _OPPOSITE)],
        on_loose_half=[placed(box((near, far), (end - lock.lug_width, end), (face, lug_top)), _OPPOSITE)],
        from_loose_half=[placed(slot, _OPPOSITE)],
        from_retainer=[
            cylinder(chamber, face, face + height),
            cylinder(PIN + 1, face, top, -lock.pin_radius),
            *windows,
        ],
        parts=[(replace(free, strained=replace(free, solid=_ring(spring))), _OPPOSITE @ move(z=face))],
    )


def _ring(spring: RingSpring) -> cq.Solid:
    diameter, thickness = 2 * spring.radius, spring.thickness
    gap = box((0, diameter), span(spring.gap), (-1, spring.height + 1))
    return cut(tube(diameter - thickness, diameter + thickness, spring.height), [gap])


def screw_shapes(lock: ScrewLock, half: float, hub_diameter: float) -> LockShapes:
    thread, radius = lock.thread, lock.pin_radius
    length, seat = lock.screw(half)
    nut_room = fused(cylinder(thread.hole, 0, half), extruded(hexagon(lock.pocket.flats), 0, half - seat))
    slot = _arc_slot(radius, thread.hole, lock.room.travel(radius) / radius, half, 2 * half)
    screw, nut = bought.screw(thread, length), bought.nut(thread)

    shapes = LockShapes(retainer_diameter=hub_diameter + lock.room.clearance + 2 * SKIRT)
    for angle in lock.angles:
        towards = turn("z", 180 + angle)
        shapes.from_hub_half.append(placed(nut_room, towards @ move(radius)))
        shapes.from_loose_half.append(placed(slot, towards))
        shapes.parts.append((screw, towards @ move(radius, 0, 2 * half)))
        shapes.parts.append((nut, towards @ move(radius, 0, half - seat - thread.nut_height)))
    return shapes


def _arc_slot(radius: float, width: float, angle: float, bottom: float, top: float) -> cq.Solid:
    """About +x, `angle` radians each way."""

    def at(distance: float, turned: float, along: float = 0.0) -> cq.Vector:
        point = complex(distance, along) * complex(math.cos(turned), math.sin(turned))
        return cq.Vector(point.real, point.imag, bottom)

    inner, outer = radius - width / 2, radius + width / 2
    arcs = [
        (at(outer, -angle), at(outer, 0), at(outer, angle)),
        (at(outer, angle), at(radius, angle, width / 2), at(inner, angle)),
        (at(inner, angle), at(inner, 0), at(inner, -angle)),
        (at(inner, -angle), at(radius, -angle, -width / 2), at(outer, -angle)),
    ]
    outline = cq.Wire.assembleEdges(cq.Edge.makeThreePointArc(*arc) for arc in arcs)
    return cq.Solid.extrudeLinear(outline, [], (0, 0, top - bottom))
