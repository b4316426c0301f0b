"""A one-page drawing of each wheel: two sections to scale, their dimensions, and the data for cutting it."""

import textwrap
from xml.etree.ElementTree import Element

import manifold3d
import numpy as np
from numpy.typing import NDArray

from drivewright.designs.mechanism import Part, WheelData
from drivewright.export import svg
from drivewright.export.job import Files, Job
from drivewright.export.names import file_stem

_PAGE = (297.0, 210.0)  # A4; all lengths here are mm on paper
_MARGIN, _TABLE, _TITLE_BLOCK = 10.0, 82.0, 30.0
_STEP = 7.0  # from one dimension line to the next
_SCALES = (20, 10, 5, 4, 2, 1, 0.5, 0.4, 0.2, 0.1, 0.05, 0.02, 0.01, 0.002, 0.001)
_THIN = {"stroke": "black", "stroke_width": 0.18, "fill": "none"}
_CENTRE = _THIN | {"stroke_dasharray": "5 1 0.6 1"}
_OUTLINE = {"stroke": "black", "stroke_width": 0.4, "fill_rule": "evenodd", "stroke_linejoin": "round"}


def drawing_files(job: Job) -> Files:
    for part, quantity in job.mechanism.quantities.items():
        if part.wheel:
            page = _page()
            scale = _views(page, part, part.wheel)
            _table(page, part.wheel)
            _title_block(page, part, f"{job.mechanism.name}, quantity {quantity}", scale)
            yield f"drawings/{file_stem(part.name)}.svg", svg.markup(page).encode()


def _page() -> Element:
    width, height = _PAGE
    page = svg.root(width, height, font_family="sans-serif", font_size=3)
    page.attrib |= {"width": f"{width:g}mm", "height": f"{height:g}mm"}
    shapes = svg.add(page, "defs")
    hatch = svg.add(
        shapes, "pattern", id="hatch", width=2, height=2, patternUnits="userSpaceOnUse", patternTransform="rotate(45)"
    )
    svg.path(hatch, [[1, 1 + 2j]], **_THIN)
    svg.add(page, "rect", width=width, height=height, fill="white")
    svg.add(
        page,
        "rect",
        x=_MARGIN,
        y=_MARGIN,
        width=width - 2 * _MARGIN,
        height=height - 2 * _MARGIN,
        fill="none",
        **_OUTLINE,
    )
    return page


def _cut(body: manifold3d.Manifold, height: float) -> list[NDArray[np.complex128]]:
    return [polygon @ (1, 1j) for polygon in body.slice(height).to_polygons()]


def _views(page: Element, part: Part, wheel: WheelData) -> float:
    """Across the axis on the left, and along it on the right. +x is up in both. Returns the scale."""
    mesh, level = part.mesh, part.outline_level or 0.0
    body = manifold3d.Manifold(manifold3d.Mesh64(np.array(mesh.vertices), np.array(mesh.faces, dtype=np.uint64)))
    radius, (bottom, top) = float(np.hypot(*mesh.vertices.T[:2]).max()), mesh.bounds[:, 2].tolist()
    beside = 2 * _STEP + _STEP * len(wheel.diameters)
    room = _PAGE[0] - 2 * _MARGIN - _TABLE - beside - 12
    scale = next(s for s in _SCALES if s * (2 * radius + top - bottom) <= room and s * 2 * radius <= 130)
    reach, middle = scale * radius, _PAGE[1] / 2
    centre = complex(_MARGIN + 8 + (room - scale * (2 * radius + top - bottom)) / 2 + reach, middle)
    origin = centre + reach + 2 * _STEP - scale * bottom
    left, right = origin.real + scale * bottom, origin.real + scale * top

    svg.path(
        page,
        (centre - 1j * scale * line.conj() for line in _cut(body, level + 1e-4)),
        True,
        fill="url(#hatch)",
        **_OUTLINE,
    )
    along = body.transform([[0, 0, 1, 0], [1, 0, 0, 0], [0, 1, 0, 0]])
    svg.path(page, (origin + scale * line.conj() for line in _cut(along, 1e-4)), True, fill="url(#hatch)", **_OUTLINE)
    if "tip" in wheel.diameters:  # by convention teeth are drawn whole and unhatched, wherever the section meets them
        radii = [scale * wheel.diameters[name] / 2 for name in ("tip", "root")]
        corners = np.array([0, 0, 1, 1]) * scale * wheel.face_width + 1j * np.array([*radii, *reversed(radii)])
        svg.path(page, [origin + corners, origin + corners.conj()], True, fill="white", **_OUTLINE)
    pitch = scale * wheel.pitch_diameter / 2
    svg.add(page, "circle", cx=centre.real, cy=middle, r=pitch, **_CENTRE)
    axes = [[centre - (reach + 3) * way, centre + (reach + 3) * way] for way in (1, 1j)]
    axes += ([complex(left - 3, middle + y), complex(right + 3, middle + y)] for y in (0, pitch, -pitch))
    svg.path(page, axes, **_CENTRE)
    for x, caption in (centre.real, f"Section at z = {level:.4g}"), ((left + right) / 2, "Section on the axis"):
        svg.add(page, "text", caption, x=x, y=middle - reach - 7, text_anchor="middle")

    for index, (label, diameter) in enumerate(sorted(wheel.diameters.items(), key=lambda item: item[1]), 1):
        start, end = (complex(right + 1, middle + side * scale * diameter / 2) for side in (1, -1))
        _dimension(page, start, end, index * _STEP, f"Ø{svg.figure(round(diameter, 3))} {label}")
    for index, (low, high) in enumerate(
        dict.fromkeys([(0.0, round(wheel.face_width, 3)), (round(bottom, 3), round(top, 3))]), 1
    ):
        start, end = (complex(origin.real + scale * z, middle + reach + 1) for z in (low, high))
        _dimension(page, start, end, index * _STEP, svg.figure(high - low))
    return scale


