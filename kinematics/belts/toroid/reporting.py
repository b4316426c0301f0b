"""The toroid's results, the checks of its loads, and its notes."""

import math
from collections.abc import Iterator

from drivewright.kinematics.belts.strand_loads import strand_checks, strand_notes
from drivewright.kinematics.belts.toroid.carrier import Carrier
from drivewright.kinematics.belts.toroid.cross import Cross
from drivewright.kinematics.belts.toroid.fits import fit_checks, tool_room
from drivewright.kinematics.belts.toroid.layout import Layout
from drivewright.kinematics.belts.toroid.loads import load_cases, worst_loads
from drivewright.kinematics.belts.toroid.spec import ToroidSpec
from drivewright.kinematics.belts.toroid.tools import Tool
from drivewright.kinematics.report import Check, Report, Result


def toroid_report(spec: ToroidSpec, layout: Layout, wanted_axis_distance: float | None) -> Report:
    return Report(
        spec.kind,
        spec.values(),
        _results(spec, layout),
        (*fit_checks(layout), *_load_checks(spec, layout)),
        tuple(_notes(spec, layout, wanted_axis_distance)),
    )


def _results(spec: ToroidSpec, layout: Layout) -> dict[str, Result]:
    linkage, loads, preload = layout.linkage, worst_loads(spec, layout), spec.preload or 0.0
    r, R, minus, plus = linkage.r, linkage.R, *(("", "±") if linkage.sense > 0 else ("−", "∓"))
    return {
        "mobility": Result(linkage.mobility, "", "6(n − 1) − Σ i·g_i"),
        "pitch_diameters": Result((2 * r, 2 * R), "mm", "2r, 2R = z·p/π"),
        "orbit_ratio": Result(linkage.sense * r / R, "", f"θ = {minus}(r/R)(φ1 − φ2)/2"),
        "belt_teeth": Result(layout.belt_teeth, "", "L/p"),
        **(
            _crossed_results(layout, layout.carrier)
            if isinstance(layout.carrier, Cross)
            else _offset_results(layout, layout.carrier)
        ),
        "swing_range": Result(layout.swing_range, "°", "ψ, to 1 mm off the frame"),
        **(_tool_results(spec, layout.tool) if layout.tool else {}),
        "torus_radii": Result(linkage.torus(layout.point_offset, layout.point_radius), "mm", "√((a ∓ c)² + h²)"),
        "torus_height": Result(2 * layout.point_radius, "mm", "2c"),
        "max_tool_radius": Result(tool_room(layout), "mm", "turns clear of frame and foot"),
        **(
            {"loads": Result(loads, "N·m", "Mψ, Mθ1, Mθ2 with the payload, at their worst")}
            if spec.payload_mass
            else {}
        ),
        "drive_torques": Result(linkage.drive_torques(*loads), "N·m", f"−Mψ/2 {plus} (r/R)(Mθ2 − Mθ1)/2"),
        "min_preload": Result(linkage.min_preload(*loads), "N", "|Mψ|/4r + max|Mθ|/2R"),
        "preload": Result(preload, "N", "S0"),
        "strand_forces": Result(linkage.strand_forces(preload, *loads), "N", "S0 ∓ Mψ/4r ∓ Mθ/2R"),
    }


def _offset_results(layout: Layout, carrier: Carrier) -> dict[str, Result]:
    linkage = layout.linkage
    return {
        "belt_length": Result(linkage.belt_length, "mm", "L = 4a + 2π(r + R)"),
        "axis_distance": Result(linkage.a, "mm", "a"),
        "min_axis_distance_twist": Result(linkage.min_reach(layout.belt_width), "mm", "20 belt widths"),
        "min_axis_distance_collision": Result(
            linkage.min_axis_distance(layout.orbiting.rim.width), "mm", "(√(4rb − b²) + √(4Rb − b²))/2"
        ),
        "stationary_spacing": Result(2 * linkage.R, "mm", "2R"),
        "orbiting_spacing": Result(2 * linkage.r, "mm", "2r"),
        "carrier_length": Result(carrier.length, "mm", "heel to tip"),
    }


def _crossed_results(layout: Layout, cross: Cross) -> dict[str, Result]:
    linkage = cross.linkage
    return {
        "belt_length": Result(linkage.belt_length, "mm", "L = 8s + 2πδ√2 + 2π(r + R)"),
        "axis_distance": Result(0.0, "mm", "the axes cross"),
        "idler_distance": Result(linkage.s, "mm", "s"),
        "min_idler_distance": Result(linkage.min_reach(layout.belt_width), "mm", "10 belt widths"),
        "idler_diameter": Result(2 * cross.idler.pitch_radius, "mm", "δ√2, at the belt's cords"),
        "stationary_spacing": Result(2 * linkage.levels[0], "mm", "2(R + δ)"),
        "orbiting_spacing": Result(2 * linkage.levels[1], "mm", "2(r + δ)"),
        "carrier_length": Result(cross.heel + cross.arm_end, "mm", "heel to the arm's end"),
    }


def _tool_results(spec: ToroidSpec, tool: Tool) -> dict[str, Result]:
    results = {"tilt_range": Result(tool.tilt, "°", "θ")}
    if tool.name == "gripper":
        length, (first, second) = tool.payload.centre.real, spec.orbit_torques
        results["jaw_opening"] = Result(2 * length * math.sin(math.radians(tool.tilt[1])), "mm", "2·jaw_length·sin θ")
        results["grip_force"] = Result(1000 * (first - second) / (2 * length), "N", "(Mθ1 − Mθ2)/(2·jaw_length)")
    elif tool.lies_down:
        results["platform_height"] = Result(-tool.shelf.x[0], "mm", "above the axes: the least that clears")
    return results


def _load_checks(spec: ToroidSpec, layout: Layout) -> Iterator[Check]:
    linkage, cases = layout.linkage, load_cases(spec, layout)
    least = max(linkage.min_preload(*loads) for loads in cases)
    torque = max(abs(torque) for loads in cases for torque in linkage.drive_torques(*loads))
    return strand_checks(spec, layout.belt, layout.belt_width, layout.axles.bearing, least, torque)


def _notes(spec: ToroidSpec, layout: Layout, wanted: float | None) -> Iterator[str]:
    linkage = layout.linkage
    if wanted is not None and abs(wanted - linkage.a) > 1e-6:
        yield (
            f"An axis distance of {wanted:g} mm needs {linkage.with_reach(wanted).belt_length:g} mm of belt. "
            f"The nearest whole belt has {layout.belt_teeth} teeth and gives {linkage.a:g} mm."
        )
    yield f"See that you can buy the belt before you print: {layout.belt_teeth} teeth, endless."
    if isinstance(layout.carrier, Cross):
        yield "The idlers bend the belt backwards. We have no least diameter for that: ask its maker."
    if layout.tool and layout.tool.weights:
        yield "`build` sizes the counterweights from the solids, with printed parts at `density`: weigh one."
    yield from strand_notes(spec, layout.belt, layout.belt_width, "the axles")
