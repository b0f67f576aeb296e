"""What the commands that read a task file share."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.api.tasks.counting import read_tasks
from buildorder.cli._printing import warn
from buildorder.model.tasks import TaskGraph

TaskFile = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="CSV, xlsx, constraints as text, JSON, DOT, plan.json, .IN2, .alb, .sm, .sop."),
]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="The file's encoding, if it is not Unicode.")]
Iterations = Annotated[
    int | None, typer.Option(metavar="N", help="Stop after N rounds, for a result that does not depend on the clock.")
]
NO_ORDER = "The constraints contradict each other: no order keeps them all."


def load(file: Path, encoding: str | None) -> TaskGraph:
    """Read the file, and say what had to be assumed."""
    graph = read_tasks(file, encoding=encoding)
    warn(graph.warnings)
    return graph
