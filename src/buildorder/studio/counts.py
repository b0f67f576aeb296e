"""Counting a task file's orders in a worker of its own: at once as well as may be, and then in earnest."""

from __future__ import annotations

import asyncio
from dataclasses import asdict
from typing import Any

from buildorder.api.tasks.counting import basis_of, contractions, count, figure_of, load_counter
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.tasks import TaskGraph
from buildorder.studio.worker import Desk, Worker

QUICK_SECONDS = 0.08
THOROUGH_SECONDS = 10.0
"""As for `count`."""
MEMORY_MB = 1000.0
MANY_TASKS = 24
"""From this size on, an edit may at any time need the compiled code, so it is loaded beforehand."""
Json = dict[str, Any]


class Counts:
    """Those of the newest graph. Work on an older one is dropped as soon as there is a newer."""

    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self._graph: TaskGraph | None = None
        self._jobs: dict[bool, asyncio.Task[Json]] = {}

    def begin(self, graph: TaskGraph, *, thorough: bool = False) -> asyncio.Task[Json]:
        if graph != self._graph:
            for job in self._jobs.values():
                job.cancel()
            self._graph, self._jobs = graph, {}
        if thorough not in self._jobs or _is_worth_repeating(self._jobs[thorough]):
            self._jobs[thorough] = asyncio.create_task(self.worker.call(_count, graph, thorough))
        return self._jobs[thorough]

    async def of(self, graph: TaskGraph, *, thorough: bool) -> Json:
        await asyncio.wait([job := self.begin(graph, thorough=thorough)])
        if job.cancelled():
            raise InputError("the graph", "it has changed meanwhile", "Ask again")
        return job.result()


class _Compiled:
    is_loaded = False


def reductions(_: Desk, graph: TaskGraph) -> list[Json]:
    return [asdict(step) for step in contractions(graph)] if graph.names else []


def _count(desk: Desk, graph: TaskGraph, thorough: bool) -> Json:
    """`final` is false while a thorough count would tell more, or would make later ones quicker."""
    compiled, size = desk.kept(_Compiled), len(graph.names)
    if thorough and size >= MANY_TASKS:
        load_counter(size)
        compiled.is_loaded = True
    seconds = THOROUGH_SECONDS if thorough else QUICK_SECONDS
    found = count(graph, time_limit=seconds, memory_mb=MEMORY_MB, may_compile=thorough or compiled.is_loaded)
    final = thorough or (found.exact and (size < MANY_TASKS or compiled.is_loaded))
    words = {"text": str(found), "figure": say(figure_of(found)), "basis": say(basis_of(found))}
    return found.document() | words | {"final": final}


def _is_worth_repeating(job: asyncio.Task[Json]) -> bool:
    """It failed, or the clock cut it short."""
    return job.done() and (job.cancelled() or job.exception() is not None or job.result()["cut_short"])
