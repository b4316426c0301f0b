import csv
import io
import math
import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import Executor, Future
from functools import partial

import pytest
from click.testing import CliRunner

from drivewright import GearSpec, SpecError, sweep, sweeps
from drivewright.cli import main
from drivewright.worker import WorkerLost, isolated


def run(*arguments):
    result = CliRunner().invoke(main, ["sweep", *map(str, arguments)])
    return result, list(csv.DictReader(io.StringIO(result.stdout)))


def test_it_filters_by_the_checks_and_sorts_by_a_result():
    result, rows = run(
        "toroid", "--vary", "belt_teeth=300:500:100", "--vary", "Orbiting-Teeth=40,60,9", "--sort", "-axis_distance"
    )
    assert result.exit_code == 0
    assert "Sized 9: 4 pass, 2 fail, 3 refused. Kept 4." in result.stderr
    assert [(row["belt_teeth"], row["orbiting_teeth"]) for row in rows] == [
        ("500", "40"),
        ("500", "60"),
        ("400", "40"),
        ("400", "60"),
    ]
    assert [float(row["axis_distance"]) for row in rows] == pytest.approx([210, 200, 160, 150])
    assert float(rows[1]["pitch_diameters_2"]) == pytest.approx(120 / math.pi)


def test_a_range_hits_its_ends_and_takes_units():
    _, rows = run(
        "gear", "--vary", "module=0.5:0.8:0.1,0.05 in", "--vary", "width=0.25in:0.5in:0.25in", "--set", "teeth=30"
    )
    assert [row["module"] for row in rows[::2]] == ["0.5", "0.6", "0.7", "0.8", "1.27"]
    assert [row["width"] for row in rows[:2]] == ["6.35", "12.7"]


def test_lists_can_be_varied_and_sorted_by_an_element():
    _, rows = run("gear-pair", "--vary", "teeth=[18,50],[20,30],[19,40]", "--sort", "pitch_diameters_2", "--top", 2)
    assert [(row["number"], row["teeth"], row["pitch_diameters_2"]) for row in rows] == [
        ("2", "[20, 30]", "60"),
        ("3", "[19, 40]", "80"),
    ]


def test_processes_give_the_same_table():
    arguments = "gear", "--vary", "teeth=3:40:1", "--keep", "all"
    (one, rows), (two, _) = run(*arguments, "--workers", 1), run(*arguments, "--workers", 2)
    assert one.stdout == two.stdout
    assert [row["status"] for row in (rows[0], rows[9], rows[-1])] == ["refused", "warn", "pass"]


def test_text_cannot_become_a_formula():
    _, rows = run("pulley", "--vary", "name==1+1,@a,-2")
    assert [row["name"] for row in rows] == ["'=1+1", "'@a", "'-2"]


def test_none_passing_exits_1_and_says_why():
    result, rows = run("toroid", "--vary", "belt_teeth=280,300")
    assert (result.exit_code, rows) == (1, [])
    assert "2 dropped for belt_twist" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--vary", "teth=1,2"], "did you mean teeth"),
        (["--vary", "teeth"], "key=a,b,c"),
        (["--vary", "teeth="], "has no values"),
        (["--vary", "teeth=20:10:1"], "low:high:step"),
        (["--vary", "teeth=10:20:0"], "low:high:step"),
        (["--vary", "width=1:1e9:1e-9"], "1 to 250000 values"),
        (["--vary", "width=2:999:1", "--vary", "teeth=10:600:1"], "over 250000 combinations"),
        (["--vary", "teeth=20", "--vary", "teeth=30"], "varied twice"),
        (["--vary", "teeth=20", "--sort", "pitch_diamter"], "did you mean pitch_diameter"),
        (["--vary", "teeth=20", "--set", "keep=all"], "keep = .*no such parameter"),
        (["--vary", "teeth=20", "--set", "width=0"], "width = 0"),
    ],
)
def test_bad_input_is_refused_at_once(arguments, words, tmp_path):
    result, _ = run("gear", *arguments, "-o", tmp_path / "out")
    assert result.exit_code == 2
    assert re.search(words, result.stderr)
    assert not list(tmp_path.iterdir())


class Inline(Executor):
    """Stands in for a cluster's."""

    calls = 0

    def submit(self, function, /, *arguments):
        self.calls += 1
        future = Future()
        try:
            future.set_result(function(*arguments))
        except Exception as error:
            future.set_exception(error)
        return future


def test_any_executor_sizes_and_builds_and_a_crash_stops_only_its_own(tmp_path, monkeypatch):
    def crash_on_21_teeth(function, kind, values, *more, timeout):
        return (
            isolated(os.abort, timeout=timeout)
            if values["teeth"] == 21
            else isolated(function, kind, values, *more, timeout=timeout)
        )

    monkeypatch.setattr(sweeps, "isolated", crash_on_21_teeth)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "out/3").mkdir(parents=True)
    (tmp_path / "out/3/bom.csv").write_text("mine")
    executor, told = Inline(), []
    found = sweep(GearSpec(module=1), {"teeth": range(21, 24)}, executor=executor)
    built = found.build("out", "stl", executor=executor, progress=told.append)
    assert (executor.calls, len(told)) == (6, 3)
    assert [row.status for row in built.rows] == ["error", "pass", "error"]
    assert "SIGABRT" in built.rows[0].problems
    assert "no build wrote it" in built.rows[2].problems
    assert "teeth = 22" in (tmp_path / "out/2/spec.toml").read_text()


def test_the_command_builds_the_survivors(tmp_path):
    result, _ = run("coating", "--vary", "target_backlash=0.04,0.05,99", "--build", "-o", tmp_path)
    assert result.exit_code == 0
    assert "[2/2]" in result.stderr
    with (tmp_path / "sweep.csv").open() as file:
        assert [(tmp_path / row["folder"] / "review.html").is_file() for row in csv.DictReader(file)] == [True, True]


def test_a_worker_that_hangs_is_stopped_and_errors_come_back():
    with pytest.raises(WorkerLost, match=r"after 0\.2 s"):
        isolated(time.sleep, 60, timeout=0.2)
    with pytest.raises(ValueError, match="math domain"):
        isolated(math.sqrt, -1, timeout=60)


def test_too_many_builds_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sweeps, "MAX_BUILDS", 2)
    with pytest.raises(SpecError, match="at most 2"):
        sweep("gear", {"teeth": [20, 21, 22]}).build(tmp_path)


def test_ctrl_c_ends_a_long_sweep_and_its_processes():
    vary = "--vary=belt_teeth=400:5000:1", "--vary=orbiting_teeth=40:90:1"
    command = [sys.executable, "-m", "drivewright", "sweep", "toroid", *vary, "--workers=2"]
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, start_new_session=True, preexec_fn=heed
    ) as process:
        try:
            time.sleep(3)
            os.killpg(process.pid, signal.SIGINT)
            told = process.communicate(timeout=60)[1]  # the pipe stays open while any child lives
        finally:
            process.kill()
    assert process.returncode == 130
    assert told.startswith("Interrupted.")
