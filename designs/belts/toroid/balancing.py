"""A solar tracker's counterweights, cut to the masses of the solids, and what imbalance is left."""

from collections.abc import Iterable, Sequence

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from drivewright.designs import colours
from drivewright.designs.belts.toroid.cross import weight_screws
from drivewright.designs.belts.toroid.tools import PANEL, mounting_poses
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.mechanism import Instance, Part, Placer
from drivewright.designs.pose import UPSIDE_DOWN, X_UP, Z_TO_Y, Pose, move
from drivewright.designs.solids import box, cut, cylinder, span
from drivewright.kinematics.belts.toroid.balance import BELT, COUNTERBORE, SEAT, STEEL, Weight
from drivewright.kinematics.belts.toroid.counterweights import Counterweights
from drivewright.kinematics.belts.toroid.cross import Cross
from drivewright.kinematics.belts.toroid.spec import ToroidSpec
from drivewright.kinematics.belts.toroid.tools import Tool
from drivewright.kinematics.report import Check, Result, at_most

_OFF_CENTRE = 0.5  # mm; a limit of ours


def add_counterweights(
    placer: Placer, spec: ToroidSpec, tool: Tool, weights: Counterweights, cross: Cross, rest: dict[str, Pose]
) -> tuple[dict[str, Result], Check]:
    """To a placer that holds everything else. `rest` has the pose of each body that swings."""

    def weigh(*bodies: str) -> tuple[float, NDArray[np.float64]]:
        return _mass_and_moment(spec, [i for i in placer.instances if i.body in (bodies or rest)], rest)

    def imbalance() -> tuple[float, float]:
        tilting, swinging = weigh("orbiting-1")[1], weigh()[1]
        return float(np.hypot(tilting[0], tilting[2])), float(np.hypot(swinging[0], swinging[1]))

    before, screws = imbalance(), weight_screws(cross)
    for pose in screws:
        placer.put_all(Fastener(weights.heel.thread, pose @ move(z=SEAT), SEAT + 2 * cross.heel).parts(), "carrier")
    lengths = [weights.tilt.length_for_mass(weigh("orbiting-1")[1][2] / weights.tilt_lever)]
    place = move(0, weights.tilt.start, -weights.tilt_lever) @ Z_TO_Y
    put = [placer.put(_round("tilt", weights.tilt, weights.tilt_radius, lengths[0], [0]), "orbiting-1", place)]

    forwards, sideways, _ = weigh()[1]
    lengths += weights.side.length_for_moment(sideways), weights.heel.length_for_moment(forwards)
    place = Z_TO_Y @ move(z=tool.face)
    side = _round("side", weights.side, weights.side_radius, lengths[1], _seen_from(place, mounting_poses(tool)))
    put.append(placer.put(side, "orbiting-2", UPSIDE_DOWN @ place))
    place, corner = move(-cross.heel) @ X_UP, 2 * weights.heel_corner
    blank, bar = box(span(corner.imag), span(corner.real), (0, lengths[2])), f"{corner.real:g} x {corner.imag:g} mm bar"
    put.append(
        placer.put(_drilled("heel", weights.heel, blank, bar, lengths[2], _seen_from(place, screws)), "carrier", place)
    )

    after = imbalance()
    results = {
        "counterweight_masses": Result(tuple(_mass(spec, each.part) for each in put), "g", "tilt, side, heel"),
        "counterweight_lengths": Result(tuple(lengths), "mm", "of steel, to a tenth"),
        "swinging_mass": Result(weigh()[0], "g", "of the solids"),
        "imbalance_without_weights": Result(before, "g·mm", "about the tilt axis and the swing axis"),
        "imbalance": Result(after, "g·mm", "left about the two axes"),
    }
    off_centre = max(after[0] / weigh("orbiting-1")[0], after[1] / weigh()[0])
    meaning = "The centres of mass should lie on the axes; distance in mm."
    remedy = "Even the shortest weight is too heavy: add ballast to the panel, and to payload_mass."
    return results, at_most("balance", off_centre, _OFF_CENTRE, meaning, remedy).advisory()


def _mass(spec: ToroidSpec, part: Part) -> float:
    if part.name == PANEL:
        return 1000 * (spec.payload_mass or 0)
    density = spec.density / 1000 if part.made == "printed" else STEEL if part.material == "steel" else BELT
    return density * float(part.mesh.volume)


def _mass_and_moment(
    spec: ToroidSpec, instances: Sequence[Instance], rest: dict[str, Pose]
) -> tuple[float, NDArray[np.float64]]:
    masses = np.array([_mass(spec, each.part) for each in instances])
    centres = np.array([rest[each.body] @ each.placement @ [*each.part.mesh.center_mass, 1] for each in instances])
    return float(masses.sum()), masses @ centres[:, :3]


def _seen_from(place: Pose, poses: Iterable[Pose]) -> list[complex]:
    return [complex(*(np.linalg.inv(place) @ pose)[:2, 3]) for pose in poses]


def _round(name: str, weight: Weight, radius: float, length: float, holes: Sequence[complex]) -> Part:
    return _drilled(name, weight, cylinder(2 * radius, 0, length), f"{2 * radius:g} mm round bar", length, holes)


def _drilled(name: str, weight: Weight, blank: cq.Solid, bar: str, length: float, holes: Sequence[complex]) -> Part:
    steps = (weight.thread.hole, 0.0), (weight.thread.head_diameter + COUNTERBORE, SEAT)
    solid = cut(blank, (cylinder(diameter, z, length + 1, at.real, at.imag) for at in holes for diameter, z in steps))
    description = f"Counterweight: {length:g} mm of {bar}, {weight.mass(length):.0f} g"
    return Part(f"{name}-weight", solid, description, colours.STEEL, "steel", "machined")
