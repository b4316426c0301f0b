"""The stand under a mesh: its plate, pins and collars. The gears start at z = 0."""

from collections.abc import Iterator, Sequence

from drivewright.designs import colours
from drivewright.designs.hardware import bought
from drivewright.designs.mechanism import Part
from drivewright.designs.pose import IDENTITY, Pose, move
from drivewright.designs.solids import cut, cylinder, extruded, fused, rectangle, tube
from drivewright.kinematics.gears.stand import BOSS, Post
from drivewright.kinematics.printing import round_up


def plate_depth(posts: Sequence[Post]) -> float:
    """From the gears down to the bench. A turning shaft's collar is sunk in the plate's underside."""
    return BOSS + max(max(5.0, post.pin) + (post.collar_height + 1 if post.turns else 0) for post in posts)


def collar(post: Post) -> Part:
    solid = tube(post.pin, post.collar_diameter, post.collar_height)
    name = f"collar-{post.pin:g}x{post.collar_diameter:.3g}"
    return Part(name, solid, f"Collar, pressed onto a {post.pin:g} mm pin", colours.ADJUSTER)


def stand_parts(posts: Sequence[Post], width: float, reach: float, clearance: float) -> Iterator[tuple[Part, Pose]]:
    """The plate, which goes `reach` beyond the posts, and the fixed pins with their collars."""
    bottom = -plate_depth(posts)
    xs, ys = [post.centre.real for post in posts], [post.centre.imag for post in posts]
    margin = max(reach, *(post.collar_diameter / 2 + 3 for post in posts))
    outline = rectangle((min(xs) - margin, max(xs) + margin), (min(ys) - margin, max(ys) + margin))
    plate = extruded(outline, bottom, -BOSS, 0.8 * margin)

    bosses, holes = [], []
    for post in (post for post in posts if post.pin):
        x, y = post.centre.real, post.centre.imag
        bosses.append(cylinder(post.collar_diameter, -BOSS, 0, x, y))
        holes.append(cylinder(post.pin + (clearance if post.turns else 0), bottom, 0, x, y))
        if post.turns:
            holes.append(cylinder(post.collar_diameter + 1, bottom, bottom + post.collar_height + 1, x, y))
            continue
        length = round_up(width + clearance + post.collar_height - bottom, 1)
        yield bought.rod(f"pin-{post.pin:g}x{length:g}", post.pin, length, False), move(x, y, bottom + length / 2)
        yield collar(post), move(x, y, width + clearance)
    solid = cut(fused(plate, *bosses), holes) if bosses else plate
    yield Part("base", solid, "Base plate", colours.FRAME), IDENTITY
