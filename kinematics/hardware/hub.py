"""The bore, hub and set screw of any wheel. The flat, the keyway and the set screw all lie on +x."""

import math
from dataclasses import dataclass
from typing import Any

from drivewright.kinematics.errors import refusal
from drivewright.kinematics.hardware.bought import KEYED_SHAFTS, THREADS, NutPocket, Thread, keyway, screw_length
from drivewright.kinematics.printing import MIN_WALL, round_down, round_up
from drivewright.kinematics.report import Result
from drivewright.kinematics.spec import Spec, choice, number, plain

_NO_SCREW = "none"
_SHAFT_FLAT = 1.0  # a set screw still fills its nut when it lands on a flat this deep
_STURDY = 1.0  # what an automatic hub adds to the thinnest wall


class HubSpec(Spec):
    """The parameters that say how a wheel sits on its shaft."""

    bore: float = number(5.0, "mm", 1, 500, "Shaft diameter")
    bore_type: str = choice("round", ("round", "d-flat", "keyed"), "Form of the bore; keyed is DIN 6885")
    flat_depth: float | None = number(None, "mm", 0.05, 100, "Depth of a D-flat; auto is a tenth of the bore")
    hub_diameter: float | None = number(None, "mm", 2, 1000, "Hub diameter; auto holds the set screw")
    hub_length: float | None = number(None, "mm", 0, 500, "Hub length, 0 for none; auto holds the set screw")
    set_screw: str | None = choice(None, (*THREADS, _NO_SCREW), "Set screw in the hub; auto suits the bore")
    set_screw_nut: bool | None = plain(None, "true (auto): a slot for a nut; false: a hole to be tapped")
    clearance: float = number(0.0, "mm", 0, 1, "Added to the bore's diameter and the keyway's width")


@dataclass(frozen=True)
class Bore:
    """As cut, clearance included. `seat` is the x of the flat, the keyway's roof or the round wall."""

    radius: float
    seat: float
    key_width: float = 0.0

    @property
    def reach(self) -> float:
        """Radius of its farthest point."""
        return max(self.radius, math.hypot(self.seat, self.key_width / 2))


@dataclass(frozen=True)
class SetScrew:
    thread: Thread
    pocket: NutPocket | None
    nut_distance: float
    """From the wheel's axis to the nut slot."""

    @property
    def depth(self) -> float:
        """From the hub's end to the screw's axis."""
        return self.pocket.corner_radius if self.pocket else self.thread.diameter / 2 + MIN_WALL

    @property
    def least_hub_length(self) -> float:
        return 2 * self.depth + (MIN_WALL if self.pocket else 0)

    @property
    def least_hub_radius(self) -> float:
        if self.pocket is None:
            return self.nut_distance - MIN_WALL + self.thread.diameter
        return math.hypot(self.nut_distance + self.pocket.height, self.pocket.flats / 2) + MIN_WALL

    def length(self, seat: float) -> float:
        """A standard length that reaches from the shaft through the nut or the tapped hole."""
        thread_end = self.nut_distance + self.pocket.height if self.pocket else self.least_hub_radius
        return screw_length(thread_end - seat + _SHAFT_FLAT)


@dataclass(frozen=True)
class Hub:
    bore: Bore
    diameter: float
    length: float
    screw: SetScrew | None

    def results(self) -> dict[str, Result]:
        results = {"bore_diameter": Result(2 * self.bore.radius, "mm", "bore + clearance")}
        if self.bore.key_width:
            results["keyway_width"] = Result(self.bore.key_width, "mm", "DIN 6885 + clearance")
        if self.bore.seat != self.bore.radius:
            results["bore_across"] = Result(self.bore.radius + self.bore.seat, "mm", "wall to flat or keyway")
        if self.screw:
            name, length = self.screw.thread.name, self.screw.length(self.bore.seat)
            held = "with an ISO 4032 nut" if self.screw.pocket else "in a hole to be tapped"
            results["set_screw"] = Result(f"{name} x {length:g}", "", f"ISO 4026, {held}")
        return results


