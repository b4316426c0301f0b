"""Play from a log of a gear turned back and forth: the driver's lead where the driven gear passes zero."""

import itertools

import numpy as np
from numpy.typing import NDArray

from drivewright.kinematics.errors import refusal
from drivewright.kinematics.measurements import read_columns

_BAND = 0.3  # of the driven gear's amplitude: a passage must cross all of it, so noise makes none


def reversal_plays(driver: NDArray[np.float64], driven: NDArray[np.float64]) -> list[float]:
    """One figure for each two passages in turn, in the driver's unit.

    Zero is the middle of the driven gear's swing, so its offset, scale and sign do not matter.
    """
    low, high = np.percentile(driven, [1, 99])
    driven = driven - (low + high) / 2
    outside = np.flatnonzero(np.abs(driven) > _BAND * (high - low) / 2)
    passages = np.flatnonzero(np.diff(np.sign(driven[outside])))
    leads = []
    for start, end in zip(outside[passages], outside[passages + 1], strict=True):
        # A line through the passage, its ends left out where they may lie in a standstill.
        inside = slice(start + 1, end) if end - start > 4 else slice(start, end + 1)
        slope = (driver[end] - driver[start]) / (driven[end] - driven[start])
        at_zero = float(np.mean(driver[inside] - slope * driven[inside]))
        leads.append((at_zero, np.sign(driver[end] - driver[start])))
    pairs = itertools.pairwise(leads)
    return [float(way * (after - before)) for (before, earlier), (after, way) in pairs if way != earlier]


def trace_plays(path: str, columns: tuple[int, int] | None, probe_radius: float | None) -> list[float]:
    """The same from a file, in degrees of the driver."""
    driver, driven = read_columns("trace", path, ("driver", "driven"), columns)
    is_angle = driver.unit in ("°", "deg", "rad")
    if probe_radius and is_angle:
        raise refusal("probe_radius", probe_radius, f"has no effect on a trace in {driver.unit}; leave it out.")
    if not probe_radius and driver.unit and not is_angle:
        raise refusal(
            "probe_radius", "auto", f"the trace is in {driver.unit}; give the probe's distance from the axis."
        )
    plays = np.array(reversal_plays(driver.millimetres, driven.values))
    if not len(plays):
        raise refusal(
            "trace", path, "both gears must turn back, and the driven one pass mid-swing both ways; log a whole cycle."
        )
    if plays.mean() < -max(plays.std(), 0.005 * np.ptp(driver.millimetres)):
        swapped = [driven.number, driver.number]
        raise refusal("trace", path, f"the driven gear leads the driver; set columns = {swapped}.")
    if probe_radius:
        plays = np.arctan(plays / probe_radius)  # Lehner (99)
    return [float(play) for play in (np.degrees(plays) if probe_radius or driver.unit == "rad" else plays)]
