"""The static loads on the carrier and the orbiting pulleys: those given, and the payload's weight."""

import cmath
import math

from drivewright.kinematics.belts.toroid.layout import Layout
from drivewright.kinematics.belts.toroid.spec import ToroidSpec

Loads = tuple[float, float, float]
"""Mψ, Mθ1 and Mθ2, in N·m."""

_GRAVITY = 9.80665e-3  # N·m for each kg and mm of lever
_STEPS = 12


def loads_at(spec: ToroidSpec, layout: Layout, psi: float, theta: float) -> Loads:
    """Without a tool the payload is at the traced point. A gripper's is on the lower jaw; a tracker's is balanced."""
    carrier, (first, second), tool = spec.carrier_torque, spec.orbit_torques, layout.tool
    weight = 0.0 if tool and tool.weights else _GRAVITY * (spec.payload_mass or 0)
    centre = (tool.payload.centre if tool else layout.point_radius) * cmath.rect(1, math.radians(theta))
    if tool and tool.lies_down:
        roll = cmath.rect(weight, math.radians(psi))
        return carrier - centre.real * roll.imag, first - centre.imag * roll.real, second
    if tool and tool.name == "gripper":
        return carrier, first, second - weight * centre.real
    return carrier, first - weight * centre.real, second


def load_cases(spec: ToroidSpec, layout: Layout) -> list[Loads]:
    """Over the whole range of motion."""
    if not spec.payload_mass:
        return [(spec.carrier_torque, *spec.orbit_torques)]
    swings, tilts = (
        [0.0, *(low + (high - low) * step / _STEPS for step in range(_STEPS + 1))]
        for low, high in (layout.swing_range, layout.tilt_range)
    )
    return [loads_at(spec, layout, psi, theta) for psi in swings for theta in tilts]


def worst_loads(spec: ToroidSpec, layout: Layout) -> Loads:
    """Those that need the most preload."""
    return max(load_cases(spec, layout), key=lambda loads: layout.linkage.min_preload(*loads))
