"""The model of kind `geneva`."""

import math

import cadquery as cq
import numpy as np

from drivewright.designs.linkages.geneva_guides import geneva_guides
from drivewright.designs.linkages.stack import by_role, stack_model
from drivewright.designs.mechanism import Mechanism
from drivewright.designs.pose import move, turn
from drivewright.designs.solids import cut, cylinder, fused, placed, rectangle, sector, slot
from drivewright.kinematics.linkages.geneva import DRIVER, LOCK, WHEEL, GenevaSizing
from drivewright.kinematics.linkages.geneva_wheel import GenevaWheel
from drivewright.kinematics.linkages.layers import BAR_RADIUS
from drivewright.kinematics.linkages.stack import LAYER_GAP, THICKNESS


def model(sizing: GenevaSizing) -> Mechanism:
    wheel = sizing.wheel
    blanks = {WHEEL: _wheel(wheel), LOCK: _lock(wheel)}
    headings = {WHEEL.body: lambda angle: complex(wheel.heading(np.array(angle)))}
    meshes = (DRIVER, WHEEL), (LOCK, WHEEL)
    mechanism = stack_model(sizing.spec, sizing.stack, by_role, blanks, headings, meshes, sizing.spindle)
    mechanism.articulation.guides += geneva_guides(sizing)
    return mechanism


def _wheel(wheel: GenevaWheel) -> cq.Solid:
    """Returns a disc with the lock's recesses, under a ring with the slots."""
    top = 2 * THICKNESS + LAYER_GAP
    count = wheel.motion.slots
    recesses = (cylinder(2 * wheel.recess_radius, 0, THICKNESS, at.real, at.imag) for at in wheel.recesses.tolist())
    start = wheel.entry_radius - 0.1  # so that the slot's round inner end is in the open
    one = placed(slot(wheel.slot_end - start, wheel.slot_width, THICKNESS, top), move((wheel.slot_end + start) / 2))
    slots = (placed(one, turn("z", 360 * index / count)) for index in range(count))
    blank = fused(
        cut(cylinder(2 * wheel.radius, 0, THICKNESS), recesses), cylinder(2 * wheel.ring_radius, THICKNESS, top)
    )
    return cut(cut(blank, [cylinder(2 * wheel.inner_radius, THICKNESS, top)]), slots).clean()


def _lock(wheel: GenevaWheel) -> cq.Solid:
    """Returns the locking segment. Its middle is on +x, as is the pin that joins it to the crank."""
    half = math.radians(wheel.lock_angle) / 2
    segment = sector(rectangle((BAR_RADIUS / 2, wheel.lock_radius), (0, THICKNESS)), -half, half)
    return fused(segment, cylinder(2 * BAR_RADIUS, 0, THICKNESS))
