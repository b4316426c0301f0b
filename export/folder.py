"""Puts a build's files into a folder: all of them or none, and never over somebody else's."""

import errno
import json
import os
import shutil
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

MANIFEST = ".drivewright.json"
"""Lists what the last build wrote, which is all that the next may replace or remove."""


def refuse_unwritable(folder: Path) -> None:
    """Raises OSError for a folder that plainly cannot be written, before any time goes into its files."""
    nearest = next(path for path in (folder.absolute(), *folder.absolute().parents) if path.exists())
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        number = errno.EACCES if nearest.is_dir() else errno.ENOTDIR
        raise OSError(number, os.strerror(number), str(nearest))


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """`files` maps relative paths to contents. On any error the folder is left as it was."""
    ours = _earlier_files(folder)
    for name in files.keys() - ours:
        if (path := folder / name).exists() or path.is_symlink():
            reason = "is there already, and no build wrote it; move it, or choose another folder"
            raise FileExistsError(errno.EEXIST, reason, str(path))

    files = {**files, MANIFEST: json.dumps({"files": sorted(files)}, indent=1).encode()}
    parents = {parent for name in files for parent in (folder / name).parents}
    created = [parent for parent in parents if not parent.exists()]
    try:
        for parent in sorted(created):
            parent.mkdir(exist_ok=True)
        _swap(folder, files, [name for name in [*ours, MANIFEST] if (folder / name).is_file()])
    except BaseException:
        _remove_if_empty(created)
        raise
    _remove_if_empty([(folder / name).parent for name in ours])


def write_file(path: Path, content: bytes) -> None:
    """All of it, or on any error none."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".staging-", dir=path.parent) as stage:
        Path(stage, "new").write_bytes(content)
        Path(stage, "new").replace(path)


def _swap(folder: Path, files: Mapping[str, bytes], outdated: list[str]) -> None:
    """Writes everything aside first, so that only renames touch the earlier build; they can be undone."""
    stage = Path(tempfile.mkdtemp(prefix=".staging-", dir=folder))
    moves = [(folder / name, stage / f"old-{index}") for index, name in enumerate(outdated)]
    begun: list[tuple[Path, Path]] = []
    try:
        for index, (name, content) in enumerate(files.items()):
            (stage / f"new-{index}").write_bytes(content)
            moves.append((stage / f"new-{index}", folder / name))
        for source, target in moves:
            begun.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(begun):
            if not source.exists():
                target.replace(source)
        shutil.rmtree(stage)  # not in a `finally`: if undoing fails, the earlier files are still in here
        raise
    shutil.rmtree(stage)


def _earlier_files(folder: Path) -> set[str]:
    """A manifest that is damaged, or points outside the folder, gives no right to remove anything."""
    try:
        names = json.loads((folder / MANIFEST).read_bytes())["files"]
        return {name for name in names if (folder / name).resolve().is_relative_to(folder.resolve())}
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return set()


def _remove_if_empty(folders: list[Path]) -> None:
    for folder in sorted(folders, reverse=True):
        with suppress(OSError):
            folder.rmdir()