def size_hub(spec: HubSpec, root_radius: float) -> tuple[Hub, dict[str, Any]]:
    """The hub for a wheel that is solid out to `root_radius`, and the parameters chosen for it."""
    bore, chosen = _bore(spec)
    if bore.reach + MIN_WALL > root_radius:
        largest = round_down(spec.bore - 2 * (bore.reach + MIN_WALL - root_radius))
        smaller = f"a bore of at most {largest:g} mm, or " if largest >= 1 else ""
        raise refusal("bore", spec.bore, f"leaves under {MIN_WALL} mm of wall; use {smaller}more teeth.")
    if spec.hub_length == 0:
        spec.refuse_unused(("hub_diameter", "set_screw_nut"), "with hub_length = 0")
        if spec.set_screw not in (None, _NO_SCREW):
            raise refusal("set_screw", spec.set_screw, "needs a hub; leave out hub_length, or use none.")
        return Hub(bore, 0.0, 0.0, None), chosen | {"set_screw": _NO_SCREW}

    screw = _set_screw(spec, bore)
    least_diameter = 2 * max(bore.reach + MIN_WALL, screw.least_hub_radius if screw else 0)
    least_length = screw.least_hub_length if screw else MIN_WALL
    diameter = spec.hub_diameter or round_up(max(least_diameter + _STURDY, 1.6 * spec.bore), 1)
    length = spec.hub_length or round_up(max(least_length, spec.bore / 2), 1)
    for key, value, least in ("hub_diameter", diameter, least_diameter), ("hub_length", length, least_length):
        if value < least - 1e-9:
            holding = " to hold the set screw" if screw else ""
            raise refusal(key, value, f"too small{holding}; use at least {round_up(least):g} mm.")
    return Hub(bore, diameter, length, screw), chosen | {
        "hub_diameter": diameter,
        "hub_length": length,
        "set_screw": screw.thread.name if screw else _NO_SCREW,
        "set_screw_nut": screw.pocket is not None if screw else None,
    }


def _bore(spec: HubSpec) -> tuple[Bore, dict[str, Any]]:
    radius = (spec.bore + spec.clearance) / 2
    if spec.bore_type == "d-flat":
        depth = spec.flat_depth or round(spec.bore / 10, 6)
        if depth > spec.bore / 3:
            raise refusal("flat_depth", depth, f"too deep; use at most {round_down(spec.bore / 3):g} mm.")
        return Bore(radius, radius - depth), {"flat_depth": depth}
    spec.refuse_unused(("flat_depth",), "unless bore_type is d-flat")
    if spec.bore_type == "round":
        return Bore(radius, radius), {}
    if (key := keyway(spec.bore)) is None:
        low, high = KEYED_SHAFTS
        raise refusal("bore", spec.bore, f"keyways are for {low} to {high} mm; change it or bore_type.")
    return Bore(radius, radius + key.hub_depth, key.width + spec.clearance), {}


def _set_screw(spec: HubSpec, bore: Bore) -> SetScrew | None:
    if spec.set_screw == _NO_SCREW:
        spec.refuse_unused(("set_screw_nut",), "with no set screw")
        return None
    steps = ((3.5, "M2"), (8, "M3"), (12, "M4"), (20, "M5"), (30, "M6"), (math.inf, "M8"))
    thread = THREADS[spec.set_screw or next(name for up_to, name in steps if spec.bore <= up_to)]
    if spec.set_screw and thread.diameter > max(spec.bore, 2):
        raise refusal("set_screw", thread.name, f"is thicker than the {spec.bore:g} mm shaft; use a smaller one.")
    pocket = None if spec.set_screw_nut is False else thread.pocket(spec.clearance)
    return SetScrew(thread, pocket, max(bore.radius, bore.seat) + MIN_WALL)
