"""All the dimensions of one toroid, and the distances that follow from them."""

import math
from dataclasses import dataclass

from drivewright.kinematics.belts.timing import TimingBelt
from drivewright.kinematics.belts.toroid.carrier import Carrier
from drivewright.kinematics.belts.toroid.cross import Cross
from drivewright.kinematics.belts.toroid.frame import Frame
from drivewright.kinematics.belts.toroid.linkage import Linkage, half_chord
from drivewright.kinematics.belts.toroid.pulleys import Axles, OrbitingPulley, StationaryPulley
from drivewright.kinematics.belts.toroid.tools import Tool
from drivewright.kinematics.printing import round_down


@dataclass(frozen=True)
class Layout:
    belt: TimingBelt
    belt_width: float
    belt_teeth: int
    linkage: Linkage
    axles: Axles
    stationary: StationaryPulley
    orbiting: OrbitingPulley
    carrier: Carrier | Cross
    frame: Frame
    tool: Tool | None
    swing_range: tuple[float, float]
    point_radius: float
    point_offset: float

    @property
    def stationary_face(self) -> float:
        """z of the upper stationary pulley's face towards the carrier."""
        return self.linkage.levels[0] - self.stationary.rim.overall_width / 2

    @property
    def orbiting_face(self) -> float:
        """y of the first orbiting pulley's face towards the carrier."""
        return self.linkage.levels[1] - self.orbiting.rim.overall_width / 2

    @property
    def stationary_axle_length(self) -> float:
        return round_down(2 * (self.stationary_face + self.stationary.axle_depth), 0.5)

    @property
    def orbiting_axle_length(self) -> float:
        return round_down(2 * (self.orbiting_face + self.orbiting.axle_depth), 0.5)

    @property
    def belt_band(self) -> tuple[float, float]:
        """The belt without its teeth: inner and outer face, measured outwards from the pitch line."""
        rims = self.stationary.rim, self.orbiting.rim
        inner = max(rim.outside_radius - rim.pitch_radius for rim in rims)
        return inner, self.belt.back - self.belt.pitch_offset

    @property
    def tilt_range(self) -> tuple[float, float]:
        return self.tool.tilt if self.tool else (-180.0, 180.0)


def belt_teeth_for(belt: TimingBelt, linkage: Linkage, reach: float) -> int:
    """The shortest belt that gives these pulleys strands at least this long."""
    return math.ceil(linkage.with_reach(reach).belt_length / belt.pitch - 1e-9)


def clear_axis_distance(stationary: StationaryPulley, orbiting: OrbitingPulley) -> float:
    """Gössner's (20) with the flanges, the hub and the mounting disc in place of bare cylinders."""
    inner, outer = stationary.rim, orbiting.rim
    radius = max(inner.flange_radius, stationary.hub.diameter / 2)
    return half_chord(radius, inner.pitch_radius - outer.overall_width / 2) + half_chord(
        orbiting.disc_radius, outer.pitch_radius - inner.overall_width / 2
    )
