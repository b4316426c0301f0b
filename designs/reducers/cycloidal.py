"""The model of kind `cycloidal`."""

from drivewright.designs.mechanism import Mechanism
from drivewright.designs.pose import Pose, turn
from drivewright.designs.reducers.case import add_input, add_pinned_cage, evenly, holes
from drivewright.designs.reducers.kit import CARRIER, INPUT, Kit
from drivewright.designs.reducers.stage import add_discs, add_ring_and_case, cams, disc_poses
from drivewright.kinematics.reducers.cycloidal import CycloidalSizing


def model(sizing: CycloidalSizing) -> Mechanism:
    stage, case, kit, deck = sizing.stage, sizing.case, Kit(sizing.spec), sizing.case.cage.deck
    centres = evenly(sizing.spec.output_pins, sizing.output_radius)
    pins = add_ring_and_case(kit, case, stage)
    add_input(kit, case, deck + stage.cam_level(0), deck + stage.cam_level(stage.discs))
    kit.put_all(cams(stage, deck), INPUT)
    play = add_discs(kit, case, stage, [0], holes(sizing.hole_diameter, 0, stage.width, centres), pins)
    add_pinned_cage(kit, case, "output-pin", sizing.output_pin, centres)

    def motion(angle: float) -> dict[str, Pose]:
        return {INPUT: turn("z", angle), CARRIER: turn("z", angle / sizing.ratio), **disc_poses(stage, angle)}

    pitches = stage.cycloid.lobes * stage.cycloid.pins
    return kit.mechanism(case, motion, [play], ratio=sizing.ratio, pitches=pitches, shown_turns=3)
