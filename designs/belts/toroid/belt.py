"""The toroid's belt as one solid, in the carrier's frame.

It is the belt's band without its teeth. The teeth travel along the path, while the band's shape stays fixed to
the carrier, so that one rigid solid is true in every pose.
"""

import itertools
import math

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepPrimAPI import BRepPrimAPI_MakeRevol
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt

from drivewright.designs import colours
from drivewright.designs.mechanism import Part
from drivewright.kinematics.belts.toroid.layout import Layout
from drivewright.kinematics.belts.toroid.linkage import twist_at

_STATIONS = 16  # spline intervals along a strand


def belt(layout: Layout) -> Part:
    a = layout.linkage.a
    faces = [face for side, level in itertools.product((1, -1), repeat=2) for face in _strand(layout, side, level)]
    for sign in (1, -1):
        faces += _wrap(_section(layout, 1, sign, 0), gp_Ax1(gp_Pnt(), gp_Dir(0, 0, 1)))
        faces += _wrap(_section(layout, sign, 1, 1), gp_Ax1(gp_Pnt(a, 0, 0), gp_Dir(0, 1, 0)))
    sewing = BRepBuilderAPI_Sewing(1e-6)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    solid = cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0])
    description = (
        f"Endless timing belt {layout.belt.name}, {layout.belt_teeth} teeth "
        f"({layout.linkage.belt_length:g} mm), {layout.belt_width:g} mm wide"
    )
    return Part("belt", solid, description, colours.RUBBER, material="rubber or polyurethane", made="bought")


def _section(layout: Layout, side: int, level: int, fraction: float) -> list[cq.Vector]:
    """Corners of the strand at y = side·r, z = level·R. Its back turns from facing out in y to out in z."""
    linkage, half = layout.linkage, layout.belt_width / 2
    twist = math.radians(twist_at(fraction))
    centre = cq.Vector(fraction * linkage.a, side * linkage.r, level * linkage.R)
    back = cq.Vector(0, side * math.cos(twist), level * math.sin(twist))
    across = cq.Vector(0, -side * math.sin(twist), level * math.cos(twist))
    inner, outer = layout.belt_band
    corners = (inner, -half), (outer, -half), (outer, half), (inner, half)
    return [centre + back * out + across * sideways for out, sideways in corners]


def _strand(layout: Layout, side: int, level: int) -> list[cq.Face]:
    fractions = [station / _STATIONS for station in range(_STATIONS + 1)]
    sections = [_section(layout, side, level, fraction) for fraction in fractions]
    ends = [cq.Vector(layout.linkage.a, 0, 0)] * 2
    rails = [
        cq.Edge.makeSpline(list(corners), tangents=ends, parameters=fractions, scale=False)
        for corners in zip(*sections, strict=True)
    ]
    return [cq.Face.makeRuledSurface(rails[index - 1], rail) for index, rail in enumerate(rails)]


def _wrap(section: list[cq.Vector], axis: gp_Ax1) -> list[cq.Face]:
    """Half a turn round a pulley, in true cylinders and planes."""
    edges = [cq.Edge.makeLine(section[index - 1], corner) for index, corner in enumerate(section)]
    return [cq.Face(BRepPrimAPI_MakeRevol(edge.wrapped, axis, math.pi).Shape()) for edge in edges]
