"""The model of kind `split-gear`: its halves, retainer and shaft, in mesh with the mate on a stand."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

from drivewright.designs import colours
from drivewright.designs.gears.gear import wheel_part
from drivewright.designs.gears.pair import flank_probe, idler, mate_data, mesh_drive, mesh_motion
from drivewright.designs.gears.split_lock import LockShapes, screw_shapes, spring_shapes
from drivewright.designs.gears.stand import collar, plate_depth, stand_parts
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.hub import hub_tools, screw_axis, set_screw_parts
from drivewright.designs.mechanism import FRAME, Mechanism, Part, Placer, Play
from drivewright.designs.pose import UPSIDE_DOWN, Pose, move, turn
from drivewright.designs.solids import cut, cylinder, placed
from drivewright.kinematics.gears.involute import Wheel
from drivewright.kinematics.gears.split import SplitGearSizing
from drivewright.kinematics.gears.split_lock import PIN, ScrewLock, SpringLock
from drivewright.kinematics.gears.teeth import Face
from drivewright.kinematics.hardware.hub import Hub
from drivewright.kinematics.printing import round_up
from drivewright.kinematics.report import Result


@dataclass(frozen=True)
class SplitWheel:
    """Two halves with their lock and retainer. The teeth start at z = 0."""

    wheel: Wheel
    face: Face
    """Of one half."""
    hub: Hub
    lock: SpringLock | ScrewLock
    steel_spring: bool
    data: Mapping[str, Result]

    @cached_property
    def shapes(self) -> LockShapes:
        if isinstance(self.lock, SpringLock):
            return spring_shapes(self.lock, self.face.width, self.hub.length, self.steel_spring)
        return screw_shapes(self.lock, self.face.width, self.hub.diameter)

    @property
    def top(self) -> float:
        return 2 * self.face.width + self.shapes.height + self.hub.length

    @property
    def ahead(self) -> Pose:
        """Of the hub half. Each half turns by half the twist from the middle of the mate's gap."""
        return turn("z", math.degrees(self.lock.room.twist) / 2)

    def parts(self) -> list[tuple[Part, Pose]]:
        """The hub half first, then the loose half."""
        hub_half, loose_half = self._halves()
        loose = turn("z", -math.degrees(self.lock.room.twist) / 2) @ move(z=self.face.width)
        others = ((part, self.ahead @ pose) for part, pose in (*self.shapes.parts, self._retainer()))
        return [(hub_half, self.ahead), (loose_half, loose), *others]

    def _halves(self) -> tuple[Part, Part]:
        """Each has the pin hole at the same place among its teeth, so the pin holds them in line."""
        wheel, face, hub, shapes, room = self.wheel, self.face, self.hub, self.shapes, self.lock.room
        half, journal = face.width, hub.diameter + room.clearance
        pin_hole = cylinder(PIN + room.clearance, -1, half + 1, -self.lock.pin_radius)
        on_hub_half = [cylinder(hub.diameter, half, self.top), *shapes.on_hub_half]
        from_hub_half = [pin_hole, *hub_tools(hub, 0, self.top), *shapes.from_hub_half]
        into_own_frame = turn("z", math.degrees(room.twist)) @ move(z=-half)
        lugs, slots = (
            [placed(s, into_own_frame) for s in group] for group in (shapes.on_loose_half, shapes.from_loose_half)
        )
        holes, data = (
            [pin_hole, cylinder(journal, -1, half + 1), *slots],
            {**self.data, "bore_diameter": Result(journal, "mm")},
        )
        return (
            wheel_part(
                "hub-half",
                wheel,
                face,
                colours.DRIVER,
                on_top=on_hub_half,
                tools=from_hub_half,
                hub=hub,
                data=self.data,
            ),
            wheel_part("loose-half", wheel, face, colours.LINK, on_top=lugs, tools=holes, data=data),
        )

    def _retainer(self) -> tuple[Part, Pose]:
        """The tail of the hub's set screw holds it, if there is one."""
        hub, shapes, top, clearance = self.hub, self.shapes, self.top, self.lock.room.clearance
        bottom = 2 * self.face.width + clearance
        tools = [cylinder(hub.diameter + clearance, 0, top + 1), *shapes.from_retainer]
        if hub.screw:
            hole = cylinder(hub.screw.thread.hole, 0, shapes.retainer_diameter)
            tools.append(placed(hole, screw_axis(hub.screw, top)))
        solid = placed(cut(cylinder(shapes.retainer_diameter, bottom, top), tools), move(z=-bottom))
        return Part("retainer", solid, "Retainer", colours.FRAME, print_pose=UPSIDE_DOWN), move(z=bottom)


def model(sizing: SplitGearSizing) -> Mechanism:
    spec, mesh, half = sizing.spec, sizing.mesh, sizing.face.width
    steel = spec.spring_material == "steel"
    split = SplitWheel(mesh.first, sizing.face, sizing.hub, sizing.lock, steel, mate_data(mesh, mesh.second))
    placer = Placer()
    hub_half, loose_half, *_ = (placer.put(part, "first", pose) for part, pose in split.parts())
    placer.put_all(_fixing(sizing, split.top), "first", split.ahead)
    full_face = replace(sizing.face, width=spec.width)
    mate = placer.put(
        idler(
            "mate",
            mesh.second,
            full_face,
            colours.DRIVEN,
            sizing.posts[1].pin,
            spec.clearance,
            mate_data(mesh, mesh.first),
        ),
        "second",
    )
    reach = 0.7 * max(wheel.tip_radius for wheel in mesh.wheels)
    placer.put_all(stand_parts(sizing.posts, spec.width, reach, spec.clearance), FRAME)

    probes = flank_probe(mesh, hub_half, mate, 1, half / 2), flank_probe(mesh, loose_half, mate, -1, 1.5 * half)
    play = Play(probes, 1 / math.cos(mesh.working_angle), 0.0)
    motion = partial(mesh_motion, mesh)
    return Mechanism(spec.title, placer.instances, (mesh_drive(mesh),), motion, spec.clearance, (play,))


def _fixing(sizing: SplitGearSizing, top: float) -> Iterator[tuple[Part, Pose]]:
    """The shaft, its collar and the set screw."""
    spec, post, flat = sizing.spec, sizing.posts[0], sizing.spec.flat_depth or 0.0
    yield from set_screw_parts(sizing.hub, top, post.pin / 2 - flat)
    bottom = 0.5 - plate_depth(sizing.posts)
    length = round_up(top - bottom, 1)
    yield bought.shaft("shaft", post.pin, length, flat), move(z=bottom + length / 2)
    yield collar(post), move(z=bottom + 0.5 - min(spec.clearance, 0.5))
