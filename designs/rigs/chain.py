"""The model of kind `chain-rig`. Each link is a body of its own."""

import cmath
import math

import cadquery as cq
import numpy as np

from drivewright.designs import colours
from drivewright.designs.belts.sprocket import describe, sprocket_part, sprocket_solid
from drivewright.designs.mechanism import FRAME, Mechanism, Part
from drivewright.designs.pose import Pose, in_plan, move, turn
from drivewright.designs.rigs.bracket import add_motor, add_posts
from drivewright.designs.rigs.build import framed
from drivewright.designs.rigs.frame import Rig, at
from drivewright.designs.solids import box, cut, cylinder, extruded, fused, hexagon, placed, slot, span
from drivewright.kinematics.belts.chains import Chain
from drivewright.kinematics.rigs.chain import ChainRigSizing

_SIDE_PLAY = 0.02  # between an inner and an outer plate
_UNKNOWN_PIN = 0.46  # rollers; only for the picture


def model(sizing: ChainRigSizing) -> Mechanism:
    frame, path, chain = sizing.frame, sizing.path, sizing.path.wheel.chain
    rig = framed(sizing.spec, frame, "wheel", describe(path.wheel), sprocket_solid(path.wheel), chain.tooth_width / 2)
    hub = frame.bracket.motor.hub
    drive = sprocket_part("sprocket", path.drive, hub)
    add_motor(rig, drive, frame.rim_bottom, chain.tooth_width + hub.length, math.degrees(path.drive_phase))
    _add_rails(rig, sizing)

    # Where a link spans the end of a strand, its rollers are a little off one pitch apart. The joints take that up.
    joint_play = chain.pitch * (math.pi / path.drive.teeth) ** 2 / 12
    kinds = _links(chain, joint_play)
    for index in range(round(path.links)):
        rig.placer.put(kinds[index % 2], f"link-{index}")

    def links(turned: float) -> dict[str, Pose]:
        starts = np.array(path.rollers(turned))
        steps = np.roll(starts, -1) - starts
        poses = in_plan(starts + steps / 2, steps / np.abs(steps), frame.level)
        return {f"link-{index}": pose for index, pose in enumerate(poses)}

    return rig.mechanism(links)


def _links(chain: Chain, joint_play: float) -> tuple[Part, Part]:
    """Inner and outer, centred on the origin and along x. A roller is one with its bush."""
    pin, ends, within = chain.pin or _UNKNOWN_PIN * chain.roller, span(chain.pitch), chain.inner_width / 2
    between, outside = within + chain.plate_thickness, chain.width / 2

    def link(low: float, high: float, diameter: float) -> cq.Solid:
        plates = (slot(chain.pitch, chain.plate_height, *z) for z in ((low, high), (-high, -low)))
        return fused(*plates, *(cylinder(diameter, -low, low, x) for x in ends))

    bushes = (cylinder(pin + joint_play, -outside, outside, x) for x in ends)
    solids = cut(link(within, between - _SIDE_PLAY, chain.roller), bushes), link(between, outside, pin)
    inner, outer = (
        Part(f"{name}-link", solid, f"Roller chain {chain.name}: {name} link{more}", colour, "steel", "bought")
        for name, solid, more, colour in zip(
            ("inner", "outer"), solids, ("", ", one a connecting link"), (colours.BLACKENED, colours.STEEL), strict=True
        )
    )
    return inner, outer


def _add_rails(rig: Rig, sizing: ChainRigSizing) -> None:
    """Each lies along +x in its own frame, with the chain on z = 0."""
    rail, thread, chain = sizing.rail, sizing.frame.axis.thread, sizing.path.wheel.chain
    top, pocket = sizing.frame.level - chain.width / 2, thread.pocket(rig.spec.clearance)
    add_posts(rig, top - rail.thickness, top - pocket.height)
    for side, name in (1, "left"), (-1, "right"):
        start, heading = (point if side > 0 else point.conjugate() for point in rail.line.at(0))
        angle = math.degrees(cmath.phase(heading))
        bed, lip = (
            box((0, rail.line.length), (-side * inner, -side * rail.outside), z)
            for inner, z in ((rail.inside, (-rail.thickness, 0)), (rail.lip, (0, chain.width / 2)))
        )
        seat = fused(cylinder(thread.hole, -rail.thickness, 0), extruded(hexagon(pocket.flats), -pocket.height, 0))
        seats = (
            placed(seat, move(share * rail.line.length, -side * rail.post_offset) @ turn("z", -angle))
            for share in rail.stations
        )
        part = Part(f"guide-rail-{name}", cut(fused(bed, lip), seats), "Guide rail", colours.LINK, made=rig.spec.made)
        rig.placer.put(part, FRAME, at(start, top) @ turn("z", angle))
