"""Kind `toroid`: from the spec to every dimension and load."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from drivewright.kinematics.belts.rim import default_flange_height, pulley_width, size_rim
from drivewright.kinematics.belts.timing import BELTS, TimingBelt
from drivewright.kinematics.belts.toroid import carrier, frame, pulleys
from drivewright.kinematics.belts.toroid.layout import Layout, belt_teeth_for, clear_axis_distance
from drivewright.kinematics.belts.toroid.linkage import Linkage, min_twist_length
from drivewright.kinematics.belts.toroid.reporting import toroid_report
from drivewright.kinematics.belts.toroid.spec import MAX_AXIS_DISTANCE, ToroidSpec
from drivewright.kinematics.errors import refusal
from drivewright.kinematics.printing import round_up
from drivewright.kinematics.report import Plot, Report

if TYPE_CHECKING:
    from drivewright.kinematics.belts.toroid.motion import OrbitingPoint

_TWIST_MARGIN = 1.25
_PRELOAD_MARGIN = 1.5
_LEAST_PRELOAD = 5.0  # N; keeps an unloaded belt straight


@dataclass(frozen=True)
class ToroidSizing:
    spec: ToroidSpec
    layout: Layout
    wanted_axis_distance: float | None = None

    @property
    def linkage(self) -> Linkage:
        """Forward and inverse kinematics, and statics."""
        return self.layout.linkage

    @property
    def point(self) -> "OrbitingPoint":
        """Position, velocity and acceleration of the spec's traced point."""
        from drivewright.kinematics.belts.toroid.motion import OrbitingPoint

        return OrbitingPoint(self.linkage.a, self.layout.point_offset, self.layout.point_radius)

    @property
    def report(self) -> Report:
        return toroid_report(self.spec, self.layout, self.wanted_axis_distance)

    def plots(self) -> Iterator[Plot]:
        from drivewright.kinematics.belts.toroid.plots import toroid_plots

        return toroid_plots(self.spec, self.layout, self.point)


def size(spec: ToroidSpec) -> ToroidSizing:
    belt = BELTS[spec.belt]
    belt_width = spec.belt_width or belt.default_width
    width = pulley_width("pulley_width", spec.pulley_width, belt_width)
    inner, outer = (
        size_rim(belt, key, getattr(spec, key), width, default_flange_height(belt), spec.groove_clearance)
        for key in ("stationary_teeth", "orbiting_teeth")
    )
    axles = pulleys.choose_axles(spec, inner, outer)
    stationary = pulleys.size_stationary(spec, inner, axles)
    headroom = frame.plate_height(stationary, outer.pitch_radius) - frame.RUNNING_GAP
    orbiting = pulleys.size_orbiting(spec, outer, axles, headroom)
    tensioner = carrier.size_tensioner(axles, spec.tension_travel or carrier.default_travel(orbiting))

    shortest = Linkage(inner.pitch_radius, outer.pitch_radius, carrier.room_for_tensioner(stationary, tensioner))
    comfortable = max(
        shortest.a,
        _TWIST_MARGIN * min_twist_length(belt_width),
        clear_axis_distance(stationary, orbiting) + tensioner.travel,
        1.5 * (inner.flange_radius + orbiting.disc_radius),
    )
    belt_teeth = _belt_teeth(spec, belt, shortest, comfortable)
    linkage = Linkage.on_belt(shortest.r, shortest.R, belt_teeth * belt.pitch)

    least_preload = linkage.min_preload(spec.carrier_torque, *spec.orbit_torques)
    outer_face = linkage.r - outer.overall_width / 2 + orbiting.length
    layout = Layout(
        belt=belt,
        belt_width=belt_width,
        belt_teeth=belt_teeth,
        linkage=linkage,
        axles=axles,
        stationary=stationary,
        orbiting=orbiting,
        carrier=carrier.size_carrier(linkage.a, stationary, orbiting, axles, tensioner),
        frame=frame.size_frame(spec, linkage, stationary),
        preload=_given_or(spec.preload, round_up(max(_PRELOAD_MARGIN * least_preload, _LEAST_PRELOAD))),
        point_radius=_given_or(spec.point_radius, orbiting.mount_circle / 2),
        point_offset=_given_or(spec.point_offset, round(outer_face, 3)),
    )
    resolved = spec.resolved(
        belt_width=belt_width,
        belt_teeth=belt_teeth,
        axis_distance=None,
        pulley_width=width,
        preload=layout.preload,
        bearing=axles.bearing.name,
        tension_travel=tensioner.travel,
        column_distance=layout.frame.column_distance,
        mount_circle=orbiting.mount_circle,
        point_radius=layout.point_radius,
        point_offset=layout.point_offset,
    )
    return ToroidSizing(resolved, layout, spec.axis_distance)


def _given_or(given: float | None, chosen: float) -> float:
    return chosen if given is None else given


def _belt_teeth(spec: ToroidSpec, belt: TimingBelt, shortest: Linkage, comfortable: float) -> int:
    """The stock belt given, the one nearest the axis distance given, or a comfortable one in whole tens."""
    chosen = 10 * math.ceil(belt_teeth_for(belt, shortest, comfortable) / 10)
    teeth = spec.belt_teeth or chosen
    if spec.axis_distance is not None:
        teeth = round(replace(shortest, a=spec.axis_distance).belt_length / belt.pitch)
        if spec.belt_teeth not in (None, teeth):
            reason = f"needs a belt of {teeth} teeth, but belt_teeth = {spec.belt_teeth}; set one to auto."
            raise refusal("axis_distance", spec.axis_distance, reason)

    key = "belt_teeth" if spec.axis_distance is None else "axis_distance"
    if teeth < belt_teeth_for(belt, shortest, shortest.a):
        enough = Linkage.on_belt(shortest.r, shortest.R, chosen * belt.pitch).a
        reason = (
            f"too short to hold the carrier and its tensioner, which need an axis distance of "
            f"{round_up(shortest.a):g} mm; a belt of {chosen} teeth ({enough:g} mm) also has room to twist."
        )
        raise refusal(key, getattr(spec, key), reason)
    if teeth > (most := belt_teeth_for(belt, shortest, MAX_AXIS_DISTANCE)):
        raise refusal(key, teeth, f"makes the arm over {MAX_AXIS_DISTANCE} mm long; use at most {most}.")
    return teeth
