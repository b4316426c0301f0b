"""A sample of `make random`, and the faults that it has found."""

import pytest
from random_specs import GOOD, NEAR, drawn, outcome


@pytest.mark.parametrize(
    "kind", ["pulley", "gear", "rack", "sprocket", "v-pulley", "gear-pair", "cycloidal", "four-bar"]
)
def test_a_random_spec_builds_or_says_what_to_change(kind):
    """The first that is not refused, of the kinds that are quick to build."""
    outcomes = (outcome(kind, drawn(kind, seed), ("stl",)) for seed in range(NEAR, NEAR + 40))
    assert next(each for each in outcomes if each != "refused") in GOOD


@pytest.mark.parametrize(
    ("kind", "values", "expected"),
    [
        ("toroid", {"belt_width": 36, "stationary_teeth": 40}, "refused"),
        ("rack", {"helix_angle": 55, "module": 0.1, "width": 780}, "refused"),
        ("rope-drum", {"hub_diameter": 1000, "rope_diameter": 1.2}, "failed check"),
        ("planetary", {"herringbone": True, "addendum": 0.4, "ratio": 4}, "built"),
    ],
    ids=str,
)
def test_former_faults(kind, values, expected):
    assert outcome(kind, values, ("stl",)) == expected


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("chain-rig", {"made": "printed", "motor_shaft": 47.67, "wheel_diameter": 721.9, "torque": 0.001226}),
        ("timing-belt-rig", {"motor_diameter": 482.5, "torque": 2.595, "motor_shaft": 73.01}),
    ],
    ids=str,
)
def test_a_rig_with_a_very_large_motor_goes_together(kind, values):
    assert outcome(kind, values, ("stl",)) == "built"
