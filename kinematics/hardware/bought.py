"""Standard screws, nuts, keys, bearings and motors. The figures and their sources are in bought.toml."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from drivewright.kinematics.tables import read_table

NUT_PLAY = 0.2
"""Least play of a nut in its pocket, mm. Even a part made to exact size has to take the nut."""


@dataclass(frozen=True)
class Thread:
    """A metric size: its socket-head screw, hexagon nut, set screw and clearance hole."""

    name: str
    diameter: float
    pitch: float
    head_diameter: float
    head_height: float
    key: float
    socket_depth: float
    hole: float
    nut_flats: float
    nut_height: float
    set_screw_key: float

    @property
    def tap_hole(self) -> float:
        return self.diameter - self.pitch

    def pocket(self, clearance: float) -> "NutPocket":
        play = max(clearance, NUT_PLAY)
        return NutPocket(self.nut_flats + play, self.nut_height + play)


@dataclass(frozen=True)
class NutPocket:
    flats: float
    height: float

    @property
    def corner_radius(self) -> float:
        return self.flats / math.sqrt(3)


@dataclass(frozen=True)
class Bearing:
    name: str
    bore: float
    diameter: float
    width: float
    static_rating: float


@dataclass(frozen=True)
class Motor:
    name: str
    side: float
    hole_spacing: float
    pilot_diameter: float
    pilot_height: float
    shaft: float

    @property
    def holes(self) -> list[tuple[float, float]]:
        half = self.hole_spacing / 2
        return [(x, y) for x in (-half, half) for y in (-half, half)]


@dataclass(frozen=True)
class Keyway:
    width: float
    hub_depth: float


_TABLE = read_table(__file__)
_Row = TypeVar("_Row")


def _rows(section: str, make: Callable[..., _Row]) -> dict[str, _Row]:
    rows = dict(_TABLE[section])
    columns = rows.pop("columns")
    return {name: make(name, **dict(zip(columns, map(float, row), strict=True))) for name, row in rows.items()}


THREADS = _rows("threads", Thread)
BEARINGS = _rows("bearings", Bearing)
MOTORS = _rows("motors", Motor)
MOTOR_THREAD = THREADS["M3"]
KEYED_SHAFTS: tuple[float, float] = (_TABLE["smallest_keyed_shaft"], _TABLE["keyways"][-1][0])


def keyway(shaft: float) -> Keyway | None:
    """The DIN 6885 keyway for a shaft diameter; None outside KEYED_SHAFTS."""
    fitting = (Keyway(width, depth) for up_to, width, depth in _TABLE["keyways"] if shaft <= up_to)
    return next(fitting, None) if shaft >= KEYED_SHAFTS[0] else None


def screw_length(at_least: float) -> float:
    """The shortest standard length that is long enough."""
    return float(next(length for length in _TABLE["screw_lengths"] if length >= at_least - 1e-9))
