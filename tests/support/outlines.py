"""Profiles as dense polylines."""

import numpy as np

from drivewright.kinematics.gears.outline import wheel_profile
from drivewright.kinematics.polyline import points_on


def sampled(curve, count=60):
    return points_on(curve, np.linspace(0, 1, count))


def outline_of(wheel, count=60):
    return np.concatenate([sampled(curve, count)[:-1] for curve in wheel_profile(wheel).curves()])
