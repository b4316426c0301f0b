"""What stands still in an H-bot: the board on its feet, the motors, the rods along y and the rear idlers' posts."""

import itertools
from collections.abc import Iterator

from drivewright.designs import colours
from drivewright.designs.belts.idler import on_screw
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, Z_TO_Y, Pose, move, turn
from drivewright.designs.solids import box, cut, cylinder, extruded, placed, rectangle, slot, span, tube
from drivewright.kinematics.belts.planar.gantry import BOARD, SUPPORT, THREAD, WALL, Gantry
from drivewright.kinematics.hardware.bought import MOTOR_THREAD, screw_length

_UNDER_MOTOR = 4.0
_SEAT = 8.0  # of a support and of a foot, under their screws' heads and nuts


def frame_parts(gantry: Gantry, motor_length: float) -> Iterator[tuple[Part, Pose]]:
    idler, w, h, holes = gantry.idler, gantry.half_width, gantry.half_depth, []
    motor = bought.stepper(gantry.motor, motor_length, gantry.shaft_length)
    motor_screw = bought.screw(MOTOR_THREAD, screw_length(BOARD + MOTOR_THREAD.diameter))
    height = gantry.level - idler.stack / 2
    post = Part("idler-post", tube(idler.thread.hole, 2 * gantry.rim.flange_radius, height), "Post", colours.FRAME)
    y_rod = bought.rod("y-rod", gantry.bushing.bore, gantry.y_rod_length, threaded=False)
    for side in 1, -1:
        yield motor, move(side * w, -h, -BOARD) @ UPSIDE_DOWN
        holes.append(cylinder(gantry.motor.pilot_diameter + gantry.clearance, -BOARD, 0, side * w, -h))
        for x, y in gantry.motor.holes:
            yield motor_screw, move(side * w + x, y - h)
            holes.append(cylinder(MOTOR_THREAD.hole, -BOARD, 0, side * w + x, y - h))
        rear, top = move(side * w, h), gantry.level + idler.stack / 2
        holes.append(placed(slot(2 * gantry.slide, idler.thread.hole, -BOARD, 0), rear @ turn("z", 90)))
        yield post, rear
        yield from ((part, rear @ move(z=gantry.level) @ pose) for part, pose in on_screw(idler))
        yield from Fastener(idler.thread, rear @ move(z=top), top + BOARD).parts()
        yield y_rod, move(side * gantry.rod_x, 0, gantry.rod_level) @ Z_TO_Y

    screws = [
        Fastener(THREAD, move(way * gantry.support_screws, SUPPORT / 2, _SEAT), 2 * _SEAT + BOARD) for way in (1, -1)
    ]
    corner = [
        *_support_and_foot(gantry, screws, motor_length + _UNDER_MOTOR),
        *(each for s in screws for each in s.parts()),
    ]
    for side, end in itertools.product((1, -1), (IDENTITY, turn("z", 180))):
        place = end @ move(side * gantry.rod_x, gantry.support_face)
        holes += (placed(screw.hole(), place) for screw in screws)
        yield from ((part, place @ pose) for part, pose in corner)
    board = cut(extruded(rectangle(span(gantry.board[0]), span(gantry.board[1])), -BOARD, 0, 4), holes)
    description = f"Board, {gantry.board[0]:g} x {gantry.board[1]:g} x {BOARD:g} mm; cut it from its DXF"
    yield Part("board", board, description, colours.FRAME, "plywood or aluminium", "machined"), IDENTITY


def _support_and_foot(gantry: Gantry, screws: list[Fastener], foot: float) -> Iterator[tuple[Part, Pose]]:
    """Above and below the board, from y = 0 outwards."""
    plan, top = (span(gantry.support_width), (0, SUPPORT)), gantry.rod_level + gantry.bushing.bore / 2 + WALL
    socket = placed(cylinder(gantry.bushing.bore, 0, SUPPORT - WALL), move(z=gantry.rod_level) @ Z_TO_Y)
    support = cut(box(*plan, (0, top)), [socket, *(tool for s in screws for tool in (s.hole(), s.counterbore(top)))])
    yield Part("rod-support", support, "Support, pressed onto a rod's end", colours.LINK), IDENTITY
    tools = (tool for screw in screws for tool in (screw.hole(), screw.nut_pocket(foot, gantry.clearance)))
    solid = cut(box(*plan, (-BOARD - foot, -BOARD)), tools)
    yield Part("foot", solid, "Foot", colours.FRAME, print_pose=UPSIDE_DOWN), IDENTITY
