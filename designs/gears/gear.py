"""Involute wheels as parts, and the model of kind `gear`."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce
from operator import add, sub

import cadquery as cq
import trimesh

from drivewright.designs import colours
from drivewright.designs.hardware.hub import hub_tools
from drivewright.designs.mechanism import Colour, Mechanism, Part, single_part
from drivewright.designs.pose import UPSIDE_DOWN
from drivewright.designs.prism_mesh import body_of, finished, prism_body
from drivewright.designs.prisms import prism, twisted_prism
from drivewright.designs.solids import cut, cylinder, revolved, stacked
from drivewright.designs.wheel_data import as_wheel
from drivewright.kinematics.gears.cutting import cutting_data, wheel_results
from drivewright.kinematics.gears.gear import GearSizing
from drivewright.kinematics.gears.involute import Wheel
from drivewright.kinematics.gears.outline import wheel_profile
from drivewright.kinematics.gears.teeth import Face
from drivewright.kinematics.hardware.hub import Hub
from drivewright.kinematics.report import Result


def wheel_part(
    name: str,
    wheel: Wheel,
    face: Face,
    colour: Colour,
    *,
    outer_diameter: float | None = None,
    on_top: Sequence[cq.Solid] = (),
    tools: Sequence[cq.Solid] = (),
    hub: Hub | None = None,
    data: Mapping[str, Result] | None = None,
) -> Part:
    """Teeth from z = 0 up, with what stands on their upper face, less the tools. A ring gear needs its outside.

    `hub` and `data` are for its drawing; the data adds to or replaces what the wheel gives.
    """
    profile, twist = wheel_profile(wheel), wheel.twist(face.helix_length)
    twists = (twist, -twist) if face.herringbone else (twist,)
    blank = cylinder(outer_diameter, 0, face.width) if outer_diameter else None
    chamfers = _chamfers(wheel, face)

    solid = twisted_prism(profile, face.width, twists) if twist else prism(profile, face.width)
    solid = cut(cut(blank, [solid]) if blank else solid, chamfers)
    solid = cut(stacked(solid, *on_top) if on_top else solid, tools)

    def mesh() -> trimesh.Trimesh:
        body = prism_body(profile, face.width, twists)
        body = reduce(sub, map(body_of, chamfers), body_of(blank) - body if blank else body)
        return finished(reduce(sub, map(body_of, tools), reduce(add, map(body_of, on_top), body)))

    table = cutting_data(wheel, face.herringbone) | dict(data or {})
    if wheel.internal:
        table = {key.replace("over_pins", "between_pins"): result for key, result in table.items()}
    table |= {"outside_diameter": Result(outer_diameter, "mm")} if outer_diameter else {}
    table |= {"tip_chamfer": Result(face.chamfer, "mm x 45°")} if face.chamfer else {}
    return as_wheel(
        Part(name, solid, _description(wheel, face), colour, mesher=mesh),
        table,
        face.width,
        hub,
        level=None if face.chamfer else 0.0,
    )


def _chamfers(wheel: Wheel, face: Face) -> list[cq.Solid]:
    """Cones, as a lathe would cut them on the blank."""
    if not face.chamfer:
        return []
    over = face.chamfer / 2  # past the tips and the faces
    beyond, within = wheel.tip_radius + wheel.sign * over, wheel.tip_radius - wheel.sign * (face.chamfer + over)
    wedge = [(within, -over), (beyond, -over), (beyond, face.chamfer + over)]
    return [revolved(wedge), revolved([(radius, face.width - z) for radius, z in wedge])]


def _description(wheel: Wheel, face: Face) -> str:
    system = wheel.system
    form = "Herringbone" if face.herringbone else "Helical" if system.helix_angle else "Spur"
    text = (
        f"{form} {'ring gear' if wheel.internal else 'gear'}, module {system.module:.5g}, {wheel.teeth} teeth, "
        f"pressure angle {math.degrees(system.pressure_angle):g}, shift {wheel.shift:.4g}, {face.width:g} mm wide"
    )
    hand = "right" if system.helix_angle > 0 else "left"
    return f"{text}, helix {abs(math.degrees(system.helix_angle)):g} {hand}-handed" if system.helix_angle else text


def model(sizing: GearSizing) -> Mechanism:
    spec, wheel, face, hub = sizing.spec, sizing.wheel, sizing.face, sizing.hub
    data = wheel_results(wheel, sizing.span_teeth, sizing.pin_diameter)
    if hub is None:
        return single_part(
            wheel_part(spec.title, wheel, face, colours.DRIVER, outer_diameter=spec.outer_diameter, data=data)
        )
    top = face.width + hub.length
    boss = [cylinder(hub.diameter, face.width, top)] if hub.length else []
    part = wheel_part(
        spec.title, wheel, face, colours.DRIVER, on_top=boss, tools=hub_tools(hub, 0, top), hub=hub, data=data
    )
    return single_part(replace(part, print_pose=UPSIDE_DOWN) if hub.diameter / 2 > wheel.tip_radius else part)
