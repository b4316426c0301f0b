"""Involute wheels as parts, and the model of kind `gear`."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import cadquery as cq

from drivewright.designs import colours, toothed
from drivewright.designs.hardware.hub import boss, hub_tools
from drivewright.designs.mechanism import Colour, Mechanism, Part, single_part
from drivewright.designs.pose import UPSIDE_DOWN
from drivewright.designs.prisms import prism
from drivewright.designs.solids import revolved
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

    Without tools it gets the hub's bore. `hub` and `data` are for its drawing; the data adds to or replaces what the
    wheel gives.
    """
    twist = wheel.twist(face.helix_length)
    twists, chamfers = (twist, -twist) if face.herringbone else (twist,), _chamfers(wheel, face)
    teeth = toothed.Teeth(wheel_profile(wheel), face.width, wheel.root_radius, wheel.tip_radius, twists)
    bores = [hub.bore.outline()] if hub and hub.bore.radius and not tools else []
    if outer_diameter:
        shape = toothed.ring(teeth, outer_diameter, tools, chamfers)
    elif twist or chamfers or on_top or tools:
        shape = toothed.wheel(teeth, on_top, [*tools, *(prism(bore, face.width) for bore in bores)], chamfers)
    else:
        shape = toothed.extruded_part(teeth.profile, face.width, bores)

    table = cutting_data(wheel, face.herringbone) | dict(data or {})
    if wheel.internal:
        table = {key.replace("over_pins", "between_pins"): result for key, result in table.items()}
    table |= {"outside_diameter": Result(outer_diameter, "mm")} if outer_diameter else {}
    table |= {"tip_chamfer": Result(face.chamfer, "mm x 45°")} if face.chamfer else {}
    return as_wheel(
        shape.part(name, _description(wheel, face), colour),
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
    tools = hub_tools(hub, 0, face.width + hub.length) if hub.length else []
    part = wheel_part(
        spec.title, wheel, face, colours.DRIVER, on_top=boss(hub, face.width), tools=tools, hub=hub, data=data
    )
    return single_part(replace(part, print_pose=UPSIDE_DOWN) if hub.diameter / 2 > wheel.tip_radius else part)
