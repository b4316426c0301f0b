"""Profiles as dense polylines."""

import numpy as np

from drivewright.kinematics.profile import Line


def sampled(curve, count=60):
    if isinstance(curve, Line):
        return np.linspace(*curve.points, count)
    a, b, c = curve.points
    w = (c - a) / (b - a)
    centre = a + (b - a) * (w - abs(w) ** 2) / (2j * w.imag)
    return centre + (a - centre) * np.exp(1j * np.linspace(0, 2 * np.angle((b - centre) / (a - centre)), count))
