"""Telling the user which stage a long job is in, and keeping each stage's time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import Enum

from buildorder.messages import say
from buildorder.model.message import Wording, message
from buildorder.runtime.clock import Stopwatch

Progress = Callable[[str], None]
"""What a caller gives, to be told in words how far a job has come."""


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
    PLANNING_CELL = "planning for the cell"


def tell(progress: Progress | None, news: Wording) -> None:
    """No sentence is made unless someone listens."""
    if progress:
        progress(say(news))


class Stages:
    """Use as `with stages(Stage.READING): ...`."""

    def __init__(self, progress: Progress | None = None) -> None:
        self.progress = progress
        self.seconds: dict[str, float] = {}

    def say(self, news: Wording) -> None:
        """Report progress within a stage."""
        tell(self.progress, news)

    @contextmanager
    def __call__(self, stage: Stage) -> Iterator[None]:
        self.say(message("stage", stage=stage.name.lower()))
        watch = Stopwatch()
        yield
        self.seconds[stage.value] = self.seconds.get(stage.value, 0.0) + watch.seconds
