from functools import cache
from pathlib import Path

import pytest

import drivewright
from drivewright.specfile import read_spec

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Builds a gallery spec once: gives its design and its folder."""

    @cache
    def build(name):
        design, folder = drivewright.load(ROOT / "gallery" / f"{name}.toml"), tmp_path_factory.mktemp(name)
        design.export(folder)
        return design, folder

    return build


def pytest_generate_tests(metafunc):
    kinds = {path.stem: read_spec(path)[0] for path in sorted((ROOT / "gallery").glob("*.toml"))}
    for argument, names in (
        ("example", [name for name, kind in kinds.items() if kind.model_module]),
        ("sizing_example", [name for name, kind in kinds.items() if not kind.model_module]),
        ("toroid_example", [name for name, kind in kinds.items() if kind.name == "toroid"]),
        ("rig_example", [name for name, kind in kinds.items() if kind.name.endswith("-rig")]),
    ):
        if argument in metafunc.fixturenames:  # the tests of one example share a process, and so one build
            metafunc.parametrize(argument, [pytest.param(n, marks=pytest.mark.xdist_group(n)) for n in names])
