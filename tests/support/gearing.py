"""Gear geometry by other routes than the product's."""

import math

import numpy as np


def off_involute(points, module, teeth, pressure_angle=20, helix_angle=0, profile_shift=0, backlash=0, internal=False):
    """Distance of points (x, y, z) from the nearest flank, by the handbook's tooth thickness at a radius."""
    x, y, z = np.transpose(points)
    normal, helix = math.radians(pressure_angle), math.radians(helix_angle)
    transverse = math.atan(math.tan(normal) / math.cos(helix))
    pitch_radius = teeth * module / math.cos(helix) / 2
    base_radius = pitch_radius * math.cos(transverse)
    at_point = np.arccos(np.minimum(base_radius / np.hypot(x, y), 1))
    half = (math.pi / 2 + 2 * profile_shift * math.tan(normal)) / teeth
    half += (backlash if internal else -backlash) / (2 * pitch_radius)
    half += math.tan(transverse) - transverse - np.tan(at_point) + at_point
    angle = np.arctan2(y, x) - z * math.tan(helix) / pitch_radius + (0 if internal else math.pi / teeth)
    return base_radius * (np.abs(angle % (math.tau / teeth) - math.pi / teeth) - half)


def rack_clearance(point, module, teeth, pressure_angle, helix_angle, profile_shift, dedendum, root_fillet, backlash):
    """The least signed distance from a point of the wheel to the cutter, while that rolls through.

    The cutter's tooth is a trapezium grown by its tip radius. On the cut outline this is zero.
    """
    angle, squeeze = math.radians(pressure_angle), math.cos(math.radians(helix_angle))
    radius, fillet = teeth * module / squeeze / 2, root_fillet * module
    datum = radius + profile_shift * module
    floor = datum - dedendum * module + fillet
    half_tooth = math.pi * module / 4 + backlash * squeeze / 2
    corner = complex(floor, half_tooth - fillet / math.cos(angle) - (datum - floor) * math.tan(angle))
    flank = complex(math.cos(angle), math.sin(angle))

    def distance(turns):
        seen = point * np.exp(-1j * (math.pi / teeth + turns))
        local = seen.real + 1j * np.abs(seen.imag + radius * turns) * squeeze - corner
        to_flank = np.abs(local - np.maximum((local / flank).real, 0) * flank)
        to_floor = np.abs(local - 1j * np.minimum(local.imag, 0))
        inside = (local.real > 0) & ((local / flank).imag < 0)
        return np.where(inside, -1, 1) * np.minimum(to_flank, to_floor) - fillet

    turns = np.linspace(-1.5, 1.5, 30001)
    best = turns[distance(turns).argmin()]
    return distance(best + np.linspace(-1e-4, 1e-4, 2001)).min()
