"""Running a command as a whole process, and measuring it."""

from __future__ import annotations

import contextlib
import os
import subprocess
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import psutil

POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Run:
    """`peak_mb` is the most resident memory of the process and its children together, as polled."""

    status: int
    seconds: float
    peak_mb: float
    output: str
    errors: str


def measure(command: Sequence[object], environment: Mapping[str, str] | None = None) -> Run:
    with (
        tempfile.TemporaryFile("w+", encoding="utf-8") as output,
        tempfile.TemporaryFile("w+", encoding="utf-8") as errors,
    ):
        start, peak = time.perf_counter(), 0
        child = psutil.Popen(
            list(map(str, command)), stdout=output, stderr=errors, env=os.environ | dict(environment or {})
        )
        status = None
        try:
            while status is None:
                with contextlib.suppress(psutil.Error):
                    peak = max(peak, sum(each.memory_info().rss for each in (child, *child.children(recursive=True))))
                with contextlib.suppress(psutil.TimeoutExpired, subprocess.TimeoutExpired):
                    status = child.wait(POLL_SECONDS)
        finally:
            if status is None:
                child.kill()
                child.wait()
        seconds = time.perf_counter() - start
        output.seek(0)
        errors.seek(0)
        return Run(status, seconds, peak / 2**20, output.read(), errors.read())
