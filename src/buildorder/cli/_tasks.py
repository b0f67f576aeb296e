"""What the commands that read a task file share."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.tasks.counting import read_tasks
from buildorder.cli._printing import warn
from buildorder.cli._terminal import complain, progress_line
from buildorder.model.message import Message, message
from buildorder.model.tasks import TaskGraph
from buildorder.runtime.progress import News

TaskFileArgument = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="CSV, xlsx, constraints as text, JSON, DOT, plan.json, .IN2, .alb, .sm, .sop."),
]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="The file's encoding, if it is not Unicode.")]
Iterations = Annotated[
    int | None, typer.Option(metavar="N", help="Stop after N rounds, for a result that does not depend on the clock.")
]


def load(file: Path, encoding: str | None) -> TaskGraph:
    """Read the file, and say what had to be assumed."""
    graph = read_tasks(file, encoding=encoding)
    warn(graph.warnings)
    return graph


def remark(sentence: Message) -> None:
    """Say something beside the result, on standard error."""
    complain(sentence)


@contextmanager
def search_progress() -> Iterator[Callable[[str], None]]:
    """The best result so far, on a terminal. Elsewhere only the notice of compiling."""
    with progress_line() as show:

        def progress(news: str) -> None:
            if sys.stderr.isatty() or (isinstance(news, News) and news.wording == message("progress-compiling")):
                show(news)

        yield progress
