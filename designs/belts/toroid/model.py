"""The toroid's assembly and how it moves."""

from functools import partial

from drivewright.designs.belts.toroid.belt import belt
from drivewright.designs.belts.toroid.carrier import carrier_parts
from drivewright.designs.belts.toroid.frame import frame_parts
from drivewright.designs.belts.toroid.pulleys import orbiting_pulley, stationary_pulley
from drivewright.designs.mechanism import FRAME, Drive, Mechanism, Placer, Trace
from drivewright.designs.pose import IDENTITY, UPSIDE_DOWN, Z_TO_Y, Pose, move, turn
from drivewright.kinematics.belts.toroid.linkage import Linkage
from drivewright.kinematics.belts.toroid.sizing import ToroidSizing


def model(sizing: ToroidSizing) -> Mechanism:
    layout, linkage = sizing.layout, sizing.linkage
    placer = Placer()
    for part, pose in frame_parts(layout.frame, sizing.spec):
        placer.put(part, FRAME, pose)
    for part, pose in [*carrier_parts(layout), (belt(layout), IDENTITY)]:
        placer.put(part, "carrier", pose)

    half_width = layout.stationary.rim.width / 2
    for pair, parts, seat in (
        ("stationary", stationary_pulley(layout), move(z=linkage.R - half_width)),
        ("orbiting", orbiting_pulley(layout), Z_TO_Y @ move(z=linkage.r - half_width)),
    ):
        for number, side in (1, IDENTITY), (2, UPSIDE_DOWN):
            for part, pose in parts:
                placer.put(part, f"{pair}-{number}", side @ seat @ pose)

    # The motors' angles are limited only by their mean, so swing and orbit span every pair that they can reach.
    # The odd step keeps the teeth from repeating their place from one pose to the next.
    drives = Drive("swing", -layout.swing, layout.swing, step=5), Drive("orbit", -180, 180, step=14.5)
    trace = Trace("orbiting-1", (layout.point_radius, layout.point_offset, 0.0))
    motion = partial(_motion, linkage)
    return Mechanism(sizing.spec.title, placer.instances, drives, motion, sizing.spec.clearance, traces=(trace,))


def _motion(linkage: Linkage, swing: float, orbit: float) -> dict[str, Pose]:
    upper, lower = linkage.inverse(swing, orbit)
    carrier = turn("z", swing)
    axle = carrier @ move(linkage.a)
    return {
        "carrier": carrier,
        "stationary-1": turn("z", upper),
        "stationary-2": turn("z", lower),
        "orbiting-1": axle @ turn("y", -orbit),
        "orbiting-2": axle @ turn("y", orbit),
    }
