"""No parameter is accepted and ignored."""

import dataclasses

import pytest

from drivewright import SpecError, design

WHEELS = {"helix_angle": 15, "width": 12}
RATED = {"allowable_contact_stress": 500, "allowable_root_stress": 100}


def without_spec(sized):
    """All that a model is made from, and the report, less the parameters that the model reads from the spec."""
    sizing = [getattr(sized.sizing, field.name) for field in dataclasses.fields(sized.sizing) if field.name != "spec"]
    return sizing, sized.report.results, sized.report.checks, sized.report.specs


def changed(value, parameter):
    if parameter.choices:
        return next(choice for choice in parameter.choices if choice != value)
    if isinstance(value, tuple):
        return (changed(value[0], parameter), *value[1:])
    if value is None:
        return sum(parameter.bounds) // 2 if parameter.bounds else True
    return not value if isinstance(value, bool) else value + 1 if isinstance(value, int) else value * 0.93 or 0.11


@pytest.mark.parametrize(
    ("kind", "start", "only_in_the_model"),
    [
        ("gear", WHEELS | {"set_screw": "M3", "bore_type": "d-flat"}, set()),
        ("gear", WHEELS | {"internal": True, "teeth": 60}, {"outer_diameter"}),
        ("rack", WHEELS | {"holes": 2}, {"holes", "hole_diameter"}),
        ("gear-pair", WHEELS | RATED, {"clearance"}),
        ("split-gear", RATED, {"spring_material"}),
        ("split-gear", RATED | {"lock": "screws", "screw_force": 100}, set()),
        ("coating", {}, set()),
        ("shrink-fit", {}, set()),
        ("backlash-budget", {"module": 1, "max_tool_error": 1}, set()),
    ],
)
def test_every_parameter_changes_the_sizing_or_is_refused(kind, start, only_in_the_model):
    base, ignored = design(kind, **start), set()
    base = design(base.spec)
    for key, parameter in base.spec.parameters().items():
        if key == "name" or parameter.is_path:
            continue
        try:
            other = design(base.spec, **{key: changed(getattr(base.spec, key), parameter)})
        except SpecError:
            continue
        if without_spec(other) == without_spec(base):
            ignored.add(key)
    assert ignored == only_in_the_model
