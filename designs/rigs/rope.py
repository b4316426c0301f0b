"""The model of kind `rope-rig`."""

import math

from drivewright.designs import colours
from drivewright.designs.belts.drum import drum_part, groove_section
from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import Mechanism, flexible
from drivewright.designs.pose import turn
from drivewright.designs.rigs.bracket import add_motor
from drivewright.designs.rigs.build import framed
from drivewright.designs.rigs.clamp import Clamps
from drivewright.designs.rigs.frame import MOTOR, at
from drivewright.designs.solids import cut, cylinder
from drivewright.designs.sweeps import Sweep
from drivewright.kinematics.belts.path import Run, Wrap, total_length
from drivewright.kinematics.profile import Arc
from drivewright.kinematics.rigs.rope import RopeRigSizing

_ROUNDNESS = 0.025  # of the rope's mesh, mm


def model(sizing: RopeRigSizing) -> Mechanism:
    spec, frame, path, clamp = sizing.spec, sizing.frame, sizing.path, sizing.clamp
    drum, radius, hub = path.drum, frame.wheel.rim.pitch_radius, frame.bracket.motor.hub
    clamps = Clamps(frame, clamp, (path.anchor + clamp.angle / 2,))
    groove = Sweep(groove_section(drum.groove), [Run(Wrap(0, radius, path.anchor, math.tau), clamp.height / 2)])
    blank = cylinder(2 * (radius + drum.groove.land), 0, clamp.height)
    ring = cut(blank, [groove.solid(), *clamps.rim_tools(spec.clearance)])
    rig = framed(spec, frame, "ring", f"Grooved ring for a {drum.groove.rope:g} mm rope", ring)
    clamps.add(rig, "rope-anchor")

    bottom, phase = frame.level - path.below, math.degrees(path.drum_phase)
    add_motor(rig, drum_part("drum", drum, hub), bottom, drum.height + hub.length, phase)
    set_screw = bought.tapped_set_screw(drum.thread, drum.anchor_length)
    for point, z in drum.anchors:
        rig.placer.put(set_screw, MOTOR, turn("z", phase) @ at(point, bottom + z))

    half = drum.groove.rope / 2
    section = Arc((-1j * half, half, 1j * half)), Arc((1j * half, -half, -1j * half))
    description = f"{spec.rope.capitalize()} rope, {drum.groove.rope:g} mm, {total_length(path.runs()):.0f} mm long"

    def rope(angle: float = 0.0) -> Sweep:
        return Sweep(section, path.runs(math.radians(angle), frame.level), _ROUNDNESS)

    rig.placer.put(flexible("rope", rope, description, colours.STEEL, spec.rope))
    return rig.mechanism()
