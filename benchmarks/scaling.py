"""What ten times the teeth or links costs, from parameters to STEP and STL files. Needs Linux.

Each size is built in a fresh process, after a small build that loads all that is needed. Memory is what the peak
grew by from there, with the allocator's spare pages given back first.
"""

import ctypes
import gc
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 3
CHAIN = {"chain": "06B", "teeth": [17, 34], "torque": 2}
CASES = {
    "spur gear": ("gear", {}, "teeth", 50),
    "helical gear": ("gear", {"helix_angle": 20}, "teeth", 50),
    "pulley": ("pulley", {}, "teeth", 40),
    "sprocket": ("sprocket", {}, "teeth", 15),
    "rack": ("rack", {}, "teeth", 50),
    "helical rack": ("rack", {"helix_angle": 20}, "teeth", 50),
    "chain rig": ("chain-rig", CHAIN, "links", 100),
}


def kilobytes(field: str) -> int:
    return int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def measure(name: str, factor: int) -> tuple[float, float]:
    import drivewright

    kind, parameters, key, count = CASES[name]
    with tempfile.TemporaryDirectory() as folder:
        drivewright.design("gear", teeth=12, set_screw="M3").export(folder, ("step", "stl"))
        gc.collect()
        ctypes.CDLL(None).malloc_trim(0)
        Path("/proc/self/clear_refs").write_text("5")  # the peak starts again from here
        before, start = kilobytes("VmRSS"), time.perf_counter()
        drivewright.design(kind, **parameters, **{key: count * factor}).export(folder, ("step", "stl"))
        return time.perf_counter() - start, (kilobytes("VmHWM") - before) / 1000


def main() -> None:
    print("| Design | Sizes | Time, s | Ratio | Memory, MB | Ratio |\n|---|---|---|---|---|---|")
    for name, (_, _, key, count) in CASES.items():
        runs = [
            [json.loads(subprocess.check_output([sys.executable, __file__, name, str(factor)])) for _ in range(ROUNDS)]
            for factor in (1, 10)
        ]
        (quick, little), (slow, much) = (
            [statistics.median(column) for column in zip(*each, strict=True)] for each in runs
        )
        figures = f"{quick:.2f}, {slow:.2f} | {slow / quick:.1f} | {little:.0f}, {much:.0f} | {much / little:.1f}"
        print(f"| {name} | {count}, {10 * count} {key} | {figures} |", flush=True)
    print()


if __name__ == "__main__":
    if sys.argv[1:]:
        print(json.dumps(measure(sys.argv[1], int(sys.argv[2]))))
    else:
        main()
