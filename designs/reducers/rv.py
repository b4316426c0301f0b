"""The model of kind `rv-reducer`. From the floor up: the gears, the lower plate, the discs and the carrier."""

import math
from collections.abc import Iterator
from dataclasses import replace

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.gears.pair import flank_probe, idler, mate_data
from drivewright.designs.gears.split import SplitWheel
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.fastener import Fastener
from drivewright.designs.hardware.hub import nut_slot
from drivewright.designs.mechanism import Instance, Mechanism, Part, Play
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, Pose, move, turn
from drivewright.designs.reducers.case import add_input, add_lower_plate, add_output, evenly, holes
from drivewright.designs.reducers.kit import CARRIER, INPUT, Kit, keyed_gear
from drivewright.designs.reducers.stage import add_discs, add_ring_and_case, cams, disc_poses
from drivewright.designs.solids import cylinder, placed
from drivewright.kinematics.hardware.bought import screw_length_within
from drivewright.kinematics.printing import MIN_WALL, round_down
from drivewright.kinematics.reducers.case import GAP, SHOULDER, WASHER, Cage
from drivewright.kinematics.reducers.rv import COLLAR, POST_SOCKET, RvReducerSizing
from drivewright.kinematics.reducers.spur_stage import BRANCHES

_BRANCHES = [360 * index / BRANCHES for index in range(BRANCHES)]
_POSTS = 180 / BRANCHES


def model(sizing: RvReducerSizing) -> Mechanism:
    gears, stage, case, kit, level = sizing.gears, sizing.stage, sizing.case, Kit(sizing.spec), sizing.gear_level
    first, orbit = gears.train.meshes[0], gears.radii[-1]
    pins = add_ring_and_case(kit, case, stage)
    add_input(kit, case, level, level + gears.face.width)
    part = keyed_gear("pinion", first.first, gears.face, case.input.shaft, mate_data(first, first.second))
    pinion = kit.put(part, INPUT, move(z=level))
    in_branch = [(pinion, pinion)]
    if gears.idler_pin:
        in_branch.append(_add_idlers(kit, sizing))
    crank = list(_crank(kit, sizing))
    crank_gear, *_ = [kit.put(part, f"crank-{index}", pose) for index in range(BRANCHES) for part, pose in crank]
    in_branch.append((crank_gear, crank_gear))

    windows = holes(2 * sizing.posts.window(stage), 0, stage.width, evenly(BRANCHES, orbit, _POSTS))
    if case.input.passage:
        windows.append(cylinder(case.input.passage + 2 * stage.cycloid.eccentricity, 0, stage.width))
    disc_play = add_discs(kit, case, stage, evenly(BRANCHES, orbit), windows, pins)
    _add_cage(kit, sizing)

    def motion(angle: float) -> dict[str, Pose]:
        output = angle / sizing.ratio
        eccentric = -stage.cycloid.lobes * output
        poses = {INPUT: turn("z", angle), CARRIER: turn("z", output), **disc_poses(stage, eccentric)}
        for index, branch in enumerate(_BRANCHES):
            line = output + branch
            poses[f"crank-{index}"] = turn("z", line) @ move(orbit) @ turn("z", eccentric - line)
            if gears.idler_pin:
                spin = gears.angles(angle, line)[1] - line
                poses[f"idler-{index}"] = turn("z", line) @ move(gears.radii[1]) @ turn("z", spin)
        return poses

    teeth = sizing.spec.teeth
    return kit.mechanism(
        case,
        motion,
        [*_gear_plays(sizing, in_branch), disc_play],
        ratio=sizing.ratio,
        pitches=teeth[-1] * stage.cycloid.pins * stage.cycloid.lobes,
        shown_turns=min(max(abs(gears.crank_ratio), 2), 5),
        fastest=teeth[0] / min(teeth),
    )


def _gear_plays(sizing: RvReducerSizing, in_branch: list[tuple[Instance, Instance]]) -> Iterator[Play]:
    """`in_branch` holds each gear's lower and upper half. A split idler's lower half leads anticlockwise."""
    gears = sizing.gears
    for index, mesh in enumerate(gears.train.meshes):
        probes = (
            flank_probe(mesh, a, b, side, sizing.gear_level + gears.face.width * (0.5 - side / 4), gears.radii[index])
            for side, a, b in zip((1, -1), in_branch[index], in_branch[index + 1], strict=True)
        )
        expected, name = round(mesh.backlash - gears.taken_up, 9), f"backlash_{gears.train.names[index + 1]}"
        yield Play(tuple(probes), 1 / math.cos(mesh.working_angle), expected, name)


