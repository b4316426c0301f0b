"""The model of kind `split-gear`: its halves, retainer and shaft, in mesh with the mate on a stand."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from drivewright.designs import colours
from drivewright.designs.gears.gear import wheel_part
from drivewright.designs.gears.pair import flank_probe, idler, mate_data, mesh_drive, mesh_motion
from drivewright.designs.gears.split_lock import LockShapes, screw_shapes, spring_shapes
from drivewright.designs.gears.stand import collar, plate_depth, stand_parts
from drivewright.designs.hardware import bought
from drivewright.designs.hardware.hub import bore_tool, hub_tools, screw_axis, set_screw_parts
from drivewright.designs.mechanism import FRAME, Mechanism, Part, Placer, Play
from drivewright.designs.pose import UPSIDE_DOWN, Pose, move, turn
from drivewright.designs.solids import cut, cylinder, placed
from drivewright.kinematics.gears.split import SplitGearSizing
from drivewright.kinematics.gears.split_lock import PIN, SpringLock
from drivewright.kinematics.hardware.hub import Bore
from drivewright.kinematics.printing import round_up
from drivewright.kinematics.report import Result


def model(sizing: SplitGearSizing) -> Mechanism:
    spec, mesh, lock, half = sizing.spec, sizing.mesh, sizing.lock, sizing.face.width
    if isinstance(lock, SpringLock):
        shapes = spring_shapes(lock, half, sizing.hub.length, spec.spring_material == "steel")
    else:
        shapes = screw_shapes(lock, half, sizing.hub.diameter)
    top = spec.width + shapes.height + sizing.hub.length

    # Each half turns by half the twist from the middle of the mate's gap, the hub half anticlockwise.
    ahead, behind = turn("z", math.degrees(sizing.twist) / 2), turn("z", -math.degrees(sizing.twist) / 2)
    placer = Placer()
    hub_part, loose_part = _halves(sizing, shapes, top)
    hub_half = placer.put(hub_part, "first", ahead)
    loose_half = placer.put(loose_part, "first", behind @ move(z=half))
    for part, pose in (*shapes.parts, *_fixing(sizing, shapes, top)):
        placer.put(part, "first", ahead @ pose)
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
    for part, pose in stand_parts(sizing.posts, spec.width, reach, spec.clearance):
        placer.put(part, FRAME, pose)

    probes = flank_probe(mesh, hub_half, mate, 1, half / 2), flank_probe(mesh, loose_half, mate, -1, 1.5 * half)
    play = Play(probes, 1 / math.cos(mesh.working_angle), 0.0)
    motion = partial(mesh_motion, mesh)
    return Mechanism(spec.title, placer.instances, (mesh_drive(mesh),), motion, spec.clearance, (play,))


def _halves(sizing: SplitGearSizing, shapes: LockShapes, top: float) -> tuple[Part, Part]:
    """Each has the pin hole at the same place among its teeth, so the pin holds them in line."""
    wheel, face, hub, clearance = sizing.mesh.first, sizing.face, sizing.hub, sizing.spec.clearance
    half = face.width
    pin_hole = cylinder(PIN + clearance, -1, half + 1, -sizing.lock.pin_radius)
    on_hub_half = [cylinder(hub.diameter, half, top), *shapes.on_hub_half]
    from_hub_half = [pin_hole, *hub_tools(hub, 0, top), *shapes.from_hub_half]
    into_own_frame = turn("z", math.degrees(sizing.twist)) @ move(z=-half)
    lugs, slots = (
        [placed(s, into_own_frame) for s in group] for group in (shapes.on_loose_half, shapes.from_loose_half)
    )
    data, bore = mate_data(sizing.mesh, sizing.mesh.second), {"bore_diameter": Result(hub.diameter + clearance, "mm")}
    journal = cylinder(hub.diameter + clearance, -1, half + 1)
    return (
        wheel_part(
            "hub-half", wheel, face, colours.DRIVER, on_top=on_hub_half, tools=from_hub_half, hub=hub, data=data
        ),
        wheel_part(
            "loose-half", wheel, face, colours.LINK, on_top=lugs, tools=[pin_hole, journal, *slots], data=data | bore
        ),
    )


def _fixing(sizing: SplitGearSizing, shapes: LockShapes, top: float) -> Iterator[tuple[Part, Pose]]:
    """The retainer, the shaft, and the one set screw: its point is on the shaft and its tail in the retainer."""
    spec, hub, post = sizing.spec, sizing.hub, sizing.posts[0]
    assert hub.screw, "the sizing refuses a split gear without one"
    tools = [
        cylinder(hub.diameter + spec.clearance, 0, top + 1),
        placed(cylinder(hub.screw.thread.hole, 0, shapes.retainer_diameter), screw_axis(hub.screw, top)),
        *shapes.from_retainer,
    ]
    retainer = cut(cylinder(shapes.retainer_diameter, spec.width + spec.clearance, top), tools)
    own_frame = move(z=-spec.width - spec.clearance)
    part = Part("retainer", placed(retainer, own_frame), "Retainer", colours.FRAME, print_pose=UPSIDE_DOWN)
    yield part, move(z=spec.width + spec.clearance)

    seat = post.pin / 2 - (spec.flat_depth or 0)
    yield from set_screw_parts(hub, top, seat)
    bottom = 0.5 - plate_depth(sizing.posts)
    length = round_up(top - bottom, 1)
    shaft = bought.rod("shaft", post.pin, length, threaded=False)
    if spec.flat_depth:
        solid = bore_tool(Bore(post.pin / 2, seat), -length / 2, length / 2)
        shaft = replace(shaft, solid=solid, description=f"{shaft.description}, with a {spec.flat_depth:g} mm flat")
    yield shaft, move(z=bottom + length / 2)
    yield collar(post), move(z=bottom + 0.5 - min(spec.clearance, 0.5))
