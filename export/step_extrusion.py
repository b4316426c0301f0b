"""The STEP entities of a part that is an extruded outline.

Open CASCADE needs half a second to write a gear of 185 teeth, most of it to check its own work. From the curves, the
same faces take a tenth of that.
"""

from collections.abc import Sequence
from itertools import groupby

from drivewright.designs.mechanism import Extrusion
from drivewright.kinematics.profile import Arc, Curve, Line

_PRECISION = 1e-7


class Entities:
    """The lines of a file's data section, numbered as they come."""

    def __init__(self, first: int = 1) -> None:
        self._first = first
        self.lines: list[str] = []

    def add(self, entity: str) -> str:
        """Returns a reference to it."""
        name = f"#{self._first + len(self.lines)}"
        self.lines.append(f"{name}={entity};\n")
        return name


class _Geometry:
    def __init__(self, entities: Entities, height: float) -> None:
        self.add, self._heights = entities.add, ("0.", f"{height:.9f}")
        self._up, self._along_x = self.add("DIRECTION('',(0.,0.,1.))"), self._direction(1)
        self._rising = self.add(f"VECTOR('',{self._up},1.)")

    def point(self, at: complex, level: int) -> str:
        """`level` is 0 at the bottom and 1 at the top."""
        return self.add(f"CARTESIAN_POINT('',({at.real:.9f},{at.imag:.9f},{self._heights[level]}))")

    def axes(self, origin: str, towards: str | None = None) -> str:
        return self.add(f"AXIS2_PLACEMENT_3D('',{origin},{self._up},{towards or self._along_x})")

    def _direction(self, along: complex) -> str:
        unit = along / abs(along)
        return self.add(f"DIRECTION('',({unit.real:.14f},{unit.imag:.14f},0.))")

    def walls(self, curves: Sequence[Curve], is_hole: bool) -> tuple[list[str], list[str]]:
        """The faces along an anticlockwise outline, and its loop of edges at the bottom and at the top."""
        add = self.add
        points = [[self.point(curve.points[0], level) for level in (0, 1)] for curve in curves]
        corners = [[add(f"VERTEX_POINT('',{point})") for point in pair] for pair in points]
        uprights = (add(f"LINE('',{start},{self._rising})") for start, _ in points)
        rails = [
            add(f"EDGE_CURVE('',{low},{high},{line},.T.)") for (low, high), line in zip(corners, uprights, strict=True)
        ]
        faces: list[str] = []
        loops: tuple[list[str], list[str]] = [], []
        for index, curve in enumerate(curves):
            after = (index + 1) % len(curves)
            shapes, surface, forwards = self._swept(curve, points[index])
            bottom, top = (
                add(f"EDGE_CURVE('',{corners[index][level]},{corners[after][level]},{shapes[level]},{_flag(forwards)})")
                for level in (0, 1)
            )
            used = (
                self._used(bottom, True),
                self._used(rails[after], True),
                self._used(top, False),
                self._used(rails[index], False),
            )
            bound = add(f"FACE_OUTER_BOUND('',{self._loop(used)},{_flag(not is_hole)})")
            faces.append(add(f"ADVANCED_FACE('',({bound}),{surface},{_flag(forwards != is_hole)})"))
            loops[0].append(self._used(bottom, True))
            loops[1].append(self._used(top, True))
        return faces, [self._loop(edges) for edges in loops]

    def _used(self, edge: str, forwards: bool) -> str:
        return self.add(f"ORIENTED_EDGE('',*,*,{edge},{_flag(forwards)})")

    def _loop(self, edges: Sequence[str]) -> str:
        return self.add(f"EDGE_LOOP('',({_listed(edges)}))")

    def _swept(self, curve: Curve, starts: Sequence[str]) -> tuple[list[str], str, bool]:
        """The curve at both levels, the surface between, and whether they run the curve's way."""
        add = self.add
        if isinstance(curve, Line):
            step = curve.points[1] - curve.points[0]
            along = self._direction(step)
            vector, axes = (
                add(f"VECTOR('',{along},1.)"),
                add(f"AXIS2_PLACEMENT_3D('',{starts[0]},{self._direction(-1j * step)},{along})"),
            )
            return [add(f"LINE('',{start},{vector})") for start in starts], add(f"PLANE('',{axes})"), True
        if isinstance(curve, Arc):
            centre = curve.centre
            radius, towards = f"{abs(curve.points[0] - centre):.9f}", self._direction(curve.points[0] - centre)
            both = [self.axes(self.point(centre, level), towards) for level in (0, 1)]
            circles = [add(f"CIRCLE('',{axes},{radius})") for axes in both]
            return circles, add(f"CYLINDRICAL_SURFACE('',{both[0]},{radius})"), curve.sweep > 0
        knots = [(f"{knot:.14f}", str(len(list(run)))) for knot, run in groupby(curve.knots)]
        values, counts = map(_listed, zip(*knots, strict=True))
        poles = (
            _listed([start, *(self.point(p, level) for p in curve.points[1:])]) for level, start in enumerate(starts)
        )
        splines = [
            add(
                f"B_SPLINE_CURVE_WITH_KNOTS('',{curve.degree},({each}),.UNSPECIFIED.,.F.,.F.,({counts}),({values}),.UNSPECIFIED.)"
            )
            for each in poles
        ]
        return splines, add(f"SURFACE_OF_LINEAR_EXTRUSION('',{splines[0]},{self._rising})"), True


