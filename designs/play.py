"""Backlash measured on the exact solids, since it is finer than their meshes."""

import itertools
import math

import cadquery as cq

from drivewright.designs.mechanism import Instance, Mechanism, Play, Probe
from drivewright.kinematics.report import Check, equal

_TOLERANCE = 0.001  # mm


def check_play(mechanism: Mechanism, play: Play, advice: str) -> Check:
    measured = play.scale * sum(gap_along(mechanism, probe) for probe in play.probes)
    meaning = "Backlash measured on the solids, along both lines of action, must be that asked for, mm."
    return equal(play.name, round(measured, 5), play.expected, _TOLERANCE, meaning, advice)


def gap_along(mechanism: Mechanism, probe: Probe) -> float:
    """The least gap between the two instances on the probe's line; negative where they overlap."""
    line, locations = cq.Edge.makeLine(probe.start, probe.end), mechanism.locations()

    def stretches(instance: Instance) -> list[list[float]]:
        inside = line.intersect(instance.part.fitted.solid.moved(locations[instance])).Edges()
        return [sorted(math.dist(end.toTuple(), probe.start) for end in edge.Vertices()) for edge in inside]

    pairs = itertools.product(stretches(probe.first), stretches(probe.second))
    return min((max(one[0] - other[-1], other[0] - one[-1]) for one, other in pairs), default=line.Length())
