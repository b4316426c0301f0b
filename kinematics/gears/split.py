"""Kind `split-gear`: a spur gear in two halves, twisted so that each bears on one flank of its mate."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, ClassVar

from drivewright.kinematics.errors import refusal
from drivewright.kinematics.gears.loading import Loading, LoadSpec
from drivewright.kinematics.gears.mesh import Mesh
from drivewright.kinematics.gears.meshing import MeshSpec, mesh_checks, mesh_results, size_mesh
from drivewright.kinematics.gears.split_lock import PIN, SKIRT, Annulus, ScrewLock, SpringLock, spring_options
from drivewright.kinematics.gears.stand import Post, axle, axle_check, collar_diameter
from drivewright.kinematics.gears.teeth import MAX_TEETH, Face, size_face
from drivewright.kinematics.hardware.bought import LONGEST_SCREW, THREADS
from drivewright.kinematics.hardware.hub import Hub, HubSpec, size_hub
from drivewright.kinematics.printing import MIN_WALL, round_up
from drivewright.kinematics.report import Plot, Report, Result, at_least
from drivewright.kinematics.spec import choice, number, numbers

_SPRING_KEYS = ("spring_material", "spring_height", "spring_thickness", "spring_modulus", "spring_stress")
_SCREW_KEYS = ("lock_screw", "lock_screws", "friction", "screw_force")

_ASSUMED = {"printed": (6.0, 2000.0, 15.0), "steel": (3.0, 206000.0, 600.0)}
"""Height, elastic modulus and design stress of a spring where the spec gives none. Ours, and not ratings."""


class SplitGearSpec(MeshSpec, LoadSpec, HubSpec):
    """The first gear is the split one; `width` is both halves together, and `torque` is what it must hold."""

    kind: ClassVar[str] = "split-gear"

    teeth: tuple[int, int] = numbers((40, 20), "", 4, MAX_TEETH, "Teeth of the split gear and its mate", "[40, 20]")
    backlash: float = number(0.2, "mm", 0.01, 5, "What the mesh would have unsplit, at the working pitch circle")
    lock: str = choice("spring", ("spring", "screws"), "What holds the halves twisted")
    preload_factor: float = number(1.2, "", 0.1, 10, "Torque of the spring or the screws, over the torque to hold")
    spring_material: str = choice("printed", _ASSUMED, "A steel spring is cut from sheet")
    spring_height: float | None = number(None, "mm", MIN_WALL, 200, "Along the axis; auto is 6 printed, 3 steel")
    spring_thickness: float | None = number(None, "mm", MIN_WALL, 500, "Radial; auto is the least that bears the load")
    spring_modulus: float | None = number(None, "MPa", 100, 1e6, "Auto assumes 2000 printed, 206000 steel")
    spring_stress: float | None = number(None, "MPa", 1, 3000, "Allowable; auto assumes 15 printed, 600 steel")
    lock_screw: str = choice("M3", THREADS, "Size of the locking screws")
    lock_screws: int = number(3, "", 2, 24, "Their number")
    friction: float = number(0.2, "", 0.01, 1, "Between the screwed halves; the default is an assumption")
    screw_force: float | None = number(None, "N", 1, 1e6, "What each screw clamps with; checked if given")
    mate_bore: float | None = number(None, "mm", 1, 500, "Axle of the mate")
    clearance: float = number(0.2, "mm", 0, 0.6, "Added to the diameter or width of every fit")


@dataclass(frozen=True)
class SplitGearSizing:
    spec: SplitGearSpec
    mesh: Mesh
    face: Face
    """Of one half."""
    hub: Hub
    """Its diameter is the loose half's journal, and its length is what stands above the halves and the spring."""
    lock: SpringLock | ScrewLock
    posts: tuple[Post, Post]

    @property
    def twist(self) -> float:
        """Between the halves, in radians."""
        return self.lock.room.twist

    @property
    def report(self) -> Report:
        spec, mesh, lock = self.spec, self.mesh, self.lock
        # Driving the hub half's flank, the load adds to the spring's; the other way it relieves that flank.
        torque = spec.torque + (lock.torque if isinstance(lock, SpringLock) else 0)
        loading = Loading(spec, mesh, torque, self.face.width, spec.width)
        whole = Loading(spec, mesh, spec.torque, spec.width, spec.width)
        results = {
            "twist": Result(math.degrees(self.twist), "°", "backlash/working radius"),
            "half_width": Result(self.face.width, "mm", "width/2"),
            **lock.results(self.face.width),
            "alignment_pin": Result((PIN, lock.pin_radius), "mm", "diameter, distance from the axis"),
            "flank_torque": Result(torque, "N·m", "torque + any spring's"),
            **loading.results(),
            "unsplit_contact_stress": Result(whole.contact, "MPa", "full width, no spring"),
            **mesh_results(spec, mesh, 0.0),
            **self.hub.results(),
        }
        holding = at_least(
            "holding_torque",
            lock.torque,
            spec.torque,
            "The halves must not give way under the torque, N·m.",
            "Set preload_factor to at least 1.",
        )
        checks = holding, *lock.checks(), *mesh_checks(mesh, 0.0), *loading.checks(), axle_check(self.posts)
        return Report(spec.kind, spec.values(), results, checks, (*self._notes(), *loading.notes()))

    def plots(self) -> list[Plot]:
        from drivewright.kinematics.gears.plots import mesh_plot

        return [mesh_plot(self.mesh, self.twist)]

    def _notes(self) -> Iterator[str]:
        spec = self.spec
        yield "The backlash results are those of the mesh with the halves pinned in line; released, it has none."
        if spec.lock == "screws":
            yield "Screwed halves cannot follow run-out: set them where the mesh is tightest, or it may jam."
            if not spec.screw_force:
                yield "Not checked, for want of a rating: the grip of the screws (give screw_force)."
        elif (spec.spring_modulus, spec.spring_stress) == _ASSUMED[spec.spring_material][1:]:
            yield "The spring's modulus and stress are our assumptions, not ratings: give those of your material."
        if spec.lock == "spring" and spec.spring_material == "printed":
            yield "A printed spring creeps and loses torque; use it for trials."


