"""An idler with its bearings, sleeve and spacers. Its axis is z, and the belt's middle is z = 0."""

from drivewright.designs import colours
from drivewright.designs.belts.pulley import as_pulley, describe, pulley_shape
from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, Pose, move
from drivewright.designs.solids import cut, placed, revolved, tube
from drivewright.kinematics.belts.idler import SPACER, Idler
from drivewright.kinematics.belts.rim import FLANGE_FOOT, Rim
from drivewright.kinematics.hardware.bought import BearingSize
from drivewright.kinematics.printing import MIN_WALL

_SHOULDER = 1.0


def spacer_and_sleeve(name: str, bearing: BearingSize, clearance: float, between: float) -> tuple[Part, Part]:
    """What bears on the inner races: outside two bearings, and `between` them. `name` is the sleeve's."""
    hole = bearing.bore + clearance
    spacer, sleeve = (tube(hole, hole + 2 * MIN_WALL, length) for length in (SPACER, between))
    return (
        Part("spacer", spacer, "Spacer that bears on an inner race", colours.ADJUSTER),
        Part(name, sleeve, "Sleeve between two bearings", colours.ADJUSTER),
    )


def roller(idler: Idler, rim: Rim | None = None) -> tuple[Part, Pose]:
    """Smooth, or with the teeth of a rim that is as wide."""
    bearing, end, side = idler.bearing, idler.length / 2, idler.width / 2
    seat, shoulder = (bearing.diameter + idler.clearance) / 2, bearing.diameter / 2 - _SHOULDER
    bore = [(seat, end), (seat, end - bearing.width), (shoulder, end - bearing.width)]
    cavity = revolved([(0, end), *bore, *((radius, -z) for radius, z in reversed(bore)), (0, -end)])
    if rim:
        shape = pulley_shape(rim, 0, 0, [placed(cavity, move(z=side))])
        return as_pulley(shape.part("toothed-idler", describe(rim), colours.DRIVEN), rim), move(z=-side)
    flange = [
        (idler.radius, side),
        (idler.radius + FLANGE_FOOT, side),
        (idler.flange_radius, end - MIN_WALL),
        (idler.flange_radius, end),
    ]
    blank = revolved([(0, -end), *((radius, -z) for radius, z in reversed(flange)), *flange, (0, end)])
    return Part("idler", cut(blank, [cavity]), f"Idler, {2 * idler.radius:.2f} mm", colours.FOLLOWER), IDENTITY


def on_screw(idler: Idler) -> list[tuple[Part, Pose]]:
    """All that its screw clamps."""
    end, width = idler.length / 2, idler.bearing.width
    spacer, sleeve = spacer_and_sleeve("idler-sleeve", idler.bearing, idler.clearance, idler.length - 2 * width)
    bearing = bought.bearing(idler.bearing)
    stack = (spacer, -end - SPACER), (bearing, -end), (sleeve, width - end), (bearing, end - width), (spacer, end)
    return [(part, move(z=z)) for part, z in stack]
