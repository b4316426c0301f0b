"""The formats that a build can write."""

from collections.abc import Callable, Iterable
from importlib import import_module
from typing import TYPE_CHECKING

from drivewright.kinematics.errors import refusal

if TYPE_CHECKING:
    from drivewright.designs.mechanism import Mechanism

Writer = Callable[["Mechanism"], Iterable[tuple[str, bytes]]]
"""Gives relative paths with their contents."""

FORMATS = ("step", "stl")
"""Each NAME is written by `NAME_files` in module NAME."""


def chosen_formats(formats: str | Iterable[str]) -> list[str]:
    """Checks a list of formats, or one string of them with commas, before anything slow is loaded."""
    names = [name.strip().lower() for name in (formats.split(",") if isinstance(formats, str) else formats)]
    for name in names:
        if name not in FORMATS:
            raise refusal("format", name, f"use one or more of {', '.join(FORMATS)}.")
    return list(dict.fromkeys(names))


def writer(name: str) -> Writer:
    write: Writer = getattr(import_module(f"drivewright.export.{name}"), f"{name}_files")
    return write
