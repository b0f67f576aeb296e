"""How many threads one process may keep busy."""

from __future__ import annotations

import os

THREADS_VARIABLE = "BUILDORDER_THREADS"


def usable_cores() -> int:
    """BUILDORDER_THREADS, or else the cores that this process may run on."""
    given = os.environ.get(THREADS_VARIABLE, "").strip()
    if given.isdecimal() and len(given) < 6 and int(given) > 0:
        return int(given)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
