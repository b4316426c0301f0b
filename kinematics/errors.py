"""The errors that a user can meet, and how they are worded."""

import difflib
import json
from collections.abc import Iterable


class SpecError(ValueError):
    """Bad or impossible input. The message names the parameter, its value and what would work."""


class ModelError(RuntimeError):
    """The input was accepted, but the CAD kernel could not make a sound part of it."""


def refusal(name: str, value: object, reason: str) -> SpecError:
    """The error for one parameter's value."""
    shown = f"{value:g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False, default=str)
    return SpecError(f"{name} = {shown if len(shown) <= 100 else shown[:100] + '...'}: {reason}")


def suggestion(word: str, known: Iterable[str]) -> str:
    """A question naming the known word nearest to a misspelt one, or else the list of them."""
    known = list(known)
    near = difflib.get_close_matches(word.lower(), known, n=1)
    return f"did you mean {near[0]}?" if near else f"use one of {', '.join(known)}."
