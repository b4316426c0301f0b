"""The cradles, jaws and platform, with their payloads. Poses are in the frame of orbiting pulley 1."""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, X_UP, Z_TO_X, Z_TO_Y, Pose, move, turn
from drivewright.designs.solids import box, convex_hull, cut, cylinder, fused, placed, side_profile, slot
from drivewright.kinematics.belts.toroid.balance import SEAT
from drivewright.kinematics.belts.toroid.counterweights import Counterweights
from drivewright.kinematics.belts.toroid.swing import Box
from drivewright.kinematics.belts.toroid.tools import LEG, SCREW_ROOM, SHELF, Tool
from drivewright.kinematics.hardware.bought import THREADS

PANEL = "panel"

_TRIPOD = replace(THREADS["M6"], name="1/4-20", diameter=6.35, hole=6.8)  # its head is a placeholder
_DECK_THREAD = THREADS["M3"]
_GRID = 20.0  # of the holes in a platform
_INNER_FACE_DOWN, _OUTER_FACE_DOWN = turn("x", 90), turn("x", -90)

Parts = Iterator[tuple[Part, Pose]]


def tool_parts(tool: Tool, clearance: float) -> Parts:
    if tool.weights:
        return _tracker(tool, tool.weights, clearance)
    return {"camera": _camera, "gripper": _jaw, "platform": _platform}[tool.name](tool)


def mounting_poses(tool: Tool) -> list[Pose]:
    """Of the holes in the pulley's outer face, with z outwards."""
    pulley = tool.pulley
    return [Z_TO_Y @ turn("z", angle) @ move(pulley.mount_circle / 2, 0, tool.face) for angle in pulley.mount_angles]


def _solid(block: Box) -> cq.Solid:
    return box(block.x, block.y, block.z)


def _across(diameter: float, y: tuple[float, float], centre: complex = 0) -> cq.Solid:
    return placed(cylinder(diameter, *y), move(centre.real, 0, centre.imag) @ Z_TO_Y)


def _bracket(tool: Tool, tools: Iterable[cq.Solid] = (), tail: Iterable[cq.Solid] = ()) -> cq.Solid:
    """The leg and its shelf."""
    radius, y = tool.pulley.disc_radius, (tool.face, tool.face + LEG)
    beside = 0.95j * cmath.rect(radius, cmath.phase(tool.shelf.centre))
    web = side_profile(convex_hull([beside, -beside, *tool.shelf.corners]), y)
    holes = (placed(cylinder(tool.pulley.mount_thread.hole, 0, LEG), pose) for pose in mounting_poses(tool))
    return cut(fused(_across(2 * radius, y), web, _solid(tool.shelf), *tail), [*holes, *tools])


def _placeholder(name: str, solid: cq.Solid, size: Box) -> Part:
    sides = " x ".join(f"{high - low:g}" for low, high in (size.x, size.y, size.z))
    return Part(name, solid, f"Your own {name}; a placeholder of {sides} mm", colours.BLACKENED, "any", "bought")


def _camera(tool: Tool) -> Parts:
    """Its screw sits in a slot, so that the camera can be slid into balance."""
    body, shelf, y = tool.payload, tool.shelf, sum(tool.payload.y) / 2
    depth, length = 5.0, max(shelf.x[1] - shelf.x[0] - _TRIPOD.hole - 8, 1)
    cradle = _bracket(tool, [placed(slot(length, _TRIPOD.hole, *shelf.z), move(y=y))])
    yield Part("cradle", cradle, "Camera cradle", colours.ADJUSTER, print_pose=_INNER_FACE_DOWN), IDENTITY
    lens_diameter = 0.7 * min(body.y[1] - body.y[0], body.z[1] - body.z[0])
    lens = placed(cylinder(lens_diameter, 0, body.x[1] + SCREW_ROOM), move(0, y, body.centre.imag) @ Z_TO_X)
    socket = cylinder(_TRIPOD.diameter, body.z[0], body.z[0] + depth + 0.5, 0, y)
    yield _placeholder("camera", cut(fused(_solid(body), lens), [socket]), body), IDENTITY
    screw = replace(bought.screw(_TRIPOD, SHELF + depth), name="tripod-screw")
    yield (
        replace(screw, description=f"Tripod screw 1/4-20 UNC, {SHELF + depth:g} mm"),
        move(0, y, shelf.z[0]) @ UPSIDE_DOWN,
    )


def _jaw(tool: Tool) -> Parts:
    """A V along the finger centres what is round."""
    finger, middle = tool.shelf, tool.payload.centre.real
    notch = side_profile([(middle - 4, -1), (middle + 4, -1), (middle, 3)], (finger.y[0] - 1, tool.face - 2))
    yield Part("jaw", _bracket(tool, [notch]), "Gripper jaw", colours.ADJUSTER, print_pose=_OUTER_FACE_DOWN), IDENTITY


def _platform(tool: Tool) -> Parts:
    deck, thread = tool.shelf, THREADS["M4"]

    def row(low: float, high: float) -> list[float]:
        step = _GRID * math.ceil((high - low) / (8 * _GRID))
        return [step * k for k in range(-8, 9) if low + thread.room <= step * k <= high - thread.room]

    ys = [y for y in row(*deck.y) if not tool.face - thread.room < y < tool.face + LEG + thread.room]
    holes = [placed(cylinder(thread.hole, *deck.x), move(0, y, z) @ Z_TO_X) for y in ys for z in row(*deck.z)]
    description = f"Platform, with a grid of {thread.name} holes"
    yield Part("platform", _bracket(tool, holes), description, colours.ADJUSTER, print_pose=X_UP), IDENTITY


def _tracker(tool: Tool, weights: Counterweights, clearance: float) -> Parts:
    """All but the weights themselves. The panel's holes are a placeholder's too."""
    deck, panel, inset = tool.shelf, tool.payload, _DECK_THREAD.room + 1
    screws = [
        Fastener(_DECK_THREAD, move(x, y, panel.z[1]), panel.z[1] - deck.z[0])
        for x in (deck.x[0] + inset, deck.x[1] - inset)
        for y in (deck.y[0] + LEG + tool.pulley.mount_thread.head_height + inset, deck.y[1] - inset)
    ]
    thread, leg, centre = weights.tilt.thread, (tool.face, tool.face + LEG), -1j * weights.tilt_lever
    holder = Fastener(thread, move(0, leg[1] + SEAT, centre.imag) @ Z_TO_Y, SEAT + LEG - thread.nut_height)
    radius, neck = weights.tilt_radius + 1, 0.9 * min(weights.tilt_radius, tool.pulley.disc_radius)
    tail = [_across(2 * radius, leg, centre), box((-neck, neck), leg, (centre.imag, 0))]
    holes = [screw.hole() for screw in screws]
    cradle = _bracket(tool, [*holes, holder.hole(), holder.nut_pocket(thread.nut_height, clearance)], tail)
    yield Part("cradle", cradle, "Panel cradle", colours.ADJUSTER, print_pose=_INNER_FACE_DOWN), IDENTITY
    yield _placeholder(PANEL, cut(_solid(panel), holes), panel), IDENTITY
    for screw in *screws, holder:
        yield from screw.parts()
