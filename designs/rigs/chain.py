"""The model of kind `chain-rig`. Each link is a body of its own."""

import cmath
import itertools
import math
from functools import partial

import cadquery as cq
import numpy as np

from drivewright.designs import colours
from drivewright.designs.assembly import Member
from drivewright.designs.belts.sprocket import describe, sprocket_part, sprocket_solid
from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import FRAME, Colour, Mechanism, Part
from drivewright.designs.pose import Pose, in_plan, turn
from drivewright.designs.rigs.build import start_rig
from drivewright.designs.rigs.duty import rig_duty
from drivewright.designs.rigs.frame import Rig, at
from drivewright.designs.rigs.motor import add_motor
from drivewright.designs.rigs.steps import state_band_steps, state_frame_steps, state_slide_step
from drivewright.designs.solids import box, cut, cylinder, fused, slot, span
from drivewright.designs.supply import Supply
from drivewright.kinematics.belts.chains import Chain
from drivewright.kinematics.rigs.bracket import Post
from drivewright.kinematics.rigs.chain import ChainRigSizing

_SIDE_PLAY = 0.02  # between an inner and an outer plate
_UNKNOWN_PIN = 0.46  # as a share of the roller's diameter; only for the picture


def model(sizing: ChainRigSizing) -> Mechanism:
    frame = sizing.frame
    path = sizing.path
    chain = path.wheel.chain

    def link_poses(turned: float) -> dict[str, Pose]:
        starts = np.array(path.rollers(turned))
        steps = np.roll(starts, -1) - starts
        poses = in_plan(starts + steps / 2, steps / np.abs(steps), frame.level)
        return {f"link-{index}": pose for index, pose in enumerate(poses)}

    middle = chain.tooth_width / 2
    wheel = Part("wheel", sprocket_solid(path.wheel), describe(path.wheel), colours.DRIVEN, outline_level=middle)
    rig = start_rig(sizing.spec, frame, wheel, link_poses)
    assembly = rig.assembly
    phase = math.degrees(path.drive_phase)
    drive = add_motor(rig, "sprocket", sprocket_part, path.drive, frame.rim_bottom, (0, chain.tooth_width), phase)
    rails = [_add_rail(rig, sizing, name, side) for name, side in (("left", 1), ("right", -1))]

    # Where a link spans the end of a strand, its rollers are a little off one pitch apart. The joints take that up.
    joint_play = chain.pitch * (math.pi / path.drive.teeth) ** 2 / 12
    parts = _links(chain, joint_play)
    links = [assembly.add(parts[index % 2], f"link-{index}") for index in range(round(path.links))]
    assembly.supply(*_as_ordered(chain, len(links), parts))
    with assembly.rated_by("static_safety", "dynamic_safety", "joint_safety"):
        for pair in itertools.pairwise([*links, links[0]]):
            assembly.connect("journal", *pair, gap=joint_play)
        for pieces in rig.segments, [drive], *([rail] for rail in rails):
            assembly.wrap(pieces, links)
    rig.couple("chain", path.wheel.teeth, path.drive.teeth)
    state_frame_steps(rig)
    assembly.step(
        "Fit the guide rails",
        "Each rail stands on posts, with its lip outwards. A threaded rod goes through each post.",
        [rig.slide, *assembly.find("post"), *rails],
    )
    state_slide_step(rig)
    fitting = (
        f"Lay the chain of {len(links)} links round both sprockets and on the rails. Close it with the connecting link "
        "on the large wheel, whose teeth hold the ends."
    )
    tension = "A chain needs no preload: take up only its slack, at the tightest place of a whole turn."
    state_band_steps(rig, "chain", links, fitting, tension)
    return assembly.finish(duty=partial(rig_duty, sizing, path.loop))


def _as_ordered(chain: Chain, count: int, links: tuple[Part, Part]) -> tuple[Supply, Supply]:
    """Returns an open length of chain, and the link that closes it to a loop of `count` links."""
    mass = links[0].mass
    length = f"{count - 1} links, {(count - 1) * chain.pitch:.0f} mm, with an inner link at each end"
    names = tuple(link.name for link in links)
    return (
        Supply("chain", "steel", f"Roller chain {chain.name}, {length}", mass=(count - 1) * mass, stands_for=names),
        Supply(
            "connecting-link",
            "steel",
            f"Connecting link for roller chain {chain.name}; it makes {count} links",
            mass=mass,
        ),
    )


def _links(chain: Chain, joint_play: float) -> tuple[Part, Part]:
    """Returns an inner and an outer link, centred on the origin and along x. A roller is one piece with its bush."""
    pin = chain.pin or _UNKNOWN_PIN * chain.roller
    ends = span(chain.pitch)
    between = chain.inner_width / 2 + chain.plate_thickness
    outside = chain.width / 2

    def plates_and_pins(low: float, high: float, diameter: float) -> cq.Solid:
        plates = (slot(chain.pitch, chain.plate_height, *z) for z in ((low, high), (-high, -low)))
        return fused(*plates, *(cylinder(diameter, -low, low, x) for x in ends))

    def link(name: str, solid: cq.Solid, colour: Colour) -> Part:
        description = f"Roller chain {chain.name}: {name} link"
        return Part(f"{name}-link", solid, description, colour, "steel", "bought", real_mass=chain.mass * chain.pitch)

    bushes = (cylinder(pin + joint_play, -outside, outside, x) for x in ends)
    inner = cut(plates_and_pins(chain.inner_width / 2, between - _SIDE_PLAY, chain.roller), bushes)
    outer = plates_and_pins(between, outside, pin)
    return link("inner", inner, colours.BLACKENED), link("outer", outer, colours.STEEL)


def _add_rail(rig: Rig, sizing: ChainRigSizing, name: str, side: int) -> Member:
    """Returns the rail on this side of y, on its posts. In its own frame it lies along +x, with the chain on z = 0."""
    rail = sizing.rail
    chain = sizing.path.wheel.chain
    length = 0, rail.line.length
    bed = box(length, (-side * rail.inside, -side * rail.outside), (-rail.thickness, 0))
    lip = box(length, (-side * rail.lip, -side * rail.outside), (0, chain.width / 2))
    start, heading = (point if side > 0 else point.conjugate() for point in rail.line.at(0))
    top = rig.frame.level - chain.width / 2
    place = at(start, top) @ turn("z", math.degrees(cmath.phase(heading)))
    member = rig.assembly.add(Part(f"guide-rail-{name}", fused(bed, lip), "Guide rail", colours.LINK), FRAME, place)
    for post in rig.frame.bracket.posts:
        if side * post.at.imag > 0:
            _add_post(rig, post, member, top - rail.thickness, top)
    return member


def _add_post(rig: Rig, post: Post, rail: Member, under: float, top: float) -> None:
    """Stands a post on the slide, up to `under` the rail. A threaded rod ties the three, with its nuts sunk."""
    assembly = rig.assembly
    axis = rig.frame.axis
    thread = axis.thread
    sunk = thread.pocket(rig.spec.clearance).height
    length = top - sunk + thread.nut_height
    part = bought.rod("post-rod", thread.diameter, round(length, 1), threaded=True)
    rod = assembly.add(part, FRAME, at(post.at, length / 2))
    part = Part("post", cylinder(2 * post.radius, 0, under - axis.plate), "Post", colours.FRAME)
    spacer = assembly.add(part, FRAME, at(post.at, axis.plate))
    assembly.tie(thread, rod, [rig.slide, spacer, rail], at(post.at, 0), (sunk, top - sunk))
