"""The toroid's assembly and how it moves."""

from dataclasses import replace
from functools import partial

from drivewright.designs.belts.idler import roller
from drivewright.designs.belts.toroid.balancing import add_counterweights
from drivewright.designs.belts.toroid.belt import belt
from drivewright.designs.belts.toroid.carrier import carrier_parts
from drivewright.designs.belts.toroid.cross import QUADRANTS, cross_parts, idler_pose
from drivewright.designs.belts.toroid.frame import frame_parts
from drivewright.designs.belts.toroid.pulleys import orbiting_pulley, stationary_pulley
from drivewright.designs.belts.toroid.tools import tool_parts
from drivewright.designs.mechanism import FRAME, Drive, Mechanism, Placer, Trace
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, X_UP, Z_TO_Y, Pose, move, turn
from drivewright.kinematics.belts.toroid.cross import Cross
from drivewright.kinematics.belts.toroid.layout import Layout
from drivewright.kinematics.belts.toroid.sizing import ToroidSizing
from drivewright.kinematics.belts.toroid.tools import LEG


def model(sizing: ToroidSizing) -> Mechanism:
    spec, layout, tool, carrier = sizing.spec, sizing.layout, sizing.layout.tool, sizing.layout.carrier
    placer, lies_down = Placer(), bool(tool and tool.lies_down)
    placer.put_all(frame_parts(layout.frame, spec, lies_down), FRAME, X_UP if lies_down else IDENTITY)
    if isinstance(carrier, Cross):
        placer.put_all(cross_parts(layout, carrier), "carrier")
        idler, _ = roller(carrier.idler)
        for number in range(1, len(QUADRANTS) + 1):
            placer.put(idler, f"idler-{number}")
    else:
        placer.put_all(carrier_parts(layout, carrier), "carrier")
    placer.put(belt(layout), "carrier")
    _add_pulleys(placer, layout)
    if tool:
        parts = list(tool_parts(tool, spec.clearance))
        placer.put_all(parts, "orbiting-1")
        placer.put_all(parts if tool.name == "gripper" else (), "orbiting-2", UPSIDE_DOWN)

    # The motors' angles are limited only by their mean, so swing and orbit span every pair that they can reach.
    # The odd step keeps the teeth from repeating their place from one pose to the next.
    drives = Drive("swing", *layout.swing_range, step=5), Drive("orbit", *layout.tilt_range, step=7 if tool else 14.5)
    trace = Trace("orbiting-1", (layout.point_radius, layout.point_offset, 0.0))
    motion = partial(_motion, layout)
    mechanism = Mechanism(spec.title, placer.instances, drives, motion, spec.clearance, traces=(trace,))
    if not (tool and tool.weights and isinstance(carrier, Cross)):
        return mechanism
    swinging = {body: pose for body, pose in motion(0, 0).items() if not body.startswith("stationary")}
    results, check = add_counterweights(placer, spec, tool, tool.weights, carrier, swinging)
    return replace(mechanism, instances=placer.instances, results=results, checks=(check,))


def _add_pulleys(placer: Placer, layout: Layout) -> None:
    (z, y), half_width, tool = layout.linkage.levels, layout.stationary.rim.width / 2, layout.tool
    stationary, first = stationary_pulley(layout), orbiting_pulley(layout, LEG if tool else 0)
    second = first if tool is None or tool.weights or tool.name == "gripper" else orbiting_pulley(layout, 0)
    for name, pair, seat in (
        ("stationary", (stationary, stationary), move(z=z - half_width)),
        ("orbiting", (first, second), Z_TO_Y @ move(z=y - half_width)),
    ):
        for number, side, parts in zip((1, 2), (IDENTITY, UPSIDE_DOWN), pair, strict=True):
            placer.put_all(parts, f"{name}-{number}", side @ seat)


def _motion(layout: Layout, swing: float, orbit: float) -> dict[str, Pose]:
    linkage, rest = layout.linkage, X_UP @ turn("z", 180) if layout.tool and layout.tool.lies_down else IDENTITY
    upper, lower = linkage.inverse(swing, orbit)
    carrier = rest @ turn("z", swing)
    axle = carrier @ move(linkage.a)
    poses = {
        "carrier": carrier,
        "stationary-1": rest @ turn("z", upper),
        "stationary-2": rest @ turn("z", lower),
        "orbiting-1": axle @ turn("y", -orbit),
        "orbiting-2": axle @ turn("y", orbit),
    }
    if isinstance(cross := layout.carrier, Cross):
        spin = turn("z", orbit * linkage.R / cross.idler.pitch_radius)
        for number, quadrant in enumerate(QUADRANTS, 1):
            poses[f"idler-{number}"] = carrier @ idler_pose(cross, *quadrant) @ spin
    return poses
