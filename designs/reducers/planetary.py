"""The model of kind `planetary`."""

import math
from collections.abc import Iterator
from dataclasses import replace

from drivewright.designs import colours
from drivewright.designs.gears.gear import wheel_part
from drivewright.designs.gears.pair import flank_probe, idler, mate_data, other_hand
from drivewright.designs.mechanism import FRAME, Instance, Mechanism, Part, Play
from drivewright.designs.pose import Pose, move, turn
from drivewright.designs.reducers.case import add_case, add_input, add_pinned_cage, evenly, screw_holes
from drivewright.designs.reducers.kit import CARRIER, INPUT, Kit, keyed_gear
from drivewright.designs.solids import placed
from drivewright.kinematics.gears.mesh import Mesh
from drivewright.kinematics.reducers.case import WASHER
from drivewright.kinematics.reducers.planetary import PlanetarySizing


def model(sizing: PlanetarySizing) -> Mechanism:
    spec, case, face, counts, kit = sizing.spec, sizing.case, sizing.face, sizing.counts, Kit(sizing.spec)
    (inner, outer), (bottom, top), lift = sizing.train.meshes, case.ring, move(z=case.ring[0])
    centres = evenly(counts.planets, sizing.orbit)
    add_case(kit, case)
    ring, *_ = (kit.put(part, FRAME, pose) for part, pose in _ring(sizing))
    add_input(kit, case, bottom, top)
    sun = kit.put(keyed_gear("sun", inner.first, face, case.input.shaft, mate_data(inner, inner.second)), INPUT, lift)
    wheel, data = other_hand(inner.second), mate_data(inner, inner.first)
    part = idler("planet", wheel, face, colours.DRIVEN, sizing.pin, spec.clearance, data)
    planet, *_ = (kit.put(part, f"planet-{index}", lift) for index in range(counts.planets))
    add_pinned_cage(kit, case, "planet-pin", sizing.pin, centres)
    washer = kit.spacer(sizing.pin, WASHER)
    kit.put_all(((washer, move(at.real, at.imag, z)) for at in centres for z in (bottom - WASHER, top)), CARRIER)

    start = 180 / counts.sun * (counts.planet % 2)  # so that the first planet has a gap towards the ring's tooth

    def motion(angle: float) -> dict[str, Pose]:
        poses = {INPUT: turn("z", start + angle), CARRIER: turn("z", angle / counts.ratio)}
        for index in range(counts.planets):
            line = angle / counts.ratio + 360 * index / counts.planets
            spin = inner.second_angle(start + angle, line) - line
            poses[f"planet-{index}"] = turn("z", line) @ move(sizing.orbit) @ turn("z", spin)
        return poses

    def play(name: str, mesh: Mesh, turned: float, x: float, *gears: Instance) -> Play:
        heights = ((side, bottom + mesh.best_section(side, face.helix_length, turned)) for side in (1, -1))
        probes = tuple(flank_probe(mesh, gears[0], gears[1], side, z, x) for side, z in heights)
        return Play(probes, 1 / math.cos(mesh.working_angle), spec.backlash, f"backlash_{name}")

    plays = (
        play("planet", inner, start, 0, sun, planet),
        play("ring", replace(outer, first=wheel), inner.second_angle(start), sizing.orbit, planet, ring),
    )
    shown, fastest = min(counts.ratio, 3), counts.sun / counts.planet
    return kit.mechanism(
        case, motion, plays, ratio=counts.ratio, pitches=counts.ring, shown_turns=shown, fastest=fastest
    )


def _ring(sizing: PlanetarySizing) -> Iterator[tuple[Part, Pose]]:
    """Herringbone gears cannot slide into a whole ring, so that is two helical halves, which screw on over them."""
    case, mesh, face = sizing.case, sizing.train.meshes[1], sizing.face
    layers = [("ring", mesh.second, 0.0, 0.0)]
    if face.herringbone:
        lower, half = other_hand(mesh.second), face.helix_length
        layers = [("ring-lower", lower, 0.0, 0.0), ("ring-upper", mesh.second, half, math.degrees(lower.twist(half)))]
    for name, wheel, z, angle in layers:
        tools = [placed(hole, turn("z", -angle) @ move(z=-case.ring[0] - z)) for hole in screw_holes(case)]
        own, data = replace(face, width=face.helix_length, herringbone=False), mate_data(mesh, mesh.first)
        part = wheel_part(name, wheel, own, colours.FOLLOWER, outer_diameter=2 * case.radius, tools=tools, data=data)
        yield part, move(z=case.ring[0] + z) @ turn("z", angle)
