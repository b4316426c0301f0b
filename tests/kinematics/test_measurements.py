import numpy as np
import pytest

from drivewright import SpecError
from drivewright.kinematics.measurements import read_columns

POINTS = np.random.default_rng(0).uniform(-50, 50, (40, 2)).round(3)


def table(row, head="", foot="", comma=False, end="\n"):
    body = "".join(row.format(n=n, x=x, y=y, X=1000 * x, Y=1000 * y) + "\n" for n, (x, y) in enumerate(POINTS, 1))
    return (head + (body.replace(".", ",") if comma else body) + foot).replace("\n", end)


def read(tmp_path, content, chosen=None):
    (tmp_path / "a.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return np.transpose([c.millimetres for c in read_columns("outline", tmp_path / "a.csv", ("x", "y"), chosen)])


SAVED = {
    "bare": table("{x},{y}"),
    "german spreadsheet": table("{x};{y};;", "Meßprotokoll;;;\n;;;\nX;Y;;\n", ";;;\n", True, "\r\n").encode("cp1252"),
    "unicode text": table("{x}\t{y}", "x\ty\n", comma=True, end="\r\n").encode("utf-16"),
    "utf-16 without a mark": table("{x};{y}").encode("utf-16-le"),
    "byte-order mark": table("{x},{y}").encode("utf-8-sig"),
    "quoted decimal commas": table('"{x}","{y}"', '"x","y"\n', comma=True),
    "numbers in the title": table("{x};{y}", "Part 4711\nProbe;3;2\nPoints;40\nx;y\n", "End;of file\n"),
    "aligned by spaces": table("{n:4} {x:10.4f} {y:10.4f}  0.0000", "Scan of 18 teeth\n"),
    "numbered, with z": table("{n};{x};{y};5.0", "Nr;X [mm];Y [mm];Z [mm]\n"),
    "y first": table("{y},{x}", "y,x\n"),
    "named points": table("P{n};{x};{y}", comma=True),
    "micrometres": table("{X:.1f};{Y:.1f}", "x;y\nµm;µm\n"),
    "exponents": table("{x:+.6E},{y:+.6E}", "sep=,\n", end="\r"),
    "typographic minus": table("{x}; {y}").replace("-", "−"),
}


@pytest.mark.parametrize("form", SAVED)
def test_every_form_reads_as_the_clean_one(form, tmp_path):
    assert read(tmp_path, SAVED[form]) == pytest.approx(POINTS)


def test_columns_can_be_chosen(tmp_path):
    text = table("{y},{x},{y}")
    with pytest.raises(SpecError, match=r"columns \[1, 2, 3\].*set columns"):
        read(tmp_path, text)
    assert read(tmp_path, text, (2, 3)) == pytest.approx(POINTS)


@pytest.mark.parametrize("line", [2, 3, 20])
def test_a_broken_row_is_named_and_not_skipped(line, tmp_path):
    lines = table("{x};{y}", "x;y\n").splitlines()
    lines[line - 1] = "#VALUE!;1.5" if line == 20 else "1.5;n/a"
    with pytest.raises(SpecError, match=f"line {line} lacks a number"):
        read(tmp_path, "\n".join(lines))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "has no table"),
        (table("{x} mm,{y} mm", "Scan of 18 teeth at 20 C\n"), "put units in the headings"),
        (table("{x},{y}", comma=True), "Decimal commas need semicolons"),
        (b"PK\x03\x04", "save it as CSV"),
    ],
    ids=["empty", "units in cells", "commas twice over", "workbook"],
)
def test_refusals(content, message, tmp_path):
    with pytest.raises(SpecError, match=f'outline = "a.csv": .*{message}'):
        read(tmp_path, content)