def _add_idlers(kit: Kit, sizing: RvReducerSizing) -> tuple[Instance, Instance]:
    """They hang from the lower plate on pins, with any lock downwards, where it can be reached.

    Returns the lower and the upper half of the first, or that one twice.
    """
    gears, spec, cage, level = sizing.gears, sizing.spec, sizing.case.cage, sizing.gear_level
    wheel, pin, data = gears.train.wheels[1], gears.idler_pin, mate_data(gears.train.meshes[0], gears.train.wheels[0])
    if gears.split:
        half, steel = replace(gears.face, width=spec.width / 2), spec.spring_material == "steel"
        upright = SplitWheel(wheel, half, gears.split.hub, gears.split.lock, steel, data).parts()
        parts = [(part, move(z=spec.width) @ UPSIDE_DOWN @ pose) for part, pose in upright]
    else:
        parts = [(idler("idler", wheel, gears.face, colours.ADJUSTER, pin, spec.clearance, data), IDENTITY)]
    put = [kit.put(part, f"idler-{index}", move(z=level) @ pose) for index in range(BRANCHES) for part, pose in parts]

    collar = kit.collar(pin, COLLAR, gears.split.hub.diameter + 4 if gears.split else 0)  # it holds any retainer
    length, gap = _idler_pin_length(cage), WASHER + gears.legroom
    for at in evenly(BRANCHES, gears.radii[1]):
        place = move(at.real, at.imag)
        kit.put(bought.rod("idler-pin", pin, length, threaded=False), CARRIER, place @ move(z=GAP + length / 2))
        kit.put(collar, CARRIER, place @ move(z=GAP))
        kit.put(kit.spacer(pin, gap), CARRIER, place @ move(z=cage.bottom - gap))
    return put[1 if gears.split else 0], put[0]


def _idler_pin_length(cage: Cage) -> float:
    return round_down(cage.bottom + cage.socket - GAP, 1)


def _crank(kit: Kit, sizing: RvReducerSizing) -> Iterator[tuple[Part, Pose]]:
    """The gear first. All three are alike, with the flat towards the first cam."""
    gears, stage, cage, level = sizing.gears, sizing.stage, sizing.case.cage, sizing.gear_level
    mesh, shaft, width = gears.train.meshes[-1], stage.shaft, stage.shaft.bearing.width
    lead = math.remainder(gears.angles(0, 0)[-1], 360 / mesh.second.teeth)
    gear = keyed_gear("crank-gear", mesh.second, gears.face, shaft, mate_data(mesh, mesh.first), flat_at=-lead)
    yield replace(gear, colour=colours.DRIVEN), move(z=level) @ turn("z", lead)
    foot, head, above_gear = level - COLLAR, cage.roof + width, level + gears.face.width
    length = round(head + COLLAR - foot, 2)
    yield bought.shaft("crank-shaft", shaft.diameter, length, shaft.flat_depth), move(z=foot + length / 2)
    yield from cams(stage, cage.deck)
    for z in foot, head:
        yield kit.collar(shaft.diameter, COLLAR), move(z=z)
    yield kit.spacer(shaft.diameter, cage.deck - width - above_gear), move(z=above_gear)
    for z in cage.deck, cage.deck + stage.cam_level(stage.discs):
        yield kit.spacer(shaft.diameter, WASHER), move(z=z)


def _add_cage(kit: Kit, sizing: RvReducerSizing) -> None:
    """Screws go up through the posts, into nuts that slide in from the carrier's rim."""
    case, gears, posts, clearance = sizing.case, sizing.gears, sizing.posts, sizing.spec.clearance
    cage, bearing, orbit, thread = case.cage, sizing.stage.shaft.bearing, gears.radii[-1], posts.thread
    cranks, between = evenly(BRANCHES, orbit), evenly(BRANCHES, orbit, _POSTS)
    seat, lip, post_top = bearing.diameter + clearance, bearing.diameter - 2 * SHOULDER, cage.roof + POST_SOCKET
    below: list[cq.Solid] = [
        *holes(seat, cage.deck - bearing.width, cage.deck, cranks),
        *holes(lip, cage.bottom, cage.deck, cranks),
    ]
    above = [
        *holes(seat, cage.roof, cage.roof + bearing.width, cranks),
        *holes(lip, cage.roof, cage.roof + bearing.width + COLLAR + GAP / 2, cranks),
        *holes(posts.diameter + clearance, cage.roof, post_top, between),
    ]
    if gears.idler_pin:
        top = GAP + _idler_pin_length(cage)
        below += holes(gears.idler_pin, cage.bottom, top, evenly(BRANCHES, gears.radii[1]))

    pocket, nut_seat = thread.pocket(clearance), post_top + MIN_WALL
    grip = screw_length_within(nut_seat + thread.nut_height - cage.bottom - thread.head_height) - thread.nut_height
    for branch in _BRANCHES:
        place = turn("z", branch + _POSTS) @ move(orbit)
        screw = Fastener(thread, place @ move(z=nut_seat - grip) @ UPSIDE_DOWN, grip)
        below += [screw.hole(), screw.counterbore(cage.top)]
        above += [placed(cylinder(thread.hole, cage.roof, nut_seat + pocket.height), place)]
        above += [placed(nut_slot(pocket, cage.radius), place @ move(z=nut_seat))]
        kit.put_all(screw.parts(), CARRIER)
    for at in cranks:
        for z in cage.deck - bearing.width, cage.roof:
            kit.put(bought.bearing(bearing), CARRIER, move(at.real, at.imag, z))
    add_lower_plate(kit, case, case.input.passage, below, holes(posts.diameter, cage.deck, post_top, between))
    add_output(kit, case, above)
