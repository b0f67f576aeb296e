"""Telling the user which stage a long job is in, and keeping each stage's time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import Enum

from buildorder.messages import say
from buildorder.model.message import Message, Wording, message
from buildorder.runtime.clock import Stopwatch

Progress = Callable[[str], None]
"""What a caller gives, to be told in words how far a job has come."""
QUIET_SECONDS = 1.0
"""Nobody waits for a shorter stage, so its percentages would only be noise."""


class Stage(Enum):
    """The values are the keys of `PlanResult.stage_seconds`, so they never change. The catalogue has the words."""

    READING = "reading"
    LOADING = "loading compiled code"
    CONTACTS = "finding contacts"
    FASTENERS = "recognising fasteners"
    DISASSEMBLY = "taking apart"
    ORDERING = "ordering"
    RANKING = "ranking"
    COUNTING = "counting orders"
    SAVING = "saving results for the next run"
    WRITING = "writing"
    REPLAYING = "replaying"
    EXPANDING = "expanding the graph"
    SEARCHING = "searching"
    READING_CELL = "reading the cell"
    SIMULATING = "simulating"
    PLANNING_CELL = "planning for the cell"


class News(str):
    """Progress as a listener gets it: the sentence, with its message for those that treat some stages apart."""

    wording: Wording


def is_of_reading(news: str) -> bool:
    """Whether progress is that of reading the input, which may yet be refused."""
    match news.wording if isinstance(news, News) else None:
        case Message("stage", {"stage": "reading" | "reading_cell"}) | Message("cad-stage-file" | "cad-progress"):
            return True
    return False


def tell(progress: Progress | None, news: Wording) -> None:
    """No sentence is made unless someone listens."""
    if progress:
        said = News(say(news))
        said.wording = news
        progress(said)


class Headway:
    """Says how far some work has come, at each tenth of it."""

    def __init__(self, whole: float, report: Callable[[int], None]) -> None:
        self._whole, self._report = whole, report
        self._done, self._tenths = 0.0, 0

    def add(self, work: float) -> None:
        self._done += work
        if self._tenths < (tenths := int(10 * self._done / self._whole)) < 10:
            self._tenths = tenths
            self._report(10 * tenths)


class Stages:
    """Use as `with stages(Stage.READING): ...`."""

    def __init__(self, progress: Progress | None = None) -> None:
        self.progress = progress
        self.seconds: dict[str, float] = {}

    def say(self, news: Wording) -> None:
        """Report progress within a stage."""
        tell(self.progress, news)

    def headway(self, stage: Stage, whole: float) -> Headway:
        """For work that begins now."""
        watch, name = Stopwatch(), message("stage", stage=stage.name.lower())

        def report(percent: int) -> None:
            if watch.seconds >= QUIET_SECONDS:
                self.say(message("stage-headway", stage=name, percent=percent))

        return Headway(whole, report)

    @contextmanager
    def __call__(self, stage: Stage) -> Iterator[None]:
        self.say(message("stage", stage=stage.name.lower()))
        watch = Stopwatch()
        yield
        self.seconds[stage.value] = self.seconds.get(stage.value, 0.0) + watch.seconds
