"""The model of kind `v-belt-rig`."""

from drivewright.designs import colours
from drivewright.designs.belts.v_pulley import describe, v_pulley_part
from drivewright.designs.mechanism import FRAME, Mechanism, Part
from drivewright.designs.pose import move
from drivewright.designs.rigs.bracket import add_motor
from drivewright.designs.rigs.build import framed
from drivewright.designs.solids import revolved
from drivewright.designs.sweeps import Sweep, polygon
from drivewright.kinematics.belts.path import Run
from drivewright.kinematics.rigs.vbelt import VBeltRigSizing


def model(sizing: VBeltRigSizing) -> Mechanism:
    frame, wheel, pulley, loop = sizing.frame, sizing.wheel, sizing.pulley, sizing.load.loop
    rig = framed(sizing.spec, frame, "wheel", describe(wheel), revolved([(0, 0), *wheel.outline, (0, wheel.width)]))
    hub = frame.bracket.motor.hub
    add_motor(rig, v_pulley_part("pulley", pulley, hub), frame.rim_bottom, pulley.width + hub.length)

    # A belt takes the angle of each groove that it bends into. This section fits both.
    top = wheel.section.belt_top
    depths = (top, top - wheel.section.height) if wheel.angle == pulley.angle else (top, 0, top - wheel.section.height)
    flank = [complex(x, min(wheel.half_gap(x), pulley.half_gap(x))) for x in depths]
    section = polygon([*flank, *(corner.conjugate() for corner in reversed(flank))])
    solid = Sweep(section, [Run(piece, 0) for piece in loop.pieces]).solid()
    description = f"V-belt {wheel.section.name}, datum length {loop.length:.0f} mm"
    belt = Part("belt", solid, description, colours.RUBBER, "rubber", "bought")
    for level in wheel.levels:
        rig.placer.put(belt, FRAME, move(z=frame.rim_bottom + level))
    return rig.mechanism()
