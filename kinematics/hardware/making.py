"""How a design's own parts are made."""

from typing import Literal

from drivewright.kinematics.spec import Spec, choice

Made = Literal["printed", "machined"]
WAYS = ("printed", "machined")


class MadeSpec(Spec):
    made: Made = choice("printed", WAYS, "Of plastic, or of steel")
