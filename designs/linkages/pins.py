"""A joint: a printed pin with a hexagon at each end, screwed to its lowest bar. Nothing stands out of a layer."""

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, Pose, move
from drivewright.designs.solids import cut, cylinder, extruded, fused, hexagon, tube
from drivewright.kinematics.hardware.bought import THREADS
from drivewright.kinematics.linkages.layers import SPACER_RADIUS
from drivewright.kinematics.linkages.stack import THICKNESS

_THREAD, _SCREW = THREADS["M3"], 8.0
_SHANK = 9.0
_FOOT_FLATS, _FOOT = 7.0, 2.0
_HEAD_FLATS, _HEAD = 10.3, 1.5


def foot_tools(clearance: float) -> list[cq.Solid]:
    """For the lowest bar, which stands on z = 0. The foot is a press fit."""
    pocket = _THREAD.pocket(min(clearance, 0.3))
    return [
        extruded(hexagon(pocket.flats), 0, pocket.height),
        cylinder(_THREAD.hole, 0, THICKNESS),
        extruded(hexagon(_FOOT_FLATS), THICKNESS - _FOOT, THICKNESS),
    ]


def bore_tools(height: float, clearance: float, *, is_top: bool, keyed: bool) -> list[cq.Solid]:
    """For any other bar. The top one takes the head: in a round recess to turn, or in a hexagon to be keyed."""
    floor = height - _HEAD - clearance
    recess = (
        extruded(hexagon(_HEAD_FLATS), floor, height)
        if keyed
        else cylinder(2 * SPACER_RADIUS + clearance, floor, height)
    )
    return [cylinder(_SHANK + clearance, 0, height), *([recess] if is_top else [])]


def pin_parts(height: float, clearance: float) -> list[tuple[Part, Pose]]:
    """From the lowest bar's underside up to `height`. The screw's head is sunk deep, so one length fits all."""
    blank = fused(
        extruded(hexagon(_FOOT_FLATS), THICKNESS - _FOOT, THICKNESS),
        cylinder(_SHANK, THICKNESS, height - _HEAD),
        extruded(hexagon(_HEAD_FLATS), height - _HEAD, height),
    )
    solid = cut(blank, [cylinder(_THREAD.hole, 0, height), cylinder(_THREAD.head_diameter + 0.7, _SCREW, height)])
    pin = Part(f"pin-{height - THICKNESS:g}", solid, "Joint pin", colours.ADJUSTER, print_pose=UPSIDE_DOWN)
    seated = _THREAD.pocket(min(clearance, 0.3)).height - _THREAD.nut_height
    return [(pin, IDENTITY), (bought.screw(_THREAD, _SCREW), move(z=_SCREW)), (bought.nut(_THREAD), move(z=seated))]


def spacer(height: float, clearance: float) -> Part:
    return Part(f"spacer-{height:g}", tube(_SHANK + clearance, 2 * SPACER_RADIUS, height), "Spacer", colours.STEEL)
