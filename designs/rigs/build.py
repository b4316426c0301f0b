"""The steps that all rigs take, in their order."""

import cadquery as cq

from drivewright.designs.rigs.axis import add_axis, add_wheel
from drivewright.designs.rigs.bracket import add_bracket
from drivewright.designs.rigs.frame import Rig
from drivewright.kinematics.rigs.frame import Frame
from drivewright.kinematics.rigs.spec import RigSpec


def framed(spec: RigSpec, frame: Frame, name: str, description: str, ring: cq.Solid, level: float | None = None) -> Rig:
    """The axis and the bracket, with a wheel of this name cut from `ring`. `level` is that of any teeth."""
    rig = Rig(spec, frame)
    add_wheel(rig, name, description, ring, add_axis(rig, add_bracket(rig)), level)
    return rig
