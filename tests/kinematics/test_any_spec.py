"""Parameters drawn from anywhere within their stated bounds give a report or a refusal, and never a traceback."""

import random

import pytest

from drivewright import SpecError, design
from drivewright.catalogue import KINDS


def drawn(kind, draw):
    """A few of its parameters: at a bound, or evenly spread over the orders of magnitude between."""
    spec_class, values = KINDS[kind].spec_class, {}
    parameters = {key: each for key, each in spec_class.parameters().items() if key != "name" and not each.is_path}
    for key in draw.sample(list(parameters), draw.randint(1, min(4, len(parameters)))):
        parameter, annotation = parameters[key], str(spec_class.model_fields[key].annotation)

        def number(parameter=parameter, annotation=annotation):
            low, high = parameter.bounds
            between = low * (high / low) ** draw.random() if low > 0 else low + (high - low) * draw.random() ** 3
            value = draw.choice([low, high, *[between] * 6])
            return round(value) if "int" in annotation else value

        if parameter.bounds:
            values[key] = [number() for _ in range(draw.choice([2, 2, 3]))] if parameter.example else number()
        else:
            values[key] = draw.choice(parameter.choices or (True, False))
    return values


@pytest.mark.parametrize("kind", KINDS)
def test_a_report_or_a_refusal_that_names_a_parameter(kind):
    draw, sized = random.Random(kind), 0
    for _ in range(8 if kind in ("cognates", "geneva") else 60):
        try:
            message = design(kind, **drawn(kind, draw)).report.to_json()
            sized += 1
        except SpecError as error:
            message = str(error)
        assert message.startswith("{") or message.partition(" = ")[0] in KINDS[kind].spec_class.model_fields
    assert sized
