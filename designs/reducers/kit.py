"""Collects a reducer's parts, and makes a mechanism of them."""

from collections.abc import Callable, Iterable, Mapping

from drivewright.designs import colours
from drivewright.designs.gears.gear import wheel_part
from drivewright.designs.gears.pair import steps_through_pitch
from drivewright.designs.hardware.hub import bore_tool
from drivewright.designs.mechanism import FRAME, Drive, Instance, Mechanism, Part, Placer, Play, Trace
from drivewright.designs.pose import IDENTITY, Pose, turn
from drivewright.designs.solids import placed, tube
from drivewright.kinematics.gears.involute import Wheel
from drivewright.kinematics.gears.teeth import Face
from drivewright.kinematics.hardware.hub import Hub
from drivewright.kinematics.printing import MIN_WALL
from drivewright.kinematics.reducers.case import Case, ReducerSpec
from drivewright.kinematics.reducers.input import Shaft
from drivewright.kinematics.report import Result

INPUT, CARRIER = "input", "carrier"


class Kit(Placer):
    def __init__(self, spec: ReducerSpec) -> None:
        super().__init__()
        self.spec = spec

    def put(self, part: Part, body: str = FRAME, placement: Pose = IDENTITY) -> Instance:
        """Our own parts are made as the spec says. A spring has a material of its own."""
        own = part.made == "printed" and not part.strained
        return super().put(part.as_made(self.spec.made) if own else part, body, placement)

    def collar(self, shaft: float, height: float, diameter: float = 0.0) -> Part:
        """By default it is slim enough to bear on an inner race."""
        diameter = diameter or shaft + self.spec.clearance + 2 * MIN_WALL
        return Part(
            f"collar-{shaft:g}x{diameter:.4g}x{height:.4g}",
            tube(shaft, diameter, height),
            f"Collar, pressed onto {shaft:g} mm",
            colours.ADJUSTER,
        )

    def spacer(self, shaft: float, height: float) -> Part:
        bore = shaft + self.spec.clearance
        return Part(
            f"spacer-{shaft:g}x{height:.4g}", tube(bore, bore + 2 * MIN_WALL, height), "Spacer", colours.ADJUSTER
        )

    def mechanism(
        self,
        case: Case,
        motion: Callable[[float], Mapping[str, Pose]],
        plays: Iterable[Play],
        *,
        ratio: float,
        pitches: int,
        shown_turns: float,
        fastest: float = 1.0,
    ) -> Mechanism:
        """The checks go through one turn of the output, in which the finest mesh goes through so many `pitches`.

        The input's range, for the animations, is `shown_turns`. No body turns more than `fastest` times as fast.
        """
        steps = steps_through_pitch(pitches)
        cycle = tuple(360 * abs(ratio) * step / steps for step in range(steps))
        drive = Drive("angle", 0, 360 * shown_turns, 20 / max(fastest, 1), cycle=cycle)
        trace = Trace(CARRIER, (case.output.flange_radius, 0.0, case.housing_top + case.output.flange_height))
        return Mechanism(self.spec.title, self.instances, (drive,), motion, self.spec.clearance, tuple(plays), (trace,))


def keyed_gear(
    name: str, wheel: Wheel, face: Face, shaft: Shaft, data: Mapping[str, Result], flat_at: float = 0
) -> Part:
    """A gear on a shaft whose flat points `flat_at` degrees from its first tooth."""
    tools = [placed(bore_tool(shaft.bore, -1, face.width + 1), turn("z", flat_at))] if flat_at else []
    return wheel_part(name, wheel, face, colours.DRIVER, tools=tools, hub=Hub(shaft.bore, 0, 0, None), data=data)
