from functools import cache
from pathlib import Path

import pytest

import drivewright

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
    for argument, pattern in ("example", "*.toml"), ("toroid_example", "toroid*.toml"):
        if argument in metafunc.fixturenames:
            metafunc.parametrize(argument, sorted(path.stem for path in (ROOT / "gallery").glob(pattern)))
