"""Columns of numbers from a CSV file, as measuring machines and spreadsheets save it."""

import csv
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from drivewright.kinematics.errors import refusal
from drivewright.kinematics.text import decoded, factor

MAX_BYTES = 20_000_000
_SAMPLE = 500  # lines from which the separator is told
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_SEPARATORS = ("\t", ";", "|", " ", ",")  # the comma last, as it may be the decimal sign
_S_PER_UNIT = {"s": 1.0, "ms": 1e-3, "min": 60.0, "h": 3600.0}
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]?$)")  # but not a spreadsheet's #N/A or #VALUE!
_COUNTERS = re.compile(r"(t|time|zeit|date|datum|n|no|nr|id|index|point|punkt|sample)\b")


class _Unreadable(Exception):
    pass


@dataclass(frozen=True)
class Column:
    number: int
    """From 1, as a spreadsheet counts."""
    label: str
    values: NDArray[np.float64]

    @property
    def unit(self) -> str:
        """What its heading gives in brackets or as its last word, if that is a unit that we know."""
        words = re.findall(r"[^\W\d_]+|°", self.label)
        return (
            words[-1]
            if words and (words[-1] in _S_PER_UNIT or factor(words[-1], "mm") or factor(words[-1], "°"))
            else ""
        )

    @property
    def millimetres(self) -> NDArray[np.float64]:
        return self.values * (factor(self.unit, "mm") or 1.0)

    @property
    def seconds(self) -> NDArray[np.float64]:
        return self.values * _S_PER_UNIT.get(self.unit, 1.0)

    @property
    def degrees(self) -> NDArray[np.float64]:
        return self.values * (factor(self.unit, "°") or 1.0)


def read_columns(key: str, path: str, names: tuple[str, str], chosen: tuple[int, int] | None) -> list[Column]:
    """The columns with the `chosen` numbers, or headed by `names`, or else the only two that can be meant.

    `key` is the parameter that gave the path, for the errors.
    """
    try:
        return _pick(_columns(_lines(Path(path))), names, chosen)
    except _Unreadable as error:
        raise refusal(key, Path(path).name, str(error)) from None


def read_series(key: str, path: str, headings: tuple[str, ...]) -> list[Column]:
    """The columns whose headings match these patterns, or else just so many in their order. Two rows will do."""
    try:
        columns = _columns(_lines(Path(path)), least_rows=2)
        if named := _named(columns, headings):
            return named
        misplaced = (
            _heads(column, name)
            for column, own in zip(columns, headings, strict=False)
            for name in headings
            if name != own
        )
        if len(columns) == len(headings) and not any(misplaced):
            return columns
        wanted = ", ".join(heading.partition("|")[0] for heading in headings)
        raise _Unreadable(
            f"has numbers in columns {[column.number for column in columns]}; "
            f"give {len(headings)}, or head them {wanted}. "
            "Decimal commas need semicolons or tabs between the columns."
        )
    except _Unreadable as error:
        raise refusal(key, Path(path).name, str(error)) from None


def _heads(column: Column, name: str) -> bool:
    return bool(re.search(rf"(?<![a-z])({name})(?![a-z])", column.label))


def _named(columns: list[Column], names: tuple[str, ...]) -> list[Column]:
    """One for each name, or none at all."""
    named = [[column for column in columns if _heads(column, name)] for name in names]
    is_plain = all(len(matches) == 1 for matches in named) and len({matches[0].number for matches in named}) == len(
        names
    )
    return [matches[0] for matches in named] if is_plain else []


def _lines(path: Path) -> list[str]:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise _Unreadable(f"cannot read {path}: {getattr(error, 'strerror', error)}.") from None
    if len(content) > MAX_BYTES:
        raise _Unreadable(f"is over {MAX_BYTES // 10**6} MB; thin the points out.")
    if content.startswith(b"PK\x03\x04"):
        raise _Unreadable("is a workbook; save it as CSV.")
    return unicodedata.normalize("NFKC", decoded(content)).replace("−", "-").replace("\0", "").splitlines()


