"""Reading task graphs. `text`, `table` and `times` decode users' files for other readers too."""

from __future__ import annotations

from os import PathLike
from pathlib import Path

from buildorder.model.tasks import TaskGraph
from buildorder.precedence.read import published, task_table
from buildorder.precedence.read.draft import Draft
from buildorder.precedence.read.table import read_table
from buildorder.precedence.read.text import read_text

_PARSERS = {
    ".in2": published.parse_in2,
    ".alb": published.parse_alb,
    ".sm": published.parse_psplib,
    ".sop": published.parse_sop,
    ".txt": published.parse_matrix,
}


def read_tasks(path: str | PathLike[str], *, encoding: str | None = None) -> TaskGraph:
    """Read a task file. Raises InputError if it cannot be used."""
    path = Path(path)
    draft = Draft(path)
    if parser := _PARSERS.get(path.suffix.lower()):
        return parser(read_text(path, encoding), draft)
    table = read_table(path, task_table.is_header, encoding, draft.warnings)
    if table is None:
        raise draft.error(None, "has no header row", "Begin the table with: task, predecessors, time")
    return task_table.graph_from_table(table, draft)
