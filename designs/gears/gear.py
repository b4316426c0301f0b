"""Solids of involute wheels, and the model of kind `gear`."""

import math

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware.hub import hub_tools
from drivewright.designs.mechanism import Mechanism, Part, single_part
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN
from drivewright.designs.prisms import prism, twisted_prism
from drivewright.designs.solids import cut, cylinder, revolved, stacked
from drivewright.kinematics.gears.gear import GearSizing
from drivewright.kinematics.gears.involute import Wheel
from drivewright.kinematics.gears.outline import wheel_profile
from drivewright.kinematics.gears.teeth import Face


def wheel_solid(wheel: Wheel, face: Face, outer_diameter: float | None = None) -> cq.Solid:
    """The teeth from z = 0 up, with no bore. A ring gear needs its `outer_diameter`."""
    profile, twist = wheel_profile(wheel), wheel.twist(face.helix_length)
    if twist:
        solid = twisted_prism(profile, face.width, (twist, -twist) if face.herringbone else (twist,))
    else:
        solid = prism(profile, face.width)
    if outer_diameter:
        solid = cut(cylinder(outer_diameter, 0, face.width), [solid])
    return cut(solid, _chamfers(wheel, face))


def _chamfers(wheel: Wheel, face: Face) -> list[cq.Solid]:
    """Cones, as a lathe would cut them on the blank."""
    if not face.chamfer:
        return []
    over = face.chamfer / 2  # past the tips and the faces
    beyond, within = wheel.tip_radius + wheel.sign * over, wheel.tip_radius - wheel.sign * (face.chamfer + over)
    wedge = [(within, -over), (beyond, -over), (beyond, face.chamfer + over)]
    return [revolved(wedge), revolved([(radius, face.width - z) for radius, z in wedge])]


def describe(wheel: Wheel, face: Face) -> str:
    system = wheel.system
    form = "Herringbone" if face.herringbone else "Helical" if system.helix_angle else "Spur"
    text = (
        f"{form} {'ring gear' if wheel.internal else 'gear'}, module {system.module:.5g}, {wheel.teeth} teeth, "
        f"pressure angle {math.degrees(system.pressure_angle):g}, shift {wheel.shift:.4g}, {face.width:g} mm wide"
    )
    hand = "right" if system.helix_angle > 0 else "left"
    return f"{text}, helix {abs(math.degrees(system.helix_angle)):g} {hand}-handed" if system.helix_angle else text


def model(sizing: GearSizing) -> Mechanism:
    wheel, face, hub = sizing.wheel, sizing.face, sizing.hub
    solid = wheel_solid(wheel, face, sizing.spec.outer_diameter)
    if hub:
        top = face.width + hub.length
        solid = stacked(solid, cylinder(hub.diameter, face.width, top)) if hub.length else solid
        solid = cut(solid, hub_tools(hub, 0, top))
    print_pose = UPSIDE_DOWN if hub and hub.diameter / 2 > wheel.tip_radius else IDENTITY
    return single_part(Part(sizing.spec.title, solid, describe(wheel, face), colours.DRIVER, print_pose=print_pose))
