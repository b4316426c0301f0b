"""Nominal stresses of a mesh, in MPa. `force` is tangential at the reference circle, in N."""

import math
from dataclasses import replace

from drivewright.kinematics.gears.involute import Wheel, involute
from drivewright.kinematics.gears.mesh import Mesh
from drivewright.kinematics.roots import boundary

_RACK = 100_000  # teeth of a wheel that stands in for a rack


def contact_stress(
    mesh: Mesh, force: float, width: float, overlap: float, elastic_modulus: float, poisson_ratio: float
) -> float:
    """σH0 at the pitch point by ISO 6336-2, for two wheels of one material."""
    system, working = mesh.system, mesh.working_angle
    zone = 2 * math.cos(system.base_helix_angle) / (math.cos(system.transverse_angle) ** 2 * math.tan(working))
    elasticity = elastic_modulus / (math.tau * (1 - poisson_ratio**2))
    ratio, overlap = _sharing(mesh), min(overlap, 1)
    contact = (4 - ratio) / 3 * (1 - overlap) + overlap / ratio
    helix = 1 / math.cos(system.helix_angle)
    curvature = (1 / mesh.first.pitch_radius + mesh.second.sign / mesh.second.pitch_radius) / 2
    return math.sqrt(zone * elasticity * contact * helix * force / width * curvature)  # each factor is a Z²


def root_stress(mesh: Mesh, wheel: Wheel, force: float, width: float, overlap: float) -> float:
    """σF0 by DIN 3990-3 method C: the load at the tip, and the section where 30° tangents touch the roots."""
    system = mesh.system
    contact = 0.25 + 0.75 * math.cos(system.base_helix_angle) ** 2 / _sharing(mesh)
    helix = 1 - min(overlap, 1) * min(abs(math.degrees(system.helix_angle)), 30) / 120
    return force / (width * system.module) * math.prod(root_factors(wheel)) * contact * helix


def _sharing(mesh: Mesh) -> float:
    """The contact ratio, kept within the range of the formulas that use it."""
    return min(max(mesh.contact_ratio, 1), 2.5)


def root_factors(wheel: Wheel) -> tuple[float, float]:
    """Form factor Y_Fa and stress correction factor Y_Sa. Lengths here are in modules."""
    if wheel.internal:
        wheel = _as_rack(wheel)
    system = wheel.system
    module, angle = system.module, system.pressure_angle
    teeth = wheel.teeth / (math.cos(system.base_helix_angle) ** 2 * math.cos(system.helix_angle))
    fillet, depth = wheel.fillet / module, (wheel.pitch_radius - wheel.root_radius) / module
    thickness = wheel.thickness(wheel.pitch_radius) * math.cos(system.helix_angle) / module

    # The standard's G, H and θ. The rack's round is centred at height G, and `along` from the tooth's middle.
    g = fillet - depth
    along = thickness / 2 - g * math.tan(angle) + fillet / math.cos(angle)
    h = 2 * along / teeth - math.pi / 3
    theta = boundary(lambda theta: theta < 2 * g / teeth * math.tan(theta) - h, -1.0, 1.2)
    chord = teeth * math.sin(math.pi / 3 - theta) + math.sqrt(3) * (g / math.cos(theta) - fillet)
    curvature_radius = fillet + 2 * g**2 / (math.cos(theta) * (teeth * math.cos(theta) ** 2 - 2 * g))

    tip = teeth + 2 * (wheel.tip_radius - wheel.pitch_radius) / module
    tip_angle = math.acos(min(teeth * math.cos(angle) / tip, 1))
    load_angle = tip_angle - (thickness / teeth + involute(angle) - involute(tip_angle))
    arm = teeth / 2 * (math.cos(angle) / math.cos(load_angle) - math.cos(math.pi / 3 - theta))
    arm = max(arm + (fillet - g / math.cos(theta)) / 2, 0.1)
    chord = max(chord, 0.01)
    notch, slenderness = chord / (2 * max(curvature_radius, 0.01)), chord / arm
    form = 6 * arm * math.cos(load_angle) / (chord**2 * math.cos(angle))
    return form, (1.2 + 0.13 * slenderness) * notch ** (1 / (1.21 + 2.3 / slenderness))


def _as_rack(ring: Wheel) -> Wheel:
    """A ring gear's tooth is rated as that of a rack with its height and its thickness at the pitch circle."""
    radius = _RACK * ring.system.transverse_module / 2
    return replace(
        ring,
        teeth=_RACK,
        shift=-ring.shift,
        tip_radius=radius + ring.pitch_radius - ring.tip_radius,
        root_radius=radius + ring.pitch_radius - ring.root_radius,
        internal=False,
    )
