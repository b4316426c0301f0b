"""The working model of any stack of bars."""

import itertools
from collections.abc import Callable, Mapping

import cadquery as cq
import numpy as np

from drivewright.designs import colours
from drivewright.designs.linkages import pins
from drivewright.designs.mechanism import FRAME, Colour, Drive, Mechanism, Part, Placer, Trace
from drivewright.designs.pose import Pose, in_plan, move
from drivewright.designs.solids import cut, placed, rounded_hull
from drivewright.kinematics.errors import refusal
from drivewright.kinematics.linkages.layers import Bar
from drivewright.kinematics.linkages.stack import THICKNESS, Stack

_KNOB = 18.0
_BASE_MARGIN = 16.0
_LARGEST = 3000.0
_STEP = 3.0


def stack_model(
    title: str,
    stack: Stack,
    clearance: float,
    colour_of: Callable[[str], Colour],
    blanks: Mapping[Bar, cq.Solid] | None = None,
    headings: Mapping[str, Callable[[float], complex]] | None = None,
) -> Mechanism:
    """A body's own frame has its first joint at the origin and its second on +x.

    `blanks` replace the plain plates of some bars. `headings` give +x for bodies with one joint.
    """
    if not stack.layers:
        raise refusal("model_scale", "as chosen", "the model's pins meet in every pose; give a larger one.")
    levels = {bar: stack.bottom(number) for number, layer in enumerate(stack.layers) for bar in layer if bar.joints}
    joints = {
        body: list(dict.fromkeys(j for bar in levels if bar.body == body for j in bar.joints))
        for body in dict.fromkeys(bar.body for bar in levels)
    }

    def frames(phase: float) -> dict[str, tuple[complex, complex]]:
        at, found = stack.paths(phase), {FRAME: (0j, 1 + 0j)}
        for body, (first, *others) in joints.items():
            if body != FRAME:
                way = complex(at[others[0]] - at[first]) if others else (headings or {})[body](phase)
                found[body] = complex(at[first]), way / abs(way)
        return found

    def motion(angle: float) -> dict[str, Pose]:
        origins, ways = map(np.array, zip(*(posed := frames(stack.rest + angle)).values(), strict=True))
        return dict(zip(posed, in_plan(origins, ways, 0), strict=True))

    rest, rest_frames = stack.paths(stack.rest), frames(stack.rest)
    if (size := max(abs(complex(point)) for point in rest.values())) > _LARGEST:
        reason = (
            f"the model would be {size:.0f} mm across, and {_LARGEST:g} is the most; use less, or more even lengths."
        )
        raise refusal("model_scale", "as chosen", reason)

    def local(body: str, joint: str) -> complex:
        origin, way = rest_frames[body]
        return (complex(rest[joint]) - origin) / way

    def seat(bar: Bar, joint: str) -> Pose:
        return move(local(bar.body, joint).real, local(bar.body, joint).imag)

    placer, on_pin = (
        Placer(),
        {j: [bar for bar in levels if j in bar.joints] for names in joints.values() for j in names},
    )
    for bar, z in levels.items():
        points, radius = [local(bar.body, joint) for joint in bar.joints], bar.radius
        if z == 0:  # the base reaches under the moving links, so that the model does not tip
            points, radius = [*points, *_under_links(stack)], _BASE_MARGIN
        blank = (blanks or {}).get(bar) or rounded_hull(points, radius, 0, _height(bar))
        tools = (
            placed(t, seat(bar, j)) for j in bar.joints for t in _tools(bar, on_pin[j], j in stack.keyed, clearance)
        )
        colour = colours.FRAME if bar.body == FRAME else colour_of(bar.body)
        placer.put(
            Part(bar.name, cut(blank, tools), f"Layer {round(z / stack.bottom(1))}", colour), bar.body, move(z=z)
        )

    for joint, bars in ((joint, bars) for joint, bars in on_pin.items() if len(bars) > 1):
        lowest = bars[0]
        placer.put_all(
            pins.pin_parts(levels[bars[-1]] + _height(bars[-1]) - levels[lowest], clearance),
            lowest.body,
            seat(lowest, joint) @ move(z=levels[lowest]),
        )
        for below, above in itertools.pairwise(levels[bar] for bar in bars):
            placer.put(
                pins.spacer(above - below - THICKNESS, clearance),
                lowest.body,
                seat(lowest, joint) @ move(z=below + THICKNESS),
            )

    carrier = on_pin["K"][-1]
    point = local(carrier.body, "K")
    trace = Trace(carrier.body, (point.real, point.imag, levels[carrier] + _height(carrier) + 0.5))
    drive = Drive("angle", 0, stack.share * stack.period, _STEP)
    return Mechanism(title, placer.instances, (drive,), motion, clearance, traces=(trace,))


def _height(bar: Bar) -> float:
    return _KNOB if bar.name == "knob" else THICKNESS


def _under_links(stack: Stack) -> list[complex]:
    """Half-way out to the farthest that any joint goes in each of twelve directions."""
    points = np.concatenate([*stack.paths(np.linspace(0, stack.period, 72, endpoint=False)).values()])
    farthest = np.unique(np.outer(np.exp(1j * np.radians(np.arange(0, 360, 30))), points).real.argmax(axis=1))
    return list(((points[farthest] + points.mean()) / 2).tolist())


def _tools(bar: Bar, on_pin: list[Bar], keyed: bool, clearance: float) -> list[cq.Solid]:
    if len(on_pin) == 1:  # a coupler point: the hole takes a pen
        return pins.bore_tools(_height(bar), clearance, is_top=False, keyed=False)
    if bar == on_pin[0]:
        return pins.foot_tools(clearance)
    return pins.bore_tools(_height(bar), clearance, is_top=bar == on_pin[-1], keyed=keyed)


def by_role(body: str) -> Colour:
    return {"crank": colours.DRIVER, "coupler": colours.LINK, "rocker": colours.FOLLOWER}.get(body, colours.DRIVEN)
