"""Run the tests one folder at a time: what each takes of the machine at its peak, and what it leaves behind.

Arguments are folders of tests; the default is all of them. Each folder has a temporary folder of its own, and its
processes are known by a variable that they inherit, so that one which outlives its parent is still counted.
Memory is the sum of proportional set sizes, in which a page that several processes share counts once.
"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[1]
MARK = "BUILDORDER_MEASURED_RUN"
SAMPLE_SECONDS = 1.0
ENDING_SECONDS = 3.0
"""A child that has lost its parent gets this long to notice."""


def marked(mark: str, known: dict[psutil.Process, bool]) -> list[psutil.Process]:
    for process in psutil.process_iter():
        if process not in known:
            with suppress(psutil.Error):
                known[process] = process.environ().get(MARK) == mark or any(map(known.get, process.parents()))
    return [process for process, is_ours in known.items() if is_ours and process.is_running()]


def disk_mb(folder: str) -> float:
    """By the sizes that the files claim, so that a sparse one counts in full."""
    total = 0
    for place, _, names in os.walk(folder):
        for name in names:
            with suppress(OSError):
                total += Path(place, name).lstat().st_size
    return total / 1e6


def measure(folder: Path) -> bool:
    """Print one row, and say whether the tests passed."""
    with tempfile.TemporaryDirectory() as scratch:
        command = [sys.executable, "-m", "pytest", "-q", "-n", "2", "--dist", "loadfile", "--durations", "0", folder]
        environment = os.environ | {MARK: scratch, "TMPDIR": scratch, "OPENBLAS_NUM_THREADS": "1"}
        start, peaks, known = time.monotonic(), [0.0] * 4, {}
        with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=sys.stderr) as tests:
            while tests.poll() is None:
                memory = threads = 0
                for process in (running := marked(scratch, known)):
                    with suppress(psutil.Error):
                        memory, threads = memory + process.memory_full_info().pss, threads + process.num_threads()
                peaks = list(map(max, peaks, (memory / 1e6, len(running), threads, disk_mb(scratch))))
                time.sleep(SAMPLE_SECONDS)
        seconds = time.monotonic() - start
        _, alive = psutil.wait_procs(marked(scratch, known), ENDING_SECONDS)
        left = [f"process {each.name()}" for each in alive if each.status() != psutil.STATUS_ZOMBIE]
        left += [each.name for each in Path(scratch).iterdir() if each.is_file() or disk_mb(str(each))]
        cells = [folder.name, *(f"{each:.0f}" for each in (seconds, *peaks)), ", ".join(left) or "nothing"]
        print(f"| {' | '.join(cells)} | {'failed' if tests.returncode else 'passed'} |", flush=True)
    return not tests.returncode


def main() -> None:
    folders = [Path(each).resolve() for each in sys.argv[1:]]
    folders = folders or sorted({path.parent for path in ROOT.glob("tests/*/test_*.py")})
    print(
        "| Folder | Seconds | Memory MB | Processes | Threads | Temporary MB | Left behind | Tests |\n"
        + "|---" * 8
        + "|"
    )
    passed = [measure(folder) for folder in folders]
    sys.exit(not all(passed))


if __name__ == "__main__":
    main()
