import shutil
import subprocess
import sys
import zipfile

FOLDERS = {"app": "", "kinematics": "kinematics/", "designs": "designs/", "export": "export/"}


def test_the_wheel_holds_every_module_and_data_file(root, tmp_path):
    expected = set()
    for folder, package in FOLDERS.items():
        copy = shutil.copytree(root / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
        expected |= {f"drivewright/{package}{path.relative_to(copy).as_posix()}" for path in copy.rglob("*.*")}
    for name in "pyproject.toml", "README.md":
        shutil.copy(root / name, tmp_path)
    script = "from setuptools import build_meta; build_meta.build_wheel('dist')"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, capture_output=True)
    (wheel,) = (tmp_path / "dist").iterdir()
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == expected
