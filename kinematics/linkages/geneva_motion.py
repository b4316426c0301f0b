"""The Geneva drive whose driver rides on a coupler curve with two flat points, after Dittrich (lower signs)."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from drivewright.kinematics.linkages.motion import Array, FourBar
from drivewright.kinematics.roots import boundary


@dataclass(frozen=True)
class GenevaMotion:
    """The step is centred on crank angle 0. The wheel turns clockwise while the crank turns anticlockwise."""

    slots: int
    ground: float

    @property
    def half_step(self) -> float:
        """ψ*, in radians."""
        return math.pi / self.slots

    @cached_property
    def zeta(self) -> float:
        def too_wide(zeta: float) -> bool:
            root = math.sqrt(2 * zeta - 1)
            return 1 - zeta * root > math.tan(self.half_step) * (zeta + root)

        return boundary(too_wide, 0.5, 1.0)

    @property
    def kappa(self) -> float:
        """From AB to AK, in radians; negative."""
        return -math.acos((1 - self.zeta) / self.zeta) / 2

    @cached_property
    def linkage(self) -> FourBar:
        coupler = self.ground / math.hypot(1, self.zeta)
        return FourBar(
            (1 - self.zeta) * coupler, coupler, coupler, self.ground, cmath.rect(math.sqrt(2 / self.zeta), self.kappa)
        )

    @property
    def axis(self) -> complex:
        """Of the coupler curve's symmetry: the unit vector from B0 through the wheel's centre."""
        return 1j * cmath.rect(1, self.kappa)

    @property
    def wheel_distance(self) -> float:
        """B0C0."""
        return self.linkage.coupler * (1 - math.sqrt(2 * self.zeta - 1) / self.zeta) / math.sin(self.half_step)

    @property
    def centre(self) -> complex:
        return self.ground + self.wheel_distance * self.axis

    @property
    def dwell_angle(self) -> float:
        return math.degrees(2 * (self.half_step - self.kappa))

    @property
    def exit_angle(self) -> float:
        """The crank's; the driver enters at minus this."""
        return 180 - self.dwell_angle / 2

    def driver_radius(self, angle: ArrayLike) -> Array:
        """From the wheel's centre."""
        return np.asarray(np.abs(self.linkage.joints(angle).k - self.centre))

    def transfer(self, angle: ArrayLike) -> tuple[Array, Array, Array]:
        """Orders 0, 1 and 2: the wheel's angle from mid-step in degrees, and its derivatives in radians."""
        angle = np.asarray(angle, dtype=float)
        turns = np.rint(angle / 360)
        within = np.clip(angle - 360 * turns, -self.exit_angle, self.exit_angle)
        arm = self.linkage.joints(within).k - self.centre
        first, second = (each / arm for each in self.linkage.derivatives(within))
        stepping = np.abs(within) < self.exit_angle
        wheel = np.angle(arm / self.axis, deg=True) - turns * 360 / self.slots
        return wheel, first.imag * stepping, (second - first**2).imag * stepping


def ordinary_transfer(slots: int, angle: Array) -> tuple[Array, Array, Array]:
    """The same for an external wheel whose driver is on the crank, within half a turn of mid-step."""
    reach, limit = math.sin(math.pi / slots), 90 - 180 / slots
    driver = reach * np.exp(1j * np.radians(np.clip(angle, -limit, limit)))
    arm, stepping = 1 - driver, np.abs(angle) < limit
    first = np.asarray(-1j * driver / arm, dtype=complex)
    return np.angle(arm, deg=True), first.imag * stepping, (driver / arm - first**2).imag * stepping
