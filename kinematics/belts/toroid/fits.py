"""The checks that the toroid's belt, pulleys, carrier and frame have room for each other."""

import math
from collections.abc import Iterator

from drivewright.kinematics.belts.toroid.carrier import fitting_slack
from drivewright.kinematics.belts.toroid.cross import Cross
from drivewright.kinematics.belts.toroid.frame import RUNNING_GAP, headroom, max_tool_radius
from drivewright.kinematics.belts.toroid.layout import Layout, belt_teeth_for, clear_axis_distance
from drivewright.kinematics.belts.toroid.mounting import USEFUL_SWING
from drivewright.kinematics.belts.toroid.pulleys import carrier_room, teeth_for_room
from drivewright.kinematics.printing import round_down, round_up
from drivewright.kinematics.report import Check, at_least, at_most


def tool_room(layout: Layout) -> float:
    """With crossed axes a tool turns under the motors, and the swing that is left to it depends on its shape."""
    if isinstance(layout.carrier, Cross):
        room = headroom(layout.stationary, layout.linkage.levels[0])
    else:
        room = max_tool_radius(layout.frame, layout.linkage, layout.carrier.travel)
    return max(room, layout.orbiting.disc_radius)


def fit_checks(layout: Layout) -> Iterator[Check]:
    linkage, crossed = layout.linkage, isinstance(layout.carrier, Cross)
    twist, widths = linkage.min_reach(layout.belt_width), linkage.min_reach(1)
    longer = _longer(layout, twist) + ("" if crossed else f" (axis_distance {twist:g})")
    yield at_least(
        "belt_twist",
        linkage.reach,
        twist,
        f"Each strand needs {widths:g} belt widths for its {'45°' if crossed else 'quarter turn'}, mm.",
        f"{longer}, or belt_width to at most {round_down(linkage.reach / widths):g}.",
    )
    yield from _idler_checks(layout, layout.carrier) if isinstance(layout.carrier, Cross) else _pulley_checks(layout)
    slack = fitting_slack(layout.orbiting, linkage.strands)
    yield at_least(
        "belt_fitting",
        layout.carrier.travel,
        slack,
        "The tensioner must slacken the belt enough to lift it over a pulley, mm.",
        f"Set tension_travel to at least {round_up(slack):g}.",
    )
    if not (layout.tool and layout.tool.lies_down):
        yield _swing_check(layout)
    room = tool_room(layout)
    yield at_most(
        "tool_radius",
        layout.point_radius,
        room,
        "The traced point must turn clear of frame and foot, mm.",
        f"Set point_radius to at most {round_down(room):g}.",
    )


def _longer(layout: Layout, reach: float) -> str:
    return f"Set belt_teeth to at least {belt_teeth_for(layout.belt, layout.linkage, reach)}"


def _swing_check(layout: Layout) -> Check:
    """A tool on one side makes the range uneven, so it is half of that which counts."""
    (low, high), face = layout.swing_range, layout.orbiting_face + layout.orbiting.length
    enough = round_up(2 * face, 1)
    further = (
        f"Set column_distance to at least {enough:g}"
        if enough > layout.frame.column_distance
        else "Use more column_distance"
    )
    remedy = f"{further}, or a smaller payload_size or tilt_range." if layout.tool else f"{further}."
    meaning = "The carrier should swing a quarter turn each way, degrees."
    return at_least("swing", (high - low) / 2, USEFUL_SWING, meaning, remedy).advisory()


def _idler_checks(layout: Layout, cross: Cross) -> Iterator[Check]:
    rims = ("stationary_teeth", layout.stationary.rim), ("orbiting_teeth", layout.orbiting.rim)
    key, rim = min(rims, key=lambda pair: pair[1].teeth)
    teeth = rim.teeth + math.ceil((RUNNING_GAP - cross.idler_gap) * math.pi / layout.belt.pitch)
    remedy = f"Set {key} to at least {teeth}, or use a narrower belt."
    yield at_least("idler_collision", cross.idler_gap, RUNNING_GAP, "The idlers must clear each other, mm.", remedy)


def _pulley_checks(layout: Layout) -> Iterator[Check]:
    linkage, axles = layout.linkage, layout.axles
    clear = clear_axis_distance(layout.stationary, layout.orbiting) + layout.carrier.travel
    meaning = "The flanged pulleys must clear each other with the belt slack, mm."
    yield at_least("pulley_collision", linkage.a, clear, meaning, f"{_longer(layout, clear)}.")
    for name, pair, rim, key, radius, least in (
        ("carrier_width", "orbiting", layout.orbiting.rim, "stationary_teeth", linkage.r, axles.least_carrier_width),
        (
            "carrier_height",
            "stationary",
            layout.stationary.rim,
            "orbiting_teeth",
            linkage.R,
            axles.least_carrier_height,
        ),
    ):
        yield at_least(
            name,
            carrier_room(rim, radius),
            least,
            f"The carrier must fit between the {pair} pulleys, mm.",
            f"Set {key} to at least {teeth_for_room(rim, least)}, or use narrower pulleys.",
        )
