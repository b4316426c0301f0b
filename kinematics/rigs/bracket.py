"""The motor's bracket, and the slide on it that carries the motor and any posts. A point is x + iy."""

import math
from dataclasses import dataclass
from functools import cached_property

from drivewright.kinematics.hardware.bought import Thread, screw_length
from drivewright.kinematics.rigs.axis import Axis
from drivewright.kinematics.rigs.motor import GearMotor


@dataclass(frozen=True)
class Post:
    """A spacer on the slide, with a threaded rod through it."""

    at: complex
    thread: Thread

    @property
    def radius(self) -> float:
        return self.thread.room


@dataclass(frozen=True)
class Bracket:
    """A deck under z = 0 with a leg at its far end. A screw through the leg pulls the slide out by its lug."""

    axis: Axis
    motor: GearMotor
    distance: float
    posts: tuple[Post, ...] = ()

    @property
    def tension_length(self) -> float:
        return screw_length(2 * (self.axis.plate + self.axis.adjustment))

    @property
    def lug(self) -> float:
        """The x of its inner face. The screw's end must not reach the motor."""
        return self.distance + self.motor.radius + self.tension_length - 2 * self.axis.plate + self.axis.gap

    @property
    def leg(self) -> float:
        """The x of its inner face."""
        return self.lug + self.axis.plate + self.axis.adjustment

    @cached_property
    def slide_screws(self) -> list[complex]:
        """Beside the motor, and further out where a post is in the way."""
        room = self.axis.thread.room
        xs = self.distance - self.motor.radius + room, self.lug + self.axis.plate - room
        y = self.motor.radius + self.axis.gap + room
        while any(abs(complex(x, y) - post.at) < room + post.radius for x in xs for post in self.posts):
            y += 1
        return [complex(x, side * y) for x in xs for side in (1, -1)]

    @property
    def half_width(self) -> float:
        return self.slide_screws[0].imag + self.axis.thread.room

    @property
    def foot_screws(self) -> list[complex]:
        """On the pedestal's shoulder."""
        radius = self.axis.shoulder_radius
        spread = min(self.half_width - self.axis.thread.room, 0.75 * radius)
        return [complex(math.sqrt(radius**2 - y**2), y) for y in (spread * k / 3 for k in (-3, -1, 1, 3))]

    @property
    def floor(self) -> float:
        return -max(self.motor.length, 3 * self.axis.plate + 2 * self.axis.thread.room) - 2 * self.axis.gap

    def holds(self, post: Post) -> bool:
        """Whether a post clears the motor's screws and shaft, and the slide's arm to it the pedestal."""
        seen, axis = post.at - self.distance, self.axis
        on_arm = self.distance + seen * min(max(-self.distance * seen.real / abs(seen) ** 2, 0), 1)
        return (
            all(abs(seen - hole) >= post.radius + axis.thread.head_diameter / 2 + 0.5 for hole in self.motor.holes)
            and abs(seen) >= post.radius + self.motor.pilot_radius + 0.5
            and abs(on_arm) - arm_radius(post) >= axis.pedestal_radius + axis.adjustment
        )


def arm_radius(post: Post) -> float:
    return 1.5 * post.radius


def least_distance(axis: Axis, motor: GearMotor, wheels: float) -> float:
    """At which the slide has its travel. `wheels` is the sum of the two wheels' outermost radii."""
    return max(wheels, axis.pedestal_radius + motor.radius) + axis.adjustment + axis.gap
