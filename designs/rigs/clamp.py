"""The clamp that holds the end of a belt or rope to the rim. Heights are from the rim's underside."""

import math
from dataclasses import dataclass

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.pose import Z_TO_X, Pose, move, turn
from drivewright.designs.rigs.frame import AXIS, Rig
from drivewright.designs.solids import cut, placed, rectangle, sector
from drivewright.kinematics.rigs.frame import Frame
from drivewright.kinematics.rigs.wheel import Clamp


@dataclass(frozen=True)
class Clamps:
    """Alike, each centred on +x in its own frame."""

    frame: Frame
    clamp: Clamp
    middles: tuple[float, ...]
    """In radians, round the axis."""

    @property
    def poses(self) -> list[Pose]:
        return [turn("z", math.degrees(middle)) for middle in self.middles]

    @property
    def screws(self) -> list[Fastener]:
        """Each nut is sunk until it has a flat seat in the rim's hollow side."""
        clamp, inner = self.clamp, self.frame.wheel.inner_radius
        head = clamp.radius + clamp.thickness
        return [
            Fastener(
                clamp.thread, turn("z", side * math.degrees(clamp.angle) / 4) @ move(head, 0, z) @ Z_TO_X, head - inner
            )
            for side in (1, -1)
            for z in (clamp.thread.room, clamp.height - clamp.thread.room)
        ]

    def plate(self, inner: float, outer: float) -> cq.Solid:
        return sector(rectangle((inner, outer), (0, self.clamp.height)), -self.clamp.angle / 2, self.clamp.angle / 2)

    def drilled(self, solid: cq.Solid) -> cq.Solid:
        return cut(solid, (screw.hole() for screw in self.screws))

    def rim_tools(self, clearance: float) -> list[cq.Solid]:
        tools = [tool for s in self.screws for tool in (s.hole(), s.nut_pocket(s.thread.nut_height, clearance))]
        return [placed(tool, pose) for pose in self.poses for tool in tools]

    def add(self, rig: Rig, name: str, under: cq.Solid | None = None) -> None:
        """`under` is a plate between the belt and the rim."""
        clamp, lift = self.clamp, move(z=self.frame.rim_bottom)
        cover = self.drilled(self.plate(clamp.radius, clamp.radius + clamp.thickness))
        for pose in self.poses:
            rig.make(name, cover, "Clamp cover", colours.ADJUSTER, AXIS, lift @ pose)
            if under:
                rig.make("clamp-plate", under, "Toothed clamp plate", colours.DRIVER, AXIS, lift @ pose)
            for screw in self.screws:
                rig.placer.put_all(screw.parts(), AXIS, lift @ pose)
