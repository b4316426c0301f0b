"""The checks on the solids, for every kind: nothing overlaps and nothing is loose, in any pose."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import DisjointSet

from drivewright.designs.collider import Collider
from drivewright.designs.mechanism import Instance, Mechanism
from drivewright.designs.mesh import TOLERANCE
from drivewright.designs.play import check_play
from drivewright.designs.pose import Pose
from drivewright.kinematics.report import Check, at_most

_NAMED = 5  # faults listed in a message
_CONTACT_POSES = 6  # in which a moving joint is measured


@dataclass(frozen=True)
class Overlap:
    first: str
    second: str
    inputs: dict[str, float]
    """The drives' values where it was found."""

    def __str__(self) -> str:
        where = ", ".join(f"{name} {value:.4g}" for name, value in self.inputs.items())
        return f"{self.first} with {self.second}" + (f" at {where}" if where else "")


@dataclass(frozen=True)
class _Pair:
    """Two instances that come near each other, in every distinct pose in which they do."""

    first: Instance
    second: Instance
    poses: NDArray[np.float64]
    """Of the second in the first's frame."""
    samples: NDArray[np.intp]
    always_near: bool


class Survey:
    """A mechanism taken through a grid of its drives' values."""

    def __init__(self, mechanism: Mechanism) -> None:
        self._mechanism = mechanism
        self._colliders = {part: Collider(part.fitted.mesh) for part in mechanism.quantities}
        self._touching = mechanism.clearance + 4 * TOLERANCE
        names = [drive.name for drive in mechanism.drives]
        grid = itertools.product(*(drive.samples() for drive in mechanism.drives))
        self.samples = [dict(zip(names, values, strict=True)) for values in grid]
        self._pairs = list(self._near_pairs())

    def overlaps(self) -> list[Overlap]:
        """Each pair that overlaps, once."""
        found = []
        for pair in self._pairs:
            first, second = self._colliders[pair.first.part], self._colliders[pair.second.part]
            hit = next((index for index, pose in enumerate(pair.poses) if first.crosses(second, pose)), None)
            if hit is None and _buried(first, second, pair.poses[0]):
                hit = 0
            if hit is not None:
                found.append(Overlap(pair.first.name, pair.second.name, self.samples[pair.samples[hit]]))
        return found

    def loose(self) -> list[str]:
        """The instances that no chain of lasting contacts joins to the largest group."""
        groups = DisjointSet(self._mechanism.instances)

        def effort(pair: _Pair) -> tuple[int, int]:
            return len(pair.poses), len(pair.first.part.mesh.faces) + len(pair.second.part.mesh.faces)

        for pair in sorted((pair for pair in self._pairs if pair.always_near), key=effort):
            if not groups.connected(pair.first, pair.second) and self._stays_in_touch(pair):
                groups.merge(pair.first, pair.second)
        largest = max(groups.subsets(), key=len)
        return [instance.name for instance in self._mechanism.instances if instance not in largest]

    def _stays_in_touch(self, pair: _Pair) -> bool:
        first, second = self._colliders[pair.first.part], self._colliders[pair.second.part]
        spread = np.unique(np.linspace(0, len(pair.poses) - 1, _CONTACT_POSES).astype(int))
        return all(first.distance(second, pose) <= self._touching for pose in pair.poses[spread])

    def _near_pairs(self) -> Iterator[_Pair]:
        bodies: dict[str, list[Instance]] = {}
        for instance in self._mechanism.instances:
            bodies.setdefault(instance.body, []).append(instance)
        posed = [self._mechanism.body_poses(**inputs) for inputs in self.samples]
        paths = {body: np.array([poses[body] for poses in posed]) for body in bodies}

        for one, other in itertools.combinations_with_replacement(bodies, 2):
            relative = np.linalg.inv(paths[one]) @ paths[other]
            samples = self._distinct(relative)
            fixed = np.array([self._box(instance, instance.placement) for instance in bodies[one]])
            for index, second in enumerate(bodies[other]):
                poses = relative[samples] @ second.placement
                low, high = self._box(second, poses)[:, :, None]
                near = ((low - fixed[:, 1] <= self._touching) & (fixed[:, 0] - high <= self._touching)).all(axis=2)
                if one == other:
                    near[:, index:] = False
                for column in np.flatnonzero(near.any(axis=0)):
                    first, rows = bodies[one][column], near[:, column]
                    in_first = np.linalg.inv(first.placement) @ poses[rows]
                    yield _Pair(first, second, in_first, samples[rows], bool(rows.all()))

    def _distinct(self, poses: NDArray[np.float64]) -> NDArray[np.intp]:
        """Indices of the poses worth testing.

        Two drives that turn one body about one axis give it many nearly equal angles. Those at the same place
        and within half the finest step of each other count as one.
        """
        steps = [np.radians(drive.step) / 2 for drive in self._mechanism.drives if drive.unit == "°"]
        cells = np.full((3, 4), 1e-6)
        cells[:, :3] = min(steps, default=1e-6)
        return np.sort(np.unique(np.rint(poses[:, :3] / cells).astype(np.int64), axis=0, return_index=True)[1])

    def _box(self, instance: Instance, poses: Pose) -> NDArray[np.float64]:
        """Lowest and highest corner of a box round the part, for one pose or a stack of them."""
        low, high = self._colliders[instance.part].bounds
        centre = poses[..., :3, :3] @ ((low + high) / 2) + poses[..., :3, 3]
        half = np.abs(poses[..., :3, :3]) @ ((high - low) / 2)
        return np.array([centre - half, centre + half])


def _buried(first: Collider, second: Collider, pose: Pose) -> bool:
    return first.encloses(second, pose) or second.encloses(first, np.linalg.inv(pose).astype(np.float64))


def check_solids(mechanism: Mechanism) -> list[Check]:
    """None for a single part, where none could fail."""
    if len(mechanism.instances) < 2:
        return []
    survey = Survey(mechanism)
    overlaps, loose = survey.overlaps(), survey.loose()
    advice = "Mend any other failed check first; if there is none, this is a fault in Drivewright."
    return [
        at_most(
            "interference",
            len(overlaps),
            0,
            f"Pairs of parts that overlap in any of {len(survey.samples)} poses.",
            f"{_first_few([str(overlap) for overlap in overlaps])}. {advice}",
        ),
        at_most("loose_parts", len(loose), 0, "Parts that nothing holds.", f"{_first_few(loose)}. {advice}"),
        *(check_play(mechanism, play, advice) for play in mechanism.plays),
    ]


def _first_few(faults: list[str]) -> str:
    return "Found: " + "; ".join(faults[:_NAMED]) + ("; and more" if len(faults) > _NAMED else "")
