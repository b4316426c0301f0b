"""The model of kind `planetary`."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from drivewright.designs import colours
from drivewright.designs.articulation import FRAME, Articulation
from drivewright.designs.assembly import Assembly, Blank, Member
from drivewright.designs.duty import Duty
from drivewright.designs.gears.collars import add_spacer
from drivewright.designs.gears.gear import wheel_blank
from drivewright.designs.gears.mesh import couple_gears, flank_probe, mate_data, other_hand
from drivewright.designs.mechanism import Mechanism, Play
from drivewright.designs.pose import Pose, move, turn
from drivewright.designs.reducers.axle import axle_hub, run_on_pin
from drivewright.designs.reducers.cage import add_pinned_cage
from drivewright.designs.reducers.case import CaseMembers, above, add_case, evenly
from drivewright.designs.reducers.drive import CARRIER, INPUT, input_drive, output_trace, state_shafts
from drivewright.designs.reducers.duty import even_shares, reducer_duty
from drivewright.designs.reducers.input import add_input, fix_on_flat
from drivewright.designs.reducers.steps import state_closing_steps, state_input_step
from drivewright.kinematics.gears.mesh import Mesh
from drivewright.kinematics.reducers.case import WASHER
from drivewright.kinematics.reducers.planetary import PlanetarySizing


def model(sizing: PlanetarySizing) -> Mechanism:
    spec = sizing.spec
    case = sizing.case
    counts = sizing.counts
    mesh = sizing.train.meshes[0]
    bottom, top = case.ring
    drive = input_drive(counts.ratio, counts.ring, min(counts.ratio, 3), counts.sun / counts.planet)
    assembly = Assembly(
        spec.title, spec.chosen_material, spec.clearance, (drive,), partial(_motion, sizing), nuts=spec.nuts
    )
    fixed = add_case(assembly, case, _ring_layers(sizing))

    shaft = add_input(assembly, case, fixed.base, bottom, top)
    hub = case.input.shaft.hub
    blank = wheel_blank("sun", mesh.first, sizing.face, colours.DRIVER, mate_data(mesh, mesh.second), hub=hub)
    sun = assembly.add(blank, INPUT, move(z=bottom))
    with assembly.rated_by("input_hub"):
        fix_on_flat(assembly, case.input.shaft, sun, shaft, bottom, sizing.face.width)

    planets = _add_planets(assembly, sizing, fixed.housing)
    for planet in planets:
        with assembly.rated_by("root_safety_planet", "contact_safety_planet"):
            assembly.connect("mesh", planet, sun, gap=spec.backlash)
        with assembly.rated_by("root_safety_ring", "contact_safety_ring"):
            assembly.connect("mesh", planet, *fixed.rings, gap=spec.backlash)
    state_input_step(assembly, case, fixed, shaft)
    _state_gear_steps(assembly, sizing, fixed, sun, planets)
    state_closing_steps(assembly, case, fixed)
    _state_joints(assembly.articulation, sizing)
    return assembly.finish(
        plays=_plays(sizing, sun, planets[0], fixed.rings[0]), traces=(output_trace(case),), duty=partial(_duty, sizing)
    )


def _state_gear_steps(
    assembly: Assembly, sizing: PlanetarySizing, fixed: CaseMembers, sun: Member, planets: list[Member]
) -> None:
    washers = assembly.find("spacer-*")
    assembly.step(
        "Lay the lower plate in the base",
        "Press the planets' pins into the plate first, flush with its underside. Put a washer on each pin.",
        [*assembly.find("lower-plate"), *washers[0::2]],
        [fixed.base, *assembly.find("lower-plate")],
    )
    if sizing.face.herringbone:
        length = sizing.face.helix_length
        pitch = math.tau * length / sizing.train.meshes[1].second.twist(length)
        assembly.step(
            "Mesh the gears",
            "Herringbone gears cannot slide into each other. Set the planets evenly round the sun, and screw one half "
            "of the ring onto them from each side, until the holes of the halves are in line.",
            [sun, *planets, *fixed.rings],
            helical=dict(zip(fixed.rings, (-pitch, pitch), strict=True)),
        )
        text = "Lower them as one onto the pins, with the flat of the sun's bore on that of the shaft."
        assembly.step("Put the gears in", text, [fixed.base, sun])
    else:
        text = "Lay the ring on the base, and put the planets on their pins. Then press the sun onto the shaft's flat."
        assembly.step("Put the gears in", text, [fixed.base, *fixed.rings, *planets, sun])
    assembly.step(
        "Press the carrier on",
        "Put a washer on each pin. Press the carrier down until the planets have just enough end play to turn.",
        [fixed.base, *washers[1::2], *assembly.find("carrier")],
    )


def _add_planets(assembly: Assembly, sizing: PlanetarySizing, housing: Member) -> list[Member]:
    """Adds the cage, and returns the planets that turn on its pins between two washers."""
    mesh = sizing.train.meshes[0]
    bottom, top = sizing.case.ring
    centres = evenly(sizing.counts.planets, sizing.orbit)
    hub = axle_hub(sizing.axle, assembly.clearance)
    blank = wheel_blank(
        "planet", other_hand(mesh.second), sizing.face, colours.DRIVEN, mate_data(mesh, mesh.first), hub=hub
    )
    planets = [assembly.add(blank, f"planet-{index}", move(z=bottom)) for index in range(len(centres))]
    with assembly.rated_by("planet_pins"):
        _, pins = add_pinned_cage(assembly, sizing.case, housing, "planet-pin", sizing.axle.pin, centres)
    for planet, pin in zip(planets, pins, strict=True):
        run_on_pin(assembly, sizing.axle, planet, pin, sizing.face.width)
    for pin, centre in zip(pins, centres, strict=True):
        for z in bottom - WASHER, top:
            add_spacer(assembly, pin, sizing.axle.pin, WASHER, above(centre, z))
    return planets


def _ring_layers(sizing: PlanetarySizing) -> Iterator[tuple[Blank, Pose]]:
    """Yields the ring. Herringbone gears cannot slide into a whole one, so theirs is two helical halves."""
    case = sizing.case
    mesh = sizing.train.meshes[1]
    face = replace(sizing.face, width=sizing.face.helix_length, herringbone=False)
    layers = [("ring", mesh.second, move(z=case.ring[0]))]
    if sizing.face.herringbone:
        lower = other_hand(mesh.second)
        upper_pose = move(z=case.ring[0] + face.width) @ turn("z", math.degrees(lower.twist(face.width)))
        layers = [("ring-lower", lower, move(z=case.ring[0])), ("ring-upper", mesh.second, upper_pose)]
    data = mate_data(mesh, mesh.first)
    for name, wheel, pose in layers:
        yield wheel_blank(name, wheel, face, colours.FOLLOWER, data, outer_diameter=2 * case.radius), pose


def _sun_angle_at_rest(sizing: PlanetarySizing) -> float:
    """Returns the angle at which the first planet has a gap towards a tooth of the ring."""
    return 180 / sizing.counts.sun * (sizing.counts.planet % 2)


def _motion(sizing: PlanetarySizing, angle: float) -> dict[str, Pose]:
    sun = _sun_angle_at_rest(sizing) + angle
    output = angle / sizing.ratio
    poses = {INPUT: turn("z", sun), CARRIER: turn("z", output)}
    for index in range(sizing.counts.planets):
        direction = output + 360 * index / sizing.counts.planets
        spin = sizing.train.meshes[0].second_angle(sun, direction) - direction
        poses[f"planet-{index}"] = turn("z", direction) @ move(sizing.orbit) @ turn("z", spin)
    return poses


def _state_joints(joints: Articulation, sizing: PlanetarySizing) -> None:
    with_sun, with_ring = sizing.train.meshes
    state_shafts(joints, sizing.spec.torque)
    for index in range(sizing.counts.planets):
        planet = f"planet-{index}"
        joints.revolute(planet, CARRIER)
        couple_gears(joints, with_sun, INPUT, planet, CARRIER)
        couple_gears(joints, with_ring, planet, FRAME, CARRIER)


def _duty(sizing: PlanetarySizing) -> Duty:
    """The pins stand on the carrier alone. What the lower plate takes off them is left out."""
    centres = evenly(sizing.counts.planets, sizing.orbit)
    works = even_shares("planet-pin", centres, sizing.spec.torque * sizing.ratio, sum(sizing.case.ring) / 2)
    return reducer_duty(sizing.spec, sizing.case, sizing.ratio, works)


def _plays(sizing: PlanetarySizing, sun: Member, planet: Member, ring: Member) -> tuple[Play, Play]:
    def play(name: str, mesh: Mesh, first: Member, second: Member, angle: float, x: float) -> Play:
        """The first gear stands at this angle, with its axis at `x`."""
        heights = {
            side: mesh.best_section(side, sizing.face.helix_length, angle, sizing.face.chamfer) for side in (1, -1)
        }
        probes = (flank_probe(mesh, first, second, side, sizing.case.ring[0] + z, x) for side, z in heights.items())
        return Play(tuple(probes), 1 / math.cos(mesh.working_angle), sizing.spec.backlash, name)

    inner, outer = sizing.train.meshes
    outer = replace(outer, first=other_hand(inner.second))
    rest = _sun_angle_at_rest(sizing)
    return (
        play("backlash_planet", inner, sun, planet, rest, 0),
        play("backlash_ring", outer, planet, ring, inner.second_angle(rest), sizing.orbit),
    )
