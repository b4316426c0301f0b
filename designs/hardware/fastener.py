"""A screw with its nut, and what is cut away for the two."""

from dataclasses import dataclass

import cadquery as cq

from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import Part, Placer
from drivewright.designs.pose import Pose, move
from drivewright.designs.solids import cylinder, extruded, hexagon, placed
from drivewright.kinematics.hardware.bought import Thread, screw_length


@dataclass(frozen=True, eq=False)
class Fastener:
    thread: Thread
    pose: Pose
    """The head stands on its z = 0, and the shank points down."""
    grip: float
    """From the head to the nut."""
    least_length: float = 0.0

    @property
    def length(self) -> float:
        return screw_length(max(self.grip + self.thread.nut_height, self.least_length))

    def hole(self) -> cq.Solid:
        return placed(cylinder(self.thread.hole, -self.length - 1, 1), self.pose)

    def counterbore(self, depth: float) -> cq.Solid:
        return placed(cylinder(self.thread.head_diameter + 0.8, 0, depth), self.pose)

    def nut_pocket(self, depth: float, clearance: float) -> cq.Solid:
        return placed(extruded(hexagon(self.thread.pocket(clearance).flats), -self.grip - depth, -self.grip), self.pose)

    def parts(self) -> list[tuple[Part, Pose]]:
        nut_at = self.pose @ move(z=-self.grip - self.thread.nut_height)
        return [(bought.screw(self.thread, self.length), self.pose), (bought.nut(self.thread), nut_at)]

    def put(self, placer: Placer, body: str) -> None:
        for part, pose in self.parts():
            placer.put(part, body, pose)
