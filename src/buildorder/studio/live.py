"""Watching the project's files, and keeping the result up to date with them."""

from __future__ import annotations

import asyncio
import contextlib
import itertools
import shutil
import tempfile
import time
from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import Any

from buildorder.formats.known_parts_file import KnownPartsFile
from buildorder.formats.side_files import parts_lists
from buildorder.messages import say
from buildorder.model.errors import BuildorderError, InputError, OutputError
from buildorder.model.known_parts import KnownParts
from buildorder.model.message import message
from buildorder.studio import design
from buildorder.studio.design import Order, Outcome, Result
from buildorder.studio.project import Project, Signature, signature
from buildorder.studio.worker import Value, Worker

POLL_SECONDS = 0.05
"""Looking at a few files' times costs next to nothing, and unlike the system's notices works on network drives."""
PATIENCE_SECONDS = 0.3
"""A fault is kept back this long, as the file may be still being written."""
MOST_LOGGED = 50
STAGES = ("reading", "planning", "judging")
OTHER = "other"
"""For the files that change no result."""


class Live:
    """`changed` is called whenever `state` may have."""

    def __init__(self, project: Project, changed: Callable[[], None]) -> None:
        self.worker = Worker()
        self.worker.on_death = self._forget
        self._changed = changed
        self._scratch = Path(tempfile.mkdtemp(prefix="buildorder-studio-"))
        self._count = itertools.count(1)
        self._job: asyncio.Task[None] | None = None
        self._asides: set[asyncio.Task[Any]] = set()
        self._prepared = False
        self._reset(project)

    def _reset(self, project: Project) -> None:
        self.project = project
        self.result: Result | None = None
        self.problem: BuildorderError | None = None
        self._also_watched: list[Path] = []
        self.stage: str | None = None
        self.stopped = False
        self._sources: tuple[Path, ...] = ()
        self._watched = self._files()
        self._seen: dict[str, Signature] = {}
        self._counters: dict[str, int] = {}
        self._causes: deque[str] = deque(maxlen=3)
        self._redesigned = False
        self._remembered: KnownParts = ()
        self._log: deque[dict[str, Any]] = deque(maxlen=MOST_LOGGED)

    @property
    def cad(self) -> Path:
        """The CAD file of the model. For a script, that is the STEP file of its last good run."""
        if self.project.model is None:
            raise InputError("the studio", "no model is open", "Open an example, or drop a file on the page")
        return self._scratch / f"{self.project.name}.step" if self.project.is_script else self.project.model

    @property
    def current(self) -> Result:
        """The last good result. Raises InputError if there is none yet."""
        if self.result is None:
            raise InputError("the studio", "there is no plan yet", "Wait for it, or open a model")
        return self.result

    async def settled(self) -> Result:
        """The result for the files as they are now. Raises InputError if they cannot be planned."""
        self.look()
        while self.stage is not None:
            await asyncio.sleep(POLL_SECONDS)
        if self.problem or self.stopped:
            cause = self.problem.cause if self.problem else "planning was stopped"
            raise InputError(
                "the plan", f"it is not that of the files as they are now: {cause}", "Let it plan, and try again"
            )
        return self.current

    def remember_parts(self) -> None:
        """Once a file may name parts by their ids. Raises OutputError."""
        project, result = self.project, self.result
        is_wanted = project.known_parts.exists() or any(map(project.existing, ("constraints", "floor", "review")))
        if result and is_wanted and not (self._remembered == result.known and project.known_parts.exists()):
            KnownPartsFile(project.known_parts).save(result.known)
            self._remembered = result.known

    def open(self, project: Project) -> None:
        self.cancel()
        self._reset(project)
        self.look()

    async def watch(self) -> None:
        """Never returns. A change is acted on once the files have been still for one look."""
        self.look()
        last: dict[str, Signature] = {}
        while True:
            start = time.perf_counter()
            now = self._signatures()
            if now == last != self._seen:
                self.look()
            last = now
            await asyncio.sleep(max(POLL_SECONDS, 20 * (time.perf_counter() - start)))

    def look(self, cause: str = "", again: tuple[str, ...] = (), redesigns: bool = False) -> None:
        """Recompute whatever stages have changed files, and those in `again`.

        Without a `cause` the files were saved elsewhere, which counts as a change of the design, as `redesigns` does.
        """
        self._watched = self._files()
        before, self._seen = self._seen, self._signatures()
        stale = [stage for stage in STAGES if stage in again or self._seen[stage] != before.get(stage)]
        self._counters |= {stage: next(self._count) for stage in stale}
        if stale and self.project.model:
            saved = {
                self.project.shown(Path(entry[0]))
                for stage in stale
                for entry in {*self._seen[stage]} ^ {*before.get(stage, ())}
            }
            self._causes.append(cause or (f"Saved {', '.join(sorted(saved)[:3])}" if self.result else "Opened"))
            self._redesigned |= redesigns or (not cause and self.result is not None)
            self.cancel()
            self.stage, self.stopped = say(message("studio-starting")), False
            self._job = asyncio.create_task(self._refresh())
        self._changed()

    def watch_too(self, path: Path) -> None:
        """A file that a view shows, and that no stage reads."""
        if path not in self._also_watched:
            self._also_watched.append(path)
            self._watched[OTHER].append(path)

    async def aside(self, job: Callable[..., Value], *arguments: object) -> Value:
        """Run a slow job on the design in the worker. A save goes first, and ends it with an InputError."""
        task = asyncio.create_task(self.worker.call(job, *arguments))
        self._asides.add(task)
        try:
            await asyncio.wait([task])
        finally:
            self._asides.discard(task)
            task.cancel()
        if task.cancelled():
            raise design.outdated()
        return task.result()

    def cancel(self) -> None:
        for task in self._asides:
            task.cancel()
        if self._job and self.stage:
            self._job.cancel()
            self.stage, self.stopped = None, True
            self._changed()

    def state(self) -> dict[str, Any]:
        problem = self.problem and {
            "subject": self.subject_of(self.problem),
            "cause": self.problem.cause,
            "remedy": self.problem.remedy,
        }
        return {
            "revision": self.result and self.result.revision,
            "stage": self.stage,
            "stopped": self.stopped,
            "problem": problem,
            "sources": [self.project.shown(path) for path in self._sources],
            "log": list(self._log),
        }

    def subject_of(self, error: BuildorderError) -> str:
        """A file as the page shows it. Anything else, such as a task named `a//b`, stays as it is."""
        if error.subject.startswith(str(self._scratch)):
            return self.project.name
        is_file = error.subject.startswith(str(self.project.folder))
        return self.project.shown(Path(error.subject)) if is_file else error.subject

    def close(self) -> None:
        self.cancel()
        self.worker.close()
        shutil.rmtree(self._scratch, ignore_errors=True)

    def _files(self) -> dict[str, list[Path]]:
        project, files = self.project, self.project.files
        lists = parts_lists(project.model) if project.model else []
        return {
            "reading": [project.model, *self._sources] if project.model else [],
            "planning": [files["constraints"], *project.shop_files(), *project.pictures(), *lists],
            "judging": [files["review"], files["spec"]],
            OTHER: [files["floor"], files["tasks"], *self._also_watched],
        }

    def _signatures(self) -> dict[str, Signature]:
        return {stage: signature(*paths) for stage, paths in self._watched.items()}

    def _forget(self) -> None:
        """The worker has died. If it was idle, what it held is computed anew."""
        self._prepared = False
        if self.stage is None and self.problem is None:
            self.look("Restarted the worker", STAGES)

    def _report(self, stage: str) -> None:
        self.stage = stage
        self._changed()

    async def _refresh(self) -> None:
        began, shown = time.time(), self.result.revision if self.result else None
        reading, planning, judging = (self._counters[stage] for stage in STAGES)
        order = Order(self.project, self.cad, reading, planning, judging, next(self._count), shown)
        try:
            if not self._prepared:
                await self.worker.follow(self._report, design.prepare)
                self._prepared = True
            outcome = await self.worker.follow(self._report, design.refresh, order)
        except BuildorderError as error:
            outcome = Outcome(None, error, self._sources, {})
        self._adopt(outcome.sources, began)
        if outcome.result is None:
            await asyncio.sleep(PATIENCE_SECONDS)
        self._publish(outcome, time.time() - began)
        with contextlib.suppress(BuildorderError):
            await self.worker.call(design.tidy)

    def _adopt(self, sources: tuple[Path, ...], began: float) -> None:
        """Watch what the model draws on. A file that was saved while it was being read still counts as changed."""
        self._sources = tuple(path for path in sources if path != self.project.model)
        self._watched = self._files()
        seen = {entry[0]: entry for entry in self._seen["reading"]}
        now = signature(*self._watched["reading"])
        fresh = range(int(began * 1e9), time.time_ns())
        self._seen["reading"] = tuple(
            seen.get(each[0], each) for each in now if each[0] in seen or each[1] not in fresh
        )

    def _publish(self, outcome: Outcome, seconds: float) -> None:
        self.stage, self.problem = None, outcome.problem
        if outcome.result:
            self.result, document = outcome.result, outcome.result.document
            standing = [each["severity"] for each in document["findings"] if each["overruled"] is None]
            self._log.appendleft(
                {
                    "revision": self.result.revision,
                    "at": time.time(),
                    "cause": "; ".join(dict.fromkeys(self._causes)),
                    "redesigned": self._redesigned,
                    "took": seconds,
                    "stages": outcome.seconds,
                    "figures": {key: document["figures"][key] for key in ("seconds", "cost", "orders")},
                    "findings": len(standing),
                }
            )
            self._causes.clear()
            try:
                self.remember_parts()
            except OutputError as error:
                self.problem = error
            self._redesigned = False
        self._changed()