def _cells(line: str, separator: str) -> list[str]:
    try:
        cells = (
            line.split() if separator == " " else next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        )
    except csv.Error:
        return [line]
    return [cell.strip(" \t\"'\u200b\ufeff") for cell in cells]


def _numeric(cells: list[str]) -> tuple[int, ...]:
    return tuple(index for index, cell in enumerate(cells) if _NUMBER.fullmatch(cell))


def _layout(lines: list[str], least_rows: int) -> tuple[str, tuple[int, ...]]:
    """The separator under which most lines have numbers in the same places, and those places."""
    sample = lines[:: len(lines) // _SAMPLE + 1]
    votes = Counter(
        (separator, places)
        for separator in _SEPARATORS
        for line in sample
        if len(places := _numeric(_cells(line, separator))) >= 2
    )
    if max(votes.values(), default=0) < least_rows:
        raise _Unreadable(
            "has no table of two or more columns of plain numbers; "
            "separate them by commas, semicolons or tabs, and put units in the headings."
        )
    return votes.most_common(1)[0][0]


def _columns(lines: list[str], least_rows: int = 3) -> list[Column]:
    """Title rows above the numbers and remarks below them are passed over; a broken row among them is not."""
    separator, places = _layout(lines, least_rows)
    rows = [(number, _cells(line, separator)) for number, line in enumerate(lines, 1)]
    rows = [(number, cells) for number, cells in rows if any(cells)]
    is_data = [set(places) <= set(_numeric(cells)) for _, cells in rows]

    def is_heading(cells: list[str]) -> bool:
        if separator == " " and len(cells) != len(rows[first][1]):  # words of a title do not line up with columns
            return False
        return len(cells) > places[-1] and all(cells[p] and not _NUMBER.fullmatch(cells[p]) for p in places)

    first = next((i for i in range(len(rows)) if all(is_data[i : i + 3])), is_data.index(True))
    for above in reversed(range(first)):  # a broken row may have cut off the first few
        if not set(places) & set(_numeric(rows[above][1])):
            first = above + 1 if separator != " " and is_heading(rows[above][1]) else first
            break
        first = above if is_data[above] else first
    last = len(rows) - is_data[::-1].index(True)
    titles = [cells for _, cells in rows[:first]]
    for (number, cells), good in zip(rows[first:last], is_data[first:last], strict=True):
        if not good and cells not in titles and not _COMMENT.match(cells[0]):
            raise _Unreadable(f"line {number} lacks a number: {lines[number - 1][:60]!r}. Mend or delete it.")

    data = [cells for (_, cells), good in zip(rows[first:], is_data[first:], strict=True) if good]
    table = np.array([[float(cells[place].replace(",", ".")) for place in places] for cells in data])
    if not (np.abs(table) < 1e15).all():
        raise _Unreadable("holds a number that is far too large.")
    headings = list(filter(is_heading, titles[-2:]))
    return [
        Column(place + 1, " ".join(cells[place] for cells in headings).casefold().lstrip("# "), table[:, index])
        for index, place in enumerate(places)
    ]


def _pick(columns: list[Column], names: tuple[str, str], chosen: tuple[int, int] | None) -> list[Column]:
    by_number = {column.number: column for column in columns}
    if chosen:
        if chosen[0] == chosen[1] or not by_number.keys() >= set(chosen):
            raise _Unreadable(f"has numbers in columns {list(by_number)}; set columns to two of those.")
        return [by_number[number] for number in chosen]
    if named := _named(columns, names):
        return named
    # Leave out what only counts, and what never changes.
    columns = [c for c in columns if not _COUNTERS.match(c.label) and not _monotonic(c.values)]
    if len(columns) != 2:
        raise _Unreadable(
            f"has numbers in columns {list(by_number)}, and it is not plain that two are {names[0]} and {names[1]}; "
            "head them so, or set columns. "
            "Decimal commas need semicolons or tabs between the columns."
        )
    return columns


def _monotonic(values: NDArray[np.float64]) -> bool:
    steps = np.diff(values)
    return bool((steps >= 0).all() or (steps <= 0).all())
