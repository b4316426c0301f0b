"""The model of kind `timing-belt-rig`. The belt is its back alone, without teeth."""

import math

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.belts.pulley import pulley_part
from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import FRAME, Mechanism, flexible
from drivewright.designs.pose import Pose, move, turn
from drivewright.designs.prisms import prism
from drivewright.designs.rigs.bracket import add_motor, add_posts
from drivewright.designs.rigs.build import framed
from drivewright.designs.rigs.clamp import Clamps
from drivewright.designs.rigs.frame import Rig, at
from drivewright.designs.solids import common, cut, cylinder, placed, revolved
from drivewright.designs.sweeps import Sweep, polygon
from drivewright.kinematics.belts.groove import standard_groove, toothed_sector
from drivewright.kinematics.belts.path import Run
from drivewright.kinematics.rigs.timing import TimingBeltRigSizing


def model(sizing: TimingBeltRigSizing) -> Mechanism:
    spec, frame, path, pinion, belt = sizing.spec, sizing.frame, sizing.path, sizing.pinion, sizing.load.belt
    middle = path.half_arc - sizing.clamp.angle / 2
    clamps = Clamps(frame, sizing.clamp, (-middle, middle))
    seat = frame.wheel.rim.solid_radius - frame.axis.thread.diameter / 2
    recess = clamps.plate(seat, frame.reach)
    tools = [*(placed(recess, pose) for pose in clamps.poses), *clamps.rim_tools(spec.clearance)]
    ring = cut(cylinder(2 * frame.wheel.rim.solid_radius, 0, sizing.clamp.height), tools)
    rig = framed(spec, frame, "arc", "Smooth arc", ring)
    clamps.add(rig, "clamp-cover", clamps.drilled(_toothed_plate(sizing, clamps, seat)))

    hub = frame.bracket.motor.hub
    top = pinion.width + pinion.flange_thickness + hub.length
    add_motor(rig, pulley_part("pinion", pinion, hub), frame.level - pinion.width / 2, top)
    _add_idlers(rig, sizing)

    inner, outer, half = -belt.pitch_offset, belt.back - belt.pitch_offset, 0.5j * sizing.load.width
    section = polygon([inner - half, outer - half, outer + half, inner + half])
    description = f"Timing belt {belt.name}, open-ended, {sizing.load.width:g} mm wide, {path.teeth} teeth"

    def band(angle: float = 0.0) -> Sweep:
        return Sweep(section, [Run(piece, frame.level) for piece in path.pieces(math.radians(angle))])

    rig.placer.put(flexible("belt", band, description, colours.RUBBER, "polyurethane"))

    def idlers(turned: float) -> dict[str, Pose]:
        spin = turn("z", -math.degrees(turned) * path.wheel_radius / path.idler_radius)
        return {f"idler-{index}": at(post.at, 0) @ spin for index, post in enumerate(frame.bracket.posts)}

    return rig.mechanism(idlers)


def _toothed_plate(sizing: TimingBeltRigSizing, clamps: Clamps, seat: float) -> cq.Solid:
    """A piece of the pulley that the arc would be if it had teeth."""
    belt, radius = sizing.load.belt, sizing.path.wheel_radius
    outside, step = radius - belt.pitch_offset, belt.pitch / radius
    groove = standard_groove(belt.groove_row(round(math.tau / step)), outside)
    teeth = prism(
        toothed_sector(groove, outside, step, 2 * math.ceil(sizing.clamp.angle / step / 2) + 2), sizing.clamp.height
    )
    return common(teeth, clamps.plate(seat, sizing.frame.reach))


def _add_idlers(rig: Rig, sizing: TimingBeltRigSizing) -> None:
    idler, bearing, frame = sizing.idler, sizing.idler.bearing, sizing.frame
    bottom, seat = frame.level - idler.width / 2, (bearing.diameter + rig.spec.clearance) / 2
    shoulder = bearing.diameter / 2 - (bearing.diameter - bearing.bore) / 8
    lower = [(shoulder, bearing.width), (seat, bearing.width), (seat, 0), (idler.radius, 0)]
    roller = revolved([*lower, *((radius, idler.width - z) for radius, z in reversed(lower))])
    add_posts(rig, bottom, bottom + idler.width, neck=idler.thread.hole + 2.4)
    for index, post in enumerate(frame.bracket.posts):
        rig.make("idler", roller, "Idler", colours.LINK, f"idler-{index}", move(z=bottom))
        for z in bottom, bottom + idler.width - bearing.width:
            rig.placer.put(bought.bearing(bearing), FRAME, at(post.at, z))
