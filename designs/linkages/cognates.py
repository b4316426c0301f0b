"""The model of kind `cognates`: all three on one base, each in a colour, joined at the coupler point."""

from drivewright.designs import colours
from drivewright.designs.linkages.stack import stack_model
from drivewright.designs.mechanism import Mechanism
from drivewright.kinematics.linkages.cognates import CognatesSizing

_COLOURS = {"original": colours.DRIVER, "first": colours.LINK, "second": colours.DRIVEN}


def model(sizing: CognatesSizing) -> Mechanism:
    spec = sizing.spec
    return stack_model(spec.title, sizing.stack, spec.clearance, lambda body: _COLOURS[body.partition("-")[0]])
