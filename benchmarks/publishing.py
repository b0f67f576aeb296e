"""Time and memory of a manual as PDF and as Markdown, with the browser's processes. WebGL runs in software."""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from buildorder.formats.plan_json import read_plan
from buildorder.report.manual.numbering import Numbering


def megabytes(process: psutil.Process) -> float:
    """Memory that processes share is counted once."""
    with suppress(psutil.Error):
        return sum(each.memory_full_info().pss for each in (process, *process.children(recursive=True))) / 1e6
    return 0.0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plan", type=Path, help="a plan's folder")
    plan = parser.parse_args().plan
    print(f"{len(Numbering.of(read_plan(plan)).pages)} steps.")
    for medium in ("pdf", "markdown"):
        with tempfile.TemporaryDirectory() as out:
            start, peak = time.perf_counter(), 0.0
            process = psutil.Popen([sys.executable, "-m", "buildorder", "manual", plan, "-o", out, "--format", medium])
            while process.poll() is None:
                peak = max(peak, megabytes(process))
                time.sleep(0.5)
            print(f"{medium}: exit status {process.returncode}, {time.perf_counter() - start:.0f} s, {peak:.0f} MB.")


if __name__ == "__main__":
    main()