def _dimension(page: Element, start: complex, end: complex, offset: float, text: str) -> None:
    """Its line lies `offset` to the right of the way from start to end, and its text reads along that way."""
    way = (end - start) / abs(end - start)
    first, second, out = start + 1j * way * offset, end + 1j * way * offset, 1j * way
    svg.path(page, [[start, first + out], [end, second + out], [first, second]], **_THIN)
    inwards = way if abs(end - start) > 6 else -way
    svg.path(
        page,
        ([tip, tip + to * (2.5 + 0.4j), tip + to * (2.5 - 0.4j)] for tip, to in ((first, inwards), (second, -inwards))),
        True,
    )
    at = (first + second) / 2 - out
    place = f"translate({at.real:.3f} {at.imag:.3f}) rotate({np.angle(way, deg=True):.0f})"
    halo = {"stroke": "white", "stroke_width": 0.8, "paint_order": "stroke"}
    svg.add(page, "text", text, transform=place, text_anchor="middle", **halo)


def _table(page: Element, wheel: WheelData) -> None:
    right = _PAGE[0] - _MARGIN
    row = min(6.5, (_PAGE[1] - 2 * _MARGIN - _TITLE_BLOCK) / len(wheel.table))
    for index, (name, result) in enumerate(wheel.table.items(), 1):
        y = _MARGIN + index * row
        svg.path(page, [[complex(right - _TABLE, y - row), complex(right - _TABLE, y), complex(right, y)]], **_THIN)
        svg.add(page, "text", name.replace("_", " ").capitalize(), x=right - _TABLE + 2, y=y - row / 2 + 1)
        svg.add(
            page,
            "text",
            f"{svg.figure(result.value)} {result.unit}".strip(),
            x=right - 2,
            y=y - row / 2 + 1,
            text_anchor="end",
        )


def _title_block(page: Element, part: Part, use: str, scale: float) -> None:
    x, y = _PAGE[0] - _MARGIN - _TABLE, _PAGE[1] - _MARGIN - _TITLE_BLOCK
    svg.add(page, "rect", x=x, y=y, width=_TABLE, height=_TITLE_BLOCK, fill="none", **_OUTLINE)
    svg.add(page, "text", part.name, x=x + 2, y=y + 7, font_size=min(5, 130 / len(part.name)), font_weight="bold")
    ratio = f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
    lines = [
        *textwrap.wrap(use, 48)[:2],
        f"Material: {part.material}. Scale {ratio} on A4, in mm.",
        "Nominal sizes: agree tolerances and quality grade.",
    ]
    for index, line in enumerate(lines):
        svg.add(page, "text", line, x=x + 2, y=y + 13 + 4.6 * index)
