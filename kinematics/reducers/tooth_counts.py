"""Which tooth counts make a planetary gear, and the search among them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from drivewright.kinematics.gears.teeth import MAX_TEETH

FEWEST_TEETH = 12
"""Of any gear that a search proposes."""

_SUNS = 40  # how many sizes of sun a search tries
_NEAR = 0.005


@dataclass(frozen=True)
class Counts:
    sun: int
    planet: int
    planets: int

    @property
    def ring(self) -> int:
        return self.sun + 2 * self.planet

    @property
    def ratio(self) -> float:
        return 1 + self.ring / self.sun

    @property
    def left_over(self) -> int:
        """The assembly condition: evenly spaced planets mesh with both sun and ring only if this is 0."""
        return (self.sun + self.ring) % self.planets

    @property
    def spacing(self) -> float:
        """Between neighbouring planets' axes, in transverse modules."""
        return (self.sun + self.planet) * math.sin(math.pi / self.planets)

    def __str__(self) -> str:
        return f"sun_teeth = {self.sun} with planet_teeth = {self.planet} (ratio {self.ratio:.5g})"


Works = Callable[[Counts], bool]


def for_ratio(ratio: float, planets: int, sun: int | None, planet: int | None, works: Works) -> Counts | None:
    """The smallest set that is exact, or else the smallest within 0.5 %, or else the nearest.

    `sun` or `planet` fixes that gear.
    """

    def candidates() -> Iterator[Counts]:
        tried = 0
        for suns in [sun] if sun else range(FEWEST_TEETH, MAX_TEETH + 1):
            ideal = round(suns * (ratio - 2) / 2)
            around = range(max(ideal - planets, FEWEST_TEETH), ideal + planets + 1)
            found = [each for count in ([planet] if planet else around) if works(each := Counts(suns, count, planets))]
            yield from found
            tried += bool(found) and not planet
            if tried >= _SUNS:
                return

    def rank(counts: Counts) -> tuple[float, int]:
        error = abs(counts.ratio / ratio - 1)
        return (0 if error < 1e-9 else max(error, _NEAR)), counts.ring

    return min(candidates(), key=rank, default=None)


def nearest(counts: Counts, works: Works) -> Counts | None:
    """The set that works with the fewest teeth changed; of those, the nearest in ratio."""
    steps = range(-8, 9)
    others = (Counts(counts.sun + a, counts.planet + b, counts.planets) for a in steps for b in steps)
    return min(
        (
            other
            for other in others
            if min(other.sun, other.planet) >= min(counts.sun, counts.planet, FEWEST_TEETH) and works(other)
        ),
        key=lambda other: (
            abs(other.sun - counts.sun) + abs(other.planet - counts.planet),
            abs(other.ratio - counts.ratio),
        ),
        default=None,
    )
