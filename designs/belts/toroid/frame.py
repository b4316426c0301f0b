"""The stand, the motor brackets, the motors and their screws."""

from collections.abc import Iterator

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, X_UP, Z_TO_X, Pose, move
from drivewright.designs.solids import (
    box,
    cut,
    cylinder,
    extruded,
    fused,
    hexagon,
    placed,
    rectangle,
    side_profile,
    span,
)
from drivewright.kinematics.belts.toroid import frame as dims
from drivewright.kinematics.belts.toroid.frame import BRACKET_THREAD, Frame
from drivewright.kinematics.belts.toroid.pulleys import MOTOR_PLATE
from drivewright.kinematics.belts.toroid.spec import ToroidSpec
from drivewright.kinematics.hardware.bought import MOTOR_THREAD

_FOOT_CORNER = 8.0
_BED_FOOT = 24.0  # along the bed


def frame_parts(frame: Frame, spec: ToroidSpec, lies_down: bool) -> Iterator[tuple[Part, Pose]]:
    yield _bed(frame) if lies_down else _stand(frame), IDENTITY
    bracket = _bracket(frame, spec.clearance)
    motor = bought.stepper(frame.motor, spec.motor_length, spec.motor_shaft_length)
    motor_screw = bought.screw(MOTOR_THREAD, dims.MOTOR_SCREW_LENGTH)
    screw, nut = bought.screw(BRACKET_THREAD, dims.BRACKET_SCREW_LENGTH), bought.nut(BRACKET_THREAD)
    for face in _motor_faces(frame):
        yield bracket, face
        yield motor, face
        for x, y in frame.motor.holes:
            yield (motor_screw, face @ move(x, y, -MOTOR_PLATE) @ UPSIDE_DOWN)
        for joint in _joints(frame):
            yield screw, face @ joint @ move(-dims.BRACKET_GRIP) @ X_UP
            yield nut, face @ joint @ move(dims.NUT_SEAT) @ Z_TO_X


def _motor_faces(frame: Frame) -> list[Pose]:
    return [side @ move(z=frame.motor_face) for side in (IDENTITY, UPSIDE_DOWN)]


def _joints(frame: Frame) -> list[Pose]:
    """Where the screws pass from the column into a bracket, from the motor's face."""
    return [move(-frame.column_distance, y, z) for y, z in dims.BRACKET_SCREWS]


def _stand(frame: Frame) -> Part:
    front, back = -frame.column_distance, -frame.column_back
    top, base, reach = frame.motor_face + dims.BACK_PLATE_HEIGHT, frame.foot_top, frame.foot_reach
    rise = min(dims.BUTTRESS, -top - base)  # it ends below the lower bracket's screws
    outline = [(front, base), (front, top), (back, top), (back, base + rise), (back - rise, base)]
    heel = back - dims.BUTTRESS - _FOOT_CORNER / 2
    foot = extruded(rectangle((heel, reach), span(2 * reach)), base - dims.FOOT, base, _FOOT_CORNER)

    holes = [
        cylinder(dims.BENCH_THREAD.hole, base - dims.FOOT, base, x, y)
        for x in (heel + _FOOT_CORNER, reach - _FOOT_CORNER)
        for y in span(2 * (reach - _FOOT_CORNER))
    ]
    solid = cut(fused(foot, side_profile(outline, span(dims.COLUMN_WIDTH))), [*holes, *_screw_rooms(frame)])
    description = f"Foot and column, with four holes for {dims.BENCH_THREAD.name} bench screws"
    return Part("stand", solid, description, colours.FRAME)


def _bed(frame: Frame) -> Part:
    """The column on its back, with a foot across each end."""
    back, end, reach = -frame.column_back, frame.motor_face + dims.BACK_PLATE_HEIGHT, frame.foot_reach + _BED_FOOT
    feet = [(end - _BED_FOOT, end), (-end, _BED_FOOT - end)]
    beam = box((back, -frame.column_distance), span(dims.COLUMN_WIDTH), span(2 * end))
    hole = placed(cylinder(dims.BENCH_THREAD.hole, back, back + dims.FOOT), Z_TO_X)
    holes = [placed(hole, move(0, y, sum(z) / 2)) for z in feet for y in span(2 * (reach - _FOOT_CORNER))]
    solid = fused(beam, *(box((back, back + dims.FOOT), span(2 * reach), z) for z in feet))
    description = f"Bed, with four holes for {dims.BENCH_THREAD.name} bench screws"
    return Part("bed", cut(solid, [*holes, *_screw_rooms(frame)]), description, colours.FRAME, print_pose=X_UP)


def _screw_rooms(frame: Frame) -> list[cq.Solid]:
    room = fused(
        cylinder(BRACKET_THREAD.hole, 0, frame.column_depth),
        cylinder(BRACKET_THREAD.head_diameter + 1, dims.BRACKET_GRIP, frame.column_depth + 1),
    )
    return [placed(room, face @ joint @ X_UP) for face in _motor_faces(frame) for joint in _joints(frame)]


def _bracket(frame: Frame, clearance: float) -> Part:
    """About the motor's face: the plate is below z = 0, the back plate and gussets flank the motor above."""
    reach, back, height = frame.bracket_reach, -frame.column_distance, dims.BACK_PLATE_HEIGHT
    inside = back + dims.BACK_PLATE
    outline = [(back, -MOTOR_PLATE), (reach, -MOTOR_PLATE), (reach, 0), (inside, height), (back, height)]
    pocket = BRACKET_THREAD.pocket(clearance)
    nut_room = fused(
        cylinder(BRACKET_THREAD.hole, 0, dims.BACK_PLATE),
        extruded(hexagon(pocket.flats), dims.NUT_SEAT, dims.BACK_PLATE),
    )
    tools = [
        box((inside, reach + 1), span(2 * (reach - dims.GUSSET)), (0, height + 1)),
        cylinder(frame.motor.pilot_diameter + clearance, -MOTOR_PLATE, 0),
        *(cylinder(MOTOR_THREAD.hole, -MOTOR_PLATE, 0, x, y) for x, y in frame.motor.holes),
        *(placed(nut_room, joint @ Z_TO_X) for joint in _joints(frame)),
    ]
    solid = cut(side_profile(outline, span(2 * reach)), tools)
    return Part("motor-bracket", solid, f"Bracket for a {frame.motor.name} motor", colours.FRAME)
