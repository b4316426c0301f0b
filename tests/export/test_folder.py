import errno
import json
from pathlib import Path

import pytest

from drivewright.export.folder import MANIFEST, write_folder

FIRST = {"a.txt": b"1", "parts/b.txt": b"2", "print/c.txt": b"3"}
SECOND = {"a.txt": b"4", "parts/d.txt": b"5", "more/e.txt": b"6"}


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_a_rebuild_removes_its_own_stale_files_only(tmp_path):
    write_folder(tmp_path, FIRST)
    (tmp_path / "parts/mine.step").write_bytes(b"mine")
    write_folder(tmp_path, SECOND)
    found = contents(tmp_path)
    del found[MANIFEST]
    assert found == SECOND | {"parts/mine.step": b"mine", "parts": False, "more": False}


def test_somebody_else_s_file_is_never_overwritten(tmp_path):
    (tmp_path / "a.txt").write_bytes(b"mine")
    with pytest.raises(FileExistsError, match="no build wrote it"):
        write_folder(tmp_path, FIRST)
    assert contents(tmp_path) == {"a.txt": b"mine"}


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()], ids=repr)
@pytest.mark.parametrize(
    ("method", "call"), [*(("write_bytes", n) for n in range(4)), *(("replace", n) for n in range(8))]
)
def test_a_fault_at_any_step_leaves_the_earlier_build_whole(tmp_path, monkeypatch, fault, method, call):
    write_folder(tmp_path, FIRST)
    before, calls, real = contents(tmp_path), iter(range(100)), getattr(Path, method)

    def failing(*arguments):
        if next(calls) == call:
            raise fault
        return real(*arguments)

    monkeypatch.setattr(Path, method, failing)
    with pytest.raises(type(fault)):
        write_folder(tmp_path, SECOND)
    assert contents(tmp_path) == before


def test_a_file_in_a_folder_s_place_changes_nothing(tmp_path):
    (tmp_path / "print").write_bytes(b"mine")
    with pytest.raises(NotADirectoryError):
        write_folder(tmp_path, FIRST)
    assert contents(tmp_path) == {"print": b"mine"}


def test_a_manifest_cannot_reach_outside_its_folder(tmp_path):
    folder, outside = tmp_path / "out", tmp_path / "mine.txt"
    folder.mkdir()
    outside.write_bytes(b"mine")
    (folder / MANIFEST).write_text(json.dumps({"files": ["../mine.txt", str(outside)]}))
    write_folder(folder, FIRST)
    assert outside.read_bytes() == b"mine"
