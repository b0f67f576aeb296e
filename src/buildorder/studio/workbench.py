"""All that one running studio holds, and the two things that a route asks for: it, or an editor of its files."""

from __future__ import annotations

import asyncio
import contextlib
import json
from collections.abc import Awaitable, Callable, Coroutine
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from fastapi import Depends, Header, Request
from tomlkit import TOMLDocument

from buildorder.formats.toml.editing import ABSENT, ChangedElsewhere, Check, Edit, contents, edit_toml, stamp
from buildorder.formats.toml.reading import FORMAT
from buildorder.model.errors import InputError
from buildorder.runtime.results import kept_copies
from buildorder.studio.history import History
from buildorder.studio.live import Live
from buildorder.studio.project import Project
from buildorder.studio.worker import Value, Worker

State = dict[str, Any]
"""What web/src/studio/data.ts calls State."""
LONGEST_WAIT_SECONDS = 25.0


@dataclass(frozen=True)
class Written:
    page: str
    kept: list[str]


class Workbench:
    def __init__(self, project: Project) -> None:
        self.history = History()
        self.live = Live(project, self.changed)
        self._workers: dict[str, Worker] = {}
        self._version = 0
        self._news = asyncio.Event()
        self._closing = False

    @property
    def project(self) -> Project:
        return self.live.project

    def open(self, project: Project) -> None:
        self.history = History()
        self.live.open(project)

    def worker(self, name: str) -> Worker:
        """A further process, for slow jobs that must not hold up the plan. `live.worker` holds the design."""
        return self._workers.setdefault(name, Worker())

    async def written(self, folder: Path, writing: Awaitable[Path]) -> Written:
        """The page of the results that `writing` puts into a folder, and the user's files that it had to copy."""
        before = kept_copies(folder)
        page = await writing
        return Written(self.project.shown(page), sorted(map(self.project.shown, kept_copies(folder) - before)))

    def changed(self) -> None:
        """Tell the open pages."""
        self._version += 1
        self._news.set()
        self._news = asyncio.Event()

    async def next_state(self, version: int | None) -> State:
        """The state, once it is no longer this version, or after a while."""
        if version == self._version and not self._closing:
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), LONGEST_WAIT_SECONDS)
        return self.state()

    def state(self) -> State:
        project, history = self.project, self.history
        return self.live.state() | {
            "version": self._version,
            "folder": project.shown(project.folder),
            "model": project.model and project.shown(project.model),
            "opened_tasks": project.tasks is not None,
            "files": {role: {"name": project.shown(at), "stamp": _stamp(at)} for role, at in project.files.items()},
            "undo": history.done[-1].label if history.done else None,
            "redo": history.undone[-1].label if history.undone else None,
        }

    def close(self) -> None:
        self._closing = True
        self.changed()
        self.live.close()
        for worker in self._workers.values():
            worker.close()


@dataclass(frozen=True)
class Editor:
    """Every edit goes through here: it is refused if the page has not seen the file as it is, and can be undone."""

    bench: Workbench
    seen: dict[str, str]
    """The stamp of each role's file, as the page last heard it."""

    def apply(self, role: str, label: str, edit: Callable[[Path], Edit], *, redesigns: bool = False) -> State:
        """`edit` writes the file of this role. Returns the new state, for the route to return."""
        path = self.bench.project.files[role]
        if self.seen.get(role) != _stamp(path):
            self.bench.live.look()
            raise ChangedElsewhere(path)
        made = edit(path)
        if role != "floor":  # that is the builder's record, which the engineer's undo must not change
            self.bench.history.record(label, made, redesigns)
        self.bench.live.remember_parts()
        self.bench.live.look(label, redesigns=redesigns)
        return self.bench.state()

    def toml(
        self, role: str, label: str, change: Callable[[TOMLDocument], object], check: Check, *, redesigns: bool = False
    ) -> State:
        return self.apply(
            role, label, lambda path: edit_versioned(path, self.seen[role], change, check), redesigns=redesigns
        )


def edit_versioned(path: Path, seen: str, change: Callable[[TOMLDocument], object], check: Check) -> Edit:
    """`check` is the file's usual reader. A new file begins with its format."""

    def versioned(document: TOMLDocument) -> None:
        if seen == ABSENT:
            document["format"] = FORMAT
        change(document)

    return edit_toml(path, versioned, seen=seen, check=check)


async def while_wanted(request: Request, work: Coroutine[Any, Any, Value]) -> Value:
    """Await slow work, and cancel it if the page stops waiting."""
    task = asyncio.create_task(work)
    while not (await asyncio.wait([task], timeout=0.1))[0]:
        if await request.is_disconnected():
            task.cancel()
            raise InputError("the request", "it was withdrawn", "Ask again")
    return task.result()


def _stamp(path: Path) -> str:
    try:
        return stamp(contents(path))
    except InputError:
        return "unreadable"


async def _bench(request: Request) -> Workbench:
    return request.app.state.bench


Bench = Annotated[Workbench, Depends(_bench)]


async def _editor(bench: Bench, x_seen: Annotated[str, Header()] = "{}") -> Editor:
    with contextlib.suppress(ValueError):
        if isinstance(seen := json.loads(x_seen), dict):
            return Editor(bench, seen)
    raise InputError("X-Seen", "it is not a JSON object", "Give the stamp of each role's file")


Editing = Annotated[Editor, Depends(_editor)]
