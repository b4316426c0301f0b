"""The toroid's results, checks and notes."""

from collections.abc import Iterator
from dataclasses import replace

from drivewright.kinematics.belts.toroid.carrier import fitting_slack
from drivewright.kinematics.belts.toroid.frame import max_tool_radius
from drivewright.kinematics.belts.toroid.layout import Layout, belt_teeth_for, clear_axis_distance
from drivewright.kinematics.belts.toroid.linkage import min_twist_length
from drivewright.kinematics.belts.toroid.pulleys import carrier_room, teeth_for_room
from drivewright.kinematics.belts.toroid.spec import ToroidSpec
from drivewright.kinematics.printing import round_down, round_up
from drivewright.kinematics.report import Check, Report, Result, at_least, at_most, not_made

_USEFUL_SWING = 90.0


def toroid_report(spec: ToroidSpec, layout: Layout, wanted_axis_distance: float | None) -> Report:
    return Report(
        spec.kind,
        spec.values(),
        _results(spec, layout),
        (*_fit_checks(layout), *_load_checks(spec, layout)),
        tuple(_notes(spec, layout, wanted_axis_distance)),
    )


def _results(spec: ToroidSpec, layout: Layout) -> dict[str, Result]:
    linkage, orbiting = layout.linkage, layout.orbiting
    r, R = linkage.r, linkage.R
    loads = spec.carrier_torque, *spec.orbit_torques
    return {
        "mobility": Result(linkage.mobility, "", "6(n − 1) − Σ i·g_i"),
        "pitch_diameters": Result((2 * r, 2 * R), "mm", "2r, 2R = z·p/π"),
        "orbit_ratio": Result(r / R, "", "θ = (r/R)(φ1 − φ2)/2"),
        "belt_teeth": Result(layout.belt_teeth, "", "L/p"),
        "belt_length": Result(linkage.belt_length, "mm", "L = 4a + 2π(r + R)"),
        "axis_distance": Result(linkage.a, "mm", "a"),
        "min_axis_distance_twist": Result(min_twist_length(layout.belt_width), "mm", "20 belt widths"),
        "min_axis_distance_collision": Result(
            linkage.min_axis_distance(orbiting.rim.width), "mm", "(√(4rb − b²) + √(4Rb − b²))/2"
        ),
        "stationary_spacing": Result(2 * R, "mm", "2R"),
        "orbiting_spacing": Result(2 * r, "mm", "2r"),
        "carrier_length": Result(layout.carrier.length, "mm", "heel to tip"),
        "swing_range": Result((-layout.swing, layout.swing), "°", "ψ, to 1 mm off the column"),
        "torus_radii": Result(linkage.torus(layout.point_offset, layout.point_radius), "mm", "√((a ∓ c)² + h²)"),
        "torus_height": Result(2 * layout.point_radius, "mm", "2c"),
        "max_tool_radius": Result(_tool_room(layout), "mm", "turns clear of frame and foot"),
        "drive_torques": Result(linkage.drive_torques(*loads), "N·m", "−Mψ/2 ± (r/R)(Mθ2 − Mθ1)/2"),
        "min_preload": Result(linkage.min_preload(*loads), "N", "|Mψ|/4r + max|Mθ|/2R"),
        "preload": Result(layout.preload, "N", "S0"),
        "strand_forces": Result(linkage.strand_forces(layout.preload, *loads), "N", "S0 ∓ Mψ/4r ∓ Mθ/2R"),
    }


def _tool_room(layout: Layout) -> float:
    room = max_tool_radius(layout.frame, layout.linkage, layout.carrier.tensioner.travel)
    return max(room, layout.orbiting.disc_radius)


