"""Times `size` and two builds against `import cadquery`, in turn, in fresh processes. Needs Unix."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 7
GALLERY = Path(__file__).parent.parent / "gallery"


def measure(command: list[str]) -> tuple[float, float]:
    """Seconds on the clock and peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(command)} failed")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    drivewright = str(Path(sys.executable).with_name("drivewright"))
    with tempfile.TemporaryDirectory() as folder:
        commands = {
            "import cadquery": [sys.executable, "-c", "import cadquery"],
            "size toroid": [drivewright, "size", "toroid"],
            "size toroid --json": [drivewright, "size", "toroid", "--json"],
            "build toroid": [drivewright, "build", "toroid", "-o", folder],
            "build chain-rig": [drivewright, "build", str(GALLERY / "chain-rig.toml"), "-o", folder],
        }
        rounds = [{name: measure(command) for name, command in commands.items()} for _ in range(ROUNDS)]
    medians = {name: statistics.median(results[name][0] for results in rounds) for name in commands}
    for name, seconds in medians.items():
        memory = max(results[name][1] for results in rounds)
        print(f"{name:20} {seconds:6.2f} s {seconds / medians['import cadquery']:6.2f} x {memory:6.0f} MB")


if __name__ == "__main__":
    main()
