"""Solids of sprockets, and the model of kind `sprocket`."""

import cadquery as cq

from drivewright.designs import colours
from drivewright.designs.hardware.hub import on_hub
from drivewright.designs.mechanism import Mechanism, Part, single_part
from drivewright.designs.pose import turn
from drivewright.designs.prisms import prism
from drivewright.designs.solids import cut, placed, side_profile, span
from drivewright.designs.wheel_data import as_wheel
from drivewright.kinematics.belts.sprocket import Sprocket, SprocketSizing
from drivewright.kinematics.hardware.hub import Hub
from drivewright.kinematics.report import Result


def sprocket_solid(sprocket: Sprocket) -> cq.Solid:
    """Its teeth taper on both sides from the pitch circle out, which leads the chain on.

    The tapers are planes: the kernel takes three times as long over a cone.
    """
    width, start, height = sprocket.chain.tooth_width, sprocket.radius, sprocket.tip_radius - sprocket.radius
    low, high = start - height / 4, start + 1.25 * height  # past the face and the tips
    wedge = [(low, -sprocket.relief / 4), (high, -sprocket.relief / 4), (high, 1.25 * sprocket.relief)]
    bevels = [side_profile(w, span(0.8 * sprocket.chain.pitch)) for w in (wedge, [(x, width - z) for x, z in wedge])]
    turns = (turn("z", 360 * index / sprocket.teeth) for index in range(sprocket.teeth))
    return cut(prism(sprocket.profile, width), (placed(bevel, pose) for pose in turns for bevel in bevels))


def describe(sprocket: Sprocket) -> str:
    return f"Sprocket {sprocket.chain.name}, {sprocket.teeth} teeth"


def sprocket_part(name: str, sprocket: Sprocket, hub: Hub) -> Part:
    solid = on_hub(sprocket_solid(sprocket), hub, sprocket.chain.tooth_width)
    table = {"chain": Result(sprocket.chain.name), "teeth": Result(sprocket.teeth), **sprocket.results()}
    return as_wheel(Part(name, solid, describe(sprocket), colours.DRIVER), table, sprocket.chain.tooth_width, hub)


def model(sizing: SprocketSizing) -> Mechanism:
    return single_part(sprocket_part(sizing.spec.title, sizing.sprocket, sizing.hub).as_made(sizing.spec.made))
