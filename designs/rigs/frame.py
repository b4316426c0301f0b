"""What every rig is built on, and how it moves: the axis turns by `angle`, and the motor with it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import cadquery as cq

from drivewright.designs.mechanism import FRAME, Colour, Drive, Mechanism, Part, Placer
from drivewright.designs.pose import IDENTITY, Pose, move, turn
from drivewright.kinematics.rigs.frame import Frame
from drivewright.kinematics.rigs.spec import RigSpec

AXIS = "axis"
MOTOR = "motor"
_STEP = 5.0


@dataclass
class Rig:
    """A rig under assembly."""

    spec: RigSpec
    frame: Frame
    placer: Placer = field(default_factory=Placer)

    def make(
        self,
        name: str,
        solid: cq.Solid,
        description: str,
        colour: Colour,
        body: str = FRAME,
        pose: Pose = IDENTITY,
        print_pose: Pose = IDENTITY,
        outline_level: float | None = None,
    ) -> None:
        self.put_made(
            Part(name, solid, description, colour, print_pose=print_pose, outline_level=outline_level), body, pose
        )

    def put_made(self, part: Part, body: str, pose: Pose) -> None:
        self.placer.put(part.as_made(self.spec.made), body, pose)

    def mechanism(self, others: Callable[[float], Mapping[str, Pose]] = lambda radians: {}) -> Mechanism:
        """`others` gives the poses of a rig's own bodies."""
        spec, frame = self.spec, self.frame

        def motion(angle: float) -> dict[str, Pose]:
            motor = move(frame.bracket.distance) @ turn("z", angle * frame.ratio)
            return {AXIS: turn("z", angle), MOTOR: motor, **others(math.radians(angle))}

        drive = Drive("angle", -spec.travel / 2, spec.travel / 2, min(_STEP, spec.travel / 8))
        return Mechanism(spec.title, self.placer.instances, (drive,), motion, spec.clearance)


def at(point: complex, z: float) -> Pose:
    return move(point.real, point.imag, z)
