"""The model of kind `h-bot`. The belt is its back alone, without teeth."""

import math

from drivewright.designs import colours
from drivewright.designs.belts.idler import roller
from drivewright.designs.belts.planar.frame import frame_parts
from drivewright.designs.belts.planar.slides import carriage_parts, gantry_parts
from drivewright.designs.belts.pulley import pulley_part
from drivewright.designs.hardware.hub import set_screw_parts
from drivewright.designs.mechanism import Drive, Mechanism, Part, Placer, Trace, flexible
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, Pose, move, turn
from drivewright.designs.sweeps import Sweep, polygon
from drivewright.kinematics.belts.path import Run
from drivewright.kinematics.belts.planar.gantry import Gantry
from drivewright.kinematics.belts.planar.h_bot import HBotSizing

_WHEELS = ("deflector-1", "pulley-1", "idler-1", "deflector-2", "deflector-3", "idler-2", "pulley-2", "deflector-4")
"""The bodies, in the order of `Gantry.circles`."""

_MOST_STEPS = 16


def model(sizing: HBotSizing) -> Mechanism:
    spec, gantry, placer = sizing.spec, sizing.gantry, Placer()
    rim, hub = gantry.rim, gantry.hub
    placer.put_all(frame_parts(gantry, spec.motor_length))
    placer.put_all(gantry_parts(gantry), "gantry")
    placer.put_all(carriage_parts(gantry), "carriage")
    hub_end, hub_down = rim.width + rim.flange_thickness + hub.length, move(z=rim.width / 2) @ UPSIDE_DOWN
    pulley = [(pulley_part("pulley", rim, hub), IDENTITY), *set_screw_parts(hub, hub_end, gantry.motor.shaft / 2)]
    wheels = {
        "pulley": [(part, hub_down @ pose) for part, pose in pulley],
        "idler": [roller(gantry.idler, rim)],
        "deflector": [roller(gantry.idler)],
    }
    for body in sorted(_WHEELS):
        placer.put_all(wheels[body.partition("-")[0]], body)
    placer.put(_belt(gantry))

    def motion(x: float, y: float) -> dict[str, Pose]:
        angles = dict(zip("12", sizing.inverse(x, y), strict=True))
        poses = {"gantry": move(y=y), "carriage": move(x, y)}
        for body, circle in zip(_WHEELS, gantry.circles(y), strict=True):
            angle = angles[body[-1]] if circle.radius > 0 else -math.degrees(x / gantry.r)
            poses[body] = move(circle.centre.real, circle.centre.imag, gantry.level) @ turn("z", angle)
        return poses

    drives = tuple(
        Drive(name, -travel / 2, travel / 2, max(gantry.r, travel / _MOST_STEPS), "mm")
        for name, travel in zip("xy", spec.travel, strict=True)
    )
    trace = Trace("carriage", (0.0, 0.0, gantry.table))
    return Mechanism(spec.title, placer.instances, drives, motion, spec.clearance, traces=(trace,))


def _belt(gantry: Gantry) -> Part:
    rim, width = gantry.rim, gantry.idler.belt_width
    inner, outer, half = rim.outside_radius - rim.pitch_radius, rim.belt.back - rim.belt.pitch_offset, 0.5j * width
    section = polygon([inner - half, outer - half, outer + half, inner + half])

    def band(x: float = 0.0, y: float = 0.0) -> Sweep:
        return Sweep(section, [Run(piece, gantry.level) for piece in gantry.pieces(x, y)])

    description = f"Timing belt {rim.belt.name}, open-ended, {width:g} mm wide, {gantry.belt_teeth} teeth"
    return flexible("belt", band, description, colours.RUBBER, "rubber or polyurethane")
