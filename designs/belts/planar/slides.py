"""The gantry and the carriage of an H-bot, each about its own middle."""

from collections.abc import Iterator

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.belts.idler import on_screw
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.hardware.hub import nut_slot
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, X_UP, Z_TO_X, Z_TO_Y, Pose, move, turn
from drivewright.designs.prisms import prism
from drivewright.designs.solids import box, cut, fused, placed, revolved, span, tube
from drivewright.kinematics.belts.groove import standard_groove, toothed_strip
from drivewright.kinematics.belts.planar.gantry import COVER, KEEPER, THREAD, WALL, Gantry
from drivewright.kinematics.hardware.bought import LONGEST_SCREW, screw_length_within

Parts = list[tuple[Part, Pose]]

_TAB = 4.0
_TABLE_SCREW = 12.0
_FLAT = 1e4  # a radius on which a groove is that of a straight strip


def _bushings(gantry: Gantry, length: float, place: Pose) -> tuple[list[cq.Solid], Parts]:
    """One in each end of a block so long, with a keeper over each. `place` has z along the rod and y upwards."""
    bushing, end, seat = gantry.bushing, length / 2, gantry.seat_radius
    half = [
        ((bushing.bore + bushing.diameter) / 4, end - bushing.width),
        (seat, end - bushing.width),
        (seat, end),
        (0, end),
    ]
    bore = revolved([*((radius, -z) for radius, z in reversed(half)), *half])
    screw = Fastener(THREAD, place @ move(0, gantry.keeper_offset, end + KEEPER), length + 2 * KEEPER)
    keeper = Part("keeper", tube(THREAD.hole, 2 * gantry.keeper_radius, KEEPER), "Keeps a bushing in", colours.ADJUSTER)
    parts = [(bought.bushing(bushing), place @ move(z=z)) for z in (-end, end - bushing.width)]
    parts += [(keeper, place @ move(0, gantry.keeper_offset, z)) for z in (-end - KEEPER, end)]
    return [placed(bore, place), screw.hole()], [*parts, *screw.parts()]


def gantry_parts(gantry: Gantry) -> Iterator[tuple[Part, Pose]]:
    """All but the deflectors' rollers."""
    idler, length, x = gantry.idler, gantry.block_length, gantry.half_width - 2 * gantry.r
    tools, parts = _bushings(gantry, length, move(gantry.rod_x, 0, gantry.rod_level) @ turn("x", 90))
    rod = bought.rod("x-rod", gantry.bushing.bore, gantry.x_rod_length, threaded=False)
    low, high = gantry.level - idler.stack / 2, gantry.level + idler.stack / 2
    solid = tube(idler.thread.hole, 2 * idler.radius, gantry.underside - high)
    post = Part("deflector-post", solid, "Post", colours.ADJUSTER)
    grip = screw_length_within(min(gantry.top - low, LONGEST_SCREW)) - idler.thread.nut_height
    for way in 1, -1:
        along = move(0, way * gantry.rod_spread, gantry.rod_level) @ Z_TO_X
        yield rod, along
        tools.append(placed(rod.solid, along))
        axis = move(x, way * gantry.deflector)
        screw = Fastener(idler.thread, axis @ move(z=low) @ UPSIDE_DOWN, grip)
        tools += [screw.hole(), screw.nut_pocket(gantry.top, gantry.clearance)]
        parts += [(post, axis @ move(z=high)), *screw.parts()]
        parts += ((part, axis @ move(z=gantry.level) @ pose) for part, pose in on_screw(idler))
    blank = box(
        (gantry.block_face, gantry.rod_x + gantry.seat_radius + WALL), span(length), (gantry.underside, gantry.top)
    )
    block = Part(
        "gantry-block",
        cut(blank, tools),
        "End of the gantry, pressed onto both x rods",
        colours.LINK,
        print_pose=Z_TO_Y,
    )
    for end in IDENTITY, turn("z", 180):
        yield from ((part, end @ pose) for part, pose in [(block, IDENTITY), *parts])


def carriage_parts(gantry: Gantry) -> Iterator[tuple[Part, Pose]]:
    """A tab under it backs the belt's ends, and a grooved cover holds their teeth."""
    length, rim, level = gantry.carriage_length, gantry.rim, gantry.level
    back = -gantry.strand - rim.belt.back + rim.belt.pitch_offset
    teeth_side, reach = rim.pitch_radius - rim.outside_radius - gantry.strand, gantry.clamp_screws + THREAD.room - 1
    head = teeth_side + rim.groove_depth + COVER
    clamps = [
        Fastener(THREAD, move(way * length / 4, head, level + z) @ Z_TO_Y, head - back + _TAB)
        for way in (1, -1)
        for z in span(2 * gantry.clamp_screws)
    ]
    spread = gantry.rod_spread - gantry.seat_radius - THREAD.room
    mounts = [
        Fastener(THREAD, move(x, y, gantry.table), _TABLE_SCREW - THREAD.nut_height)
        for x in span(length - 4 * THREAD.room)
        for y in (spread, -spread)
    ]
    tools = [screw.hole() for screw in clamps]
    for screw in mounts:
        tools += [
            screw.hole(),
            placed(nut_slot(THREAD.pocket(gantry.clearance), 3 * THREAD.room), _slot_pose(screw, gantry)),
        ]
    for way in 1, -1:
        more, parts = _bushings(
            gantry, length, move(0, way * gantry.rod_spread, gantry.rod_level) @ Z_TO_X @ turn("z", 90)
        )
        tools += more
        yield from parts
    body = box(
        span(length), span(2 * (gantry.rod_spread + gantry.seat_radius + WALL)), (gantry.underside, gantry.table)
    )
    tab = box(span(length), (back - _TAB, back), (level - reach, gantry.underside))
    pattern = f"4 x {THREAD.name}, {length - 4 * THREAD.room:.1f} x {2 * spread:.1f} mm apart"
    yield (
        Part("carriage", cut(fused(body, tab), tools), f"Carriage, {pattern}", colours.DRIVEN, print_pose=X_UP),
        IDENTITY,
    )
    yield from (each for screw in (*clamps, *mounts) for each in screw.parts())

    groove = standard_groove(rim.belt.grooves[-1], _FLAT)
    groove = groove.grown(max(rim.groove_depth - groove.depth, 0))
    strip = toothed_strip(groove, _FLAT, rim.belt.pitch, int(length / rim.belt.pitch), rim.groove_depth + COVER)
    cover = placed(prism(strip, 2 * reach), move(0, teeth_side, level - reach) @ turn("z", -90))
    yield (
        Part(
            "belt-clamp",
            cut(cover, (screw.hole() for screw in clamps)),
            "Grooved cover of the belt's ends",
            colours.ADJUSTER,
        ),
        IDENTITY,
    )


def _slot_pose(screw: Fastener, gantry: Gantry) -> Pose:
    """Its nut slides in from the nearer end of the carriage."""
    outwards = turn("z", 0 if screw.pose[0, 3] > 0 else 180)
    return screw.pose @ outwards @ move(z=-screw.grip - THREAD.pocket(gantry.clearance).height)