def _flag(value: bool) -> str:
    return ".T." if value else ".F."


def _listed(items: Sequence[str]) -> str:
    """Some readers choke on very long lines."""
    return ",\n".join(",".join(items[start : start + 10]) for start in range(0, len(items), 10))


def add_extrusion(entities: Entities, extrusion: Extrusion, name: str) -> tuple[str, str]:
    """The product, with this quoted name. Returns its solid and the context that holds the units."""
    add, geometry = entities.add, _Geometry(entities, extrusion.height)
    outlines = [profile.curves() for profile in (extrusion.outline, *extrusion.holes)]
    walls = [geometry.walls(curves, is_hole=index > 0) for index, curves in enumerate(outlines)]
    faces = [face for own, _ in walls for face in own]
    for level in 0, 1:
        bounds = [
            add(f"FACE_{'BOUND' if index else 'OUTER_BOUND'}('',{loops[level]},{_flag(bool(level) != bool(index))})")
            for index, (_, loops) in enumerate(walls)
        ]
        plane = add(f"PLANE('',{geometry.axes(geometry.point(0, level))})")
        faces.append(add(f"ADVANCED_FACE('',({_listed(bounds)}),{plane},{_flag(bool(level))})"))
    shell = add(f"CLOSED_SHELL('',({_listed(faces)}))")
    solid = add(f"MANIFOLD_SOLID_BREP('',{shell})")

    gap = max(
        abs(curve.points[0] - curves[index - 1].points[-1]) for curves in outlines for index, curve in enumerate(curves)
    )
    context = _units(entities, max(_PRECISION, 2 * gap))
    shape = add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',({geometry.axes(geometry.point(0, 0))},{solid}),{context})")
    add(f"SHAPE_DEFINITION_REPRESENTATION({_product(entities, name)},{shape})")
    return solid, context


def _units(entities: Entities, precision: float) -> str:
    add = entities.add
    length = add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
    angle = add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
    solid_angle = add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())")
    uncertainty = add(
        f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({precision:.1E}),{length},'distance_accuracy_value','')"
    )
    return add(
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n"
        f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle})) REPRESENTATION_CONTEXT('',''))"
    )


def _product(entities: Entities, name: str) -> str:
    """Returns what a shape is attached to."""
    add = entities.add
    application = add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
    add(f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})")
    discipline = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
    product = add(f"PRODUCT({name},{name},'',({discipline}))")
    add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
    formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
    definition = add(f"PRODUCT_DEFINITION('design','',{formation},{stage})")
    return add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
