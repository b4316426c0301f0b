"""Drivewright: from a few engineering inputs to a sized, collision-checked mechanism in STEP and STL."""

from typing import TYPE_CHECKING

from drivewright.api import Design, design, load
from drivewright.catalogue import KINDS as _KINDS
from drivewright.kinematics.errors import ModelError, SpecError
from drivewright.kinematics.report import Report

if TYPE_CHECKING:
    from drivewright.kinematics.belts.pulley import PulleySpec
    from drivewright.kinematics.belts.toroid.spec import ToroidSpec

__all__ = ["Design", "ModelError", "PulleySpec", "Report", "SpecError", "ToroidSpec", "design", "load"]


def __getattr__(name: str) -> object:
    """Spec classes load on first use."""
    for kind in _KINDS.values():
        if kind.spec_name == name:
            return kind.spec_class
    raise AttributeError(f"module 'drivewright' has no attribute {name!r}")
