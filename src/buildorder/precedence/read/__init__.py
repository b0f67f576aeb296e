"""Reading task graphs. `table` reads users' tables for other readers too."""

from __future__ import annotations

import re
from collections.abc import Callable
from os import PathLike
from pathlib import Path

from buildorder.formats.tables.reading import Table, parse_table, read_table
from buildorder.formats.tables.workbook import is_workbook
from buildorder.formats.text import read_text
from buildorder.model.tasks import TaskGraph
from buildorder.precedence.read import published, task_table
from buildorder.precedence.read.constraints import parse_constraints
from buildorder.precedence.read.documents import parse_json
from buildorder.precedence.read.dot import parse_dot
from buildorder.precedence.read.draft import Draft

_PARSERS: dict[str, Callable[[str, Draft], TaskGraph]] = {
    ".in2": published.parse_in2,
    ".alb": published.parse_alb,
    ".sm": published.parse_psplib,
    ".sop": published.parse_sop,
    ".json": parse_json,
    ".dot": parse_dot,
    ".gv": parse_dot,
    ".tasks": parse_constraints,
}
_OPENINGS = {
    r"\s*[{\[]": ".json",
    r'(?i)\s*+(strict\s++)?digraph\s*+[\w"]*+\s*+\{': ".dot",
    r"\s*<number of tasks>": ".alb",
    r"(?s).*PRECEDENCE RELATIONS:": ".sm",
    r"(?s).*EDGE_WEIGHT_SECTION": ".sop",
    r"(?s)\s*+\d++[ \t]*+\n.*\n[ \t]*+-1,\s*+-1": ".in2",
}
_REFUSED = {
    "Save it as xlsx or CSV": ".xls .ods .numbers .mpp",
    "Run `buildorder plan` on it, and give the plan.json": ".step .stp .iges .igs .stl .obj .glb .gltf .3mf .zip .7z",
}


def read_tasks(path: str | PathLike[str], *, encoding: str | None = None) -> TaskGraph:
    """Read a task file, or the plan.json in a folder. Raises InputError if it cannot be used."""
    path = Path(path)
    path = path / "plan.json" if path.is_dir() else path
    draft, suffix = Draft(path), path.suffix.lower()
    for remedy, suffixes in _REFUSED.items():
        if suffix in suffixes.split():
            raise draft.error(None, f"a {suffix} file is not a task file", remedy)
    if is_workbook(path):
        return _from_table(read_table(path, task_table.is_header, encoding, draft.warnings, task_table.role), draft)
    text = read_text(path, encoding, draft.warnings)
    if suffix not in _PARSERS:
        suffix = next((kind for opening, kind in _OPENINGS.items() if re.match(opening, text)), suffix)
    if suffix in _PARSERS:
        graph = _PARSERS[suffix](text, draft)
    elif published.is_matrix(text):
        graph = published.parse_matrix(text, draft)
    elif (table := parse_table(text, task_table.is_header, path)) or suffix in (".csv", ".tsv"):
        graph = _from_table(table, draft)
    else:
        graph = parse_constraints(text, draft)
    return graph


def _from_table(table: Table | None, draft: Draft) -> TaskGraph:
    if table is None:
        raise draft.error(None, "has no header row", "Begin the table with: task, predecessors, time")
    return task_table.graph_from_table(table, draft)
