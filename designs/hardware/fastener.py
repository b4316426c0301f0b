"""A screw with its nut, and what is cut away for the two. Beyond the longest screw it is a rod with two nuts."""

from dataclasses import dataclass

import cadquery as cq

from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import Part, Placer
from drivewright.designs.pose import Pose, move
from drivewright.designs.solids import cylinder, extruded, hexagon, placed
from drivewright.kinematics.hardware.bought import LONGEST_SCREW, Thread, screw_length
from drivewright.kinematics.printing import round_up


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
        needed = max(self.grip + self.thread.nut_height, self.least_length)
        return screw_length(needed) if needed <= LONGEST_SCREW else round_up(needed + 1, 1)

    def hole(self) -> cq.Solid:
        return placed(cylinder(self.thread.hole, -self.length - 1, 1), self.pose)

    def counterbore(self, depth: float) -> cq.Solid:
        return placed(cylinder(self.thread.head_diameter + 0.8, 0, depth), self.pose)

    def nut_pocket(self, depth: float, clearance: float) -> cq.Solid:
        return placed(extruded(hexagon(self.thread.pocket(clearance).flats), -self.grip - depth, -self.grip), self.pose)

    def parts(self) -> list[tuple[Part, Pose]]:
        thread, nut = self.thread, bought.nut(self.thread)
        below = nut, self.pose @ move(z=-self.grip - thread.nut_height)
        if self.length <= LONGEST_SCREW:
            return [(bought.screw(thread, self.length), self.pose), below]
        length = self.length + round_up(thread.nut_height + 1, 1)
        stud = bought.rod(f"stud-{thread.name}x{length:g}", thread.diameter, length, threaded=True)
        return [(stud, self.pose @ move(z=length / 2 - self.length)), (nut, self.pose), below]

    def put(self, placer: Placer, body: str) -> None:
        placer.put_all(self.parts(), body)