def _fit_checks(layout: Layout) -> Iterator[Check]:
    linkage, axles, travel = layout.linkage, layout.axles, layout.carrier.tensioner.travel
    stationary, orbiting = layout.stationary.rim, layout.orbiting.rim

    def longer(distance: float) -> str:
        return f"Set belt_teeth to at least {belt_teeth_for(layout.belt, linkage, distance)}"

    twist = min_twist_length(layout.belt_width)
    yield at_least(
        "belt_twist",
        linkage.a,
        twist,
        "Each strand needs 20 belt widths for its quarter turn, mm.",
        f"{longer(twist)} (axis_distance {twist:g}), or belt_width to at most {round_down(linkage.a / 20):g}.",
    )
    clear = clear_axis_distance(layout.stationary, layout.orbiting) + travel
    yield at_least(
        "pulley_collision",
        linkage.a,
        clear,
        "The flanged pulleys must clear each other with the belt slack, mm.",
        f"{longer(clear)}.",
    )
    for name, pair, rim, key, radius, least in (
        ("carrier_width", "orbiting", orbiting, "stationary_teeth", linkage.r, axles.least_carrier_width),
        ("carrier_height", "stationary", stationary, "orbiting_teeth", linkage.R, axles.least_carrier_height),
    ):
        yield at_least(
            name,
            carrier_room(rim, radius),
            least,
            f"The carrier must fit between the {pair} pulleys, mm.",
            f"Set {key} to at least {teeth_for_room(rim, least)}, or use narrower pulleys.",
        )
    slack = fitting_slack(layout.orbiting)
    yield at_least(
        "belt_fitting",
        travel,
        slack,
        "The tensioner must slacken the belt enough to lift it over a pulley, mm.",
        f"Set tension_travel to at least {round_up(slack):g}.",
    )
    yield at_least(
        "swing",
        layout.swing,
        _USEFUL_SWING,
        "The carrier should swing a quarter turn each way, degrees.",
        f"Set column_distance to at least {round_up(2 * (layout.orbiting_face + layout.orbiting.length), 1):g}.",
    ).advisory()
    room = _tool_room(layout)
    yield at_most(
        "tool_radius",
        layout.point_radius,
        room,
        "The traced point must turn clear of frame and foot, mm.",
        f"Set point_radius to at most {round_down(room):g}.",
    )


def _load_checks(spec: ToroidSpec, layout: Layout) -> Iterator[Check]:
    linkage, belt, bearing = layout.linkage, layout.belt, layout.axles.bearing
    loads = spec.carrier_torque, *spec.orbit_torques
    least = linkage.min_preload(*loads)
    yield at_least(
        "preload",
        layout.preload,
        least,
        "No strand may go slack, whichever way the loads act, N.",
        f"Set preload to at least {round_up(least):g}.",
    )

    peak = layout.preload + least

    def lighter(limit: float, otherwise: str) -> str:
        """What brings the tightest strand down to `limit`."""
        if round_down(limit - least) >= least:
            return f"Set preload to at most {round_down(limit - least):g}, or use {otherwise}."
        share = round_down(100 * limit / (2 * least), 1)
        return f"Cut the torques to {share:g} % with the least preload, or use larger pulleys or {otherwise}."

    rating = spec.allowable_tension or (belt.tension_per_width and belt.tension_per_width * layout.belt_width)
    if rating:
        meaning = "The tightest strand must stay within the belt's rating, N."
        yield at_most("belt_tension", peak, rating, meaning, lighter(rating, "a wider or stronger belt"))
    else:
        yield not_made("belt_tension", peak, f"we have no rating for {belt.name}. Give allowable_tension, N.")
    yield at_most(
        "bearing_load",
        2 * peak,
        bearing.static_rating,
        f"Two tightest strands must stay within the static rating of a {bearing.name}, N.",
        lighter(bearing.static_rating / 2, "a larger bearing"),
    )
    if spec.motor_torque:
        needed = max(map(abs, linkage.drive_torques(*loads)))
        yield at_most(
            "motor_torque",
            needed,
            spec.motor_torque,
            "Each motor must hold its share of the loads, N·m.",
            f"Use a motor_torque of at least {round_up(needed, 0.001):g}, or lighter loads.",
        )


def _notes(spec: ToroidSpec, layout: Layout, wanted: float | None) -> Iterator[str]:
    belt, linkage = layout.belt, layout.linkage
    if wanted is not None and abs(wanted - linkage.a) > 1e-6:
        yield (
            f"An axis distance of {wanted:g} mm needs {replace(linkage, a=wanted).belt_length:g} mm of belt. "
            f"The nearest whole belt has {layout.belt_teeth} teeth and gives {linkage.a:g} mm."
        )
    yield f"See that you can buy the belt before you print: {layout.belt_teeth} teeth, endless."
    if belt.widths and layout.belt_width not in belt.widths:
        yield f"The {belt.name} widths that we know are {', '.join(f'{w:g}' for w in belt.widths)} mm."
    yield from belt.groove_notes
    if spec.allowable_tension:
        yield "The belt's rating is the one you gave."
    elif belt.tension_per_width:
        yield f"The belt's rating comes from a table: {belt.rating_source}."
    unchecked = "" if spec.motor_torque else "the motors' torque (give motor_torque), "
    yield f"Not checked, for want of a rating: {unchecked}the strength of the printed parts and the axles."
