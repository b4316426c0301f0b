"""Sections of made parts in bending and torsion. The units are mm, N, N·mm and MPa."""

import math
from dataclasses import dataclass

HOLE_NOTCH = 2.0
"""The peak stress beside a hole, over the stress in the section that is left. It is the least for a hole in tension.

This and the other notch factors of made parts are held to finite elements by the tests.
"""


@dataclass(frozen=True)
class Rectangle:
    """Its `height` lies in the plane of bending."""

    width: float
    height: float

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def modulus(self) -> float:
        return self.width * self.height**2 / 6

    @property
    def inertia(self) -> float:
        return self.width * self.height**3 / 12

    @property
    def turned(self) -> "Rectangle":
        """The same section, bent the other way."""
        return Rectangle(self.height, self.width)

    @property
    def torsion_constant(self) -> float:
        """Roark's approximation."""
        short, long = sorted((self.width, self.height))
        return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))

    def stress(self, force: float, moment: float, side_moment: float = 0.0, torque: float = 0.0) -> float:
        """Returns √(σ² + 3τ²), with the greatest σ and τ taken together although they lie apart."""
        short, long = sorted((self.width, self.height))
        normal = force / self.area + moment / self.modulus + side_moment / self.turned.modulus
        shear = torque * (3 + 1.8 * short / long) / (long * short**2)
        return math.sqrt(normal**2 + 3 * shear**2)


@dataclass(frozen=True)
class Window:
    """A beam where an opening of this length leaves only two rails, one above the other."""

    rail: Rectangle
    height: float
    """Over both rails."""
    length: float

    def stress(self, force: float, shear: float, moment: float, side_moment: float, torque: float) -> float:
        """The rails carry the moment as a couple. The shear and the torque bend each about the opening's middle."""
        spacing = self.height - self.rail.height
        sideways = side_moment / 2 + torque / spacing * self.length / 2
        return self.rail.stress(force / 2 + moment / spacing, shear * self.length / 4, sideways)


def cantilever(force: float, moment: float, length: float, stiffness: float, beyond: float = 0.0) -> float:
    """Returns the deflection at a rigid lever `beyond` the tip, for loads at the tip and a stiffness E·I."""
    slope = (force * length**2 / 2 + moment * length) / stiffness
    return (force * length**3 / 3 + moment * length**2 / 2) / stiffness + slope * beyond