def size(spec: SplitGearSpec) -> SplitGearSizing:
    mesh, chosen = size_mesh(spec, spec.tooth_system())
    wheel = mesh.first
    if spec.hub_length == 0 or spec.set_screw == "none":
        key = "hub_length" if spec.hub_length == 0 else "set_screw"
        raise refusal(key, getattr(spec, key), "the hub's set screw also holds the retainer; leave this out.")
    if spec.bore == 0:
        raise refusal("bore", spec.bore, "a split gear needs a shaft; use at least 1 mm.")
    if spec.width < 2 * MIN_WALL:
        raise refusal("width", spec.width, f"is too narrow for two halves; use at least {2 * MIN_WALL:g} mm.")
    hub, hub_chosen = size_hub(spec, max(wheel.root_radius, 10))
    if hub.diameter / 2 + SKIRT - hub.bore.seat > LONGEST_SCREW - 1:
        raise refusal(
            "hub_diameter", hub.diameter, "is beyond the longest set screw; use at most 230 mm over the bore."
        )
    hub = replace(hub, screw=hub.screw and replace(hub.screw, reach=hub.diameter / 2 + SKIRT))
    twist = mesh.backlash / mesh.working_radius(wheel)
    room = Annulus((hub.diameter + spec.clearance) / 2, wheel.root_radius, twist, spec.clearance)
    lock, lock_chosen = _spring(spec, room) if spec.lock == "spring" else _screws(spec, room)

    shaft = hub_chosen["bore"]
    mate = axle("mate_bore", spec.mate_bore, mesh.second, mesh.second_centre, spec.clearance)
    face = size_face(spec, min(w.tip_radius - w.root_radius for w in mesh.wheels), spec.width / 2)
    resolved = spec.resolved(**chosen, **hub_chosen, **lock_chosen, mate_bore=mate.pin or None)
    posts = Post(0, shaft, collar_diameter(shaft), turns=True), mate
    return SplitGearSizing(resolved, mesh, face, hub, lock, posts)


def _spring(spec: SplitGearSpec, room: Annulus) -> tuple[SpringLock, dict[str, Any]]:
    spec.refuse_unused(_SCREW_KEYS, "with a spring")
    given = spec.spring_height, spec.spring_modulus, spec.spring_stress
    height, modulus, stress = (own or ours for own, ours in zip(given, _ASSUMED[spec.spring_material], strict=True))
    torque = spec.torque * spec.preload_factor
    if not (options := spring_options(room, torque, height, modulus, stress, spec.spring_thickness)):
        if any_thickness := spring_options(room, torque, height, modulus, stress, None):
            low, high = any_thickness[0].fitted.thickness, any_thickness[-1].fitted.thickness
            raise refusal(
                "spring_thickness", spec.spring_thickness, f"is too soft or does not fit; use {low:g} to {high:g} mm."
            )
        if spring_options(room, 1e-9, height, modulus, stress, None):
            reason = "would open any spring that fits too far; use more spring_height, steel, or lock = screws."
            raise refusal("torque", spec.torque, reason)
        raise refusal("teeth", spec.teeth, _no_room(room, "a spring"))
    lock = next((option for option in options if option.peak_stress <= stress), options[-1])
    chosen = {"spring_height": height, "spring_modulus": modulus, "spring_stress": stress}
    return lock, chosen | {"spring_thickness": lock.fitted.thickness}


def _screws(spec: SplitGearSpec, room: Annulus) -> tuple[ScrewLock, dict[str, Any]]:
    spec.refuse_unused(_SPRING_KEYS, "with locking screws")
    torque = spec.torque * spec.preload_factor
    lock = ScrewLock(room, THREADS[spec.lock_screw], spec.lock_screws, torque, spec.friction, spec.screw_force)
    if not lock.fits:
        raise refusal("teeth", spec.teeth, _no_room(room, f"{spec.lock_screws} {spec.lock_screw} screws"))
    least = round_up(2 * (MIN_WALL + lock.pocket.height))
    if not least <= spec.width <= 200:
        raise refusal("width", spec.width, f"does not suit {spec.lock_screw} screws; use {least:g} to 200 mm.")
    return lock, {}


def _no_room(room: Annulus, what: str) -> str:
    return (
        f"the first gear has {room.outer - room.inner:.1f} mm between hub and roots, too little for {what}; "
        "use more teeth, a larger module, a smaller bore or less backlash."
    )
