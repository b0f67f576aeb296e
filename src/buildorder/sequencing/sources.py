"""Telling apart the files that hold work to be ordered, timed or balanced, and finding the shop for each."""

from __future__ import annotations

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from buildorder.formats.plan_json import plan_from_document
from buildorder.formats.shop_file import find_shop, shop_named_in
from buildorder.formats.text import read_json
from buildorder.model.plan import Plan
from buildorder.precedence.read import read_tasks
from buildorder.sequencing.task_file import TaskFile, from_graph, read_task_file

ShopSource = str | PathLike[str] | None


@dataclass(frozen=True)
class ProcessCase:
    """A published process-planning case, which has costs of its own and needs no shop."""

    document: Any


def read_source(path: Path, encoding: str | None = None) -> Plan | TaskFile | ProcessCase:
    """An assembly plan, a process-planning case, or tasks in any form."""
    if path.suffix.lower() == ".toml":
        return read_task_file(path)
    if path.suffix.lower() == ".json":
        document = read_json(path, encoding)
        if isinstance(document, dict) and isinstance(document.get("operations"), dict):
            return ProcessCase(document)
        if isinstance(document, dict) and document.keys() & {"steps", "operations"}:
            return plan_from_document(document, path)
    return from_graph(read_tasks(path, encoding=encoding))


def source_path(path: str | PathLike[str]) -> Path:
    """A folder stands for the plan.json in it."""
    return Path(path) / "plan.json" if Path(path).is_dir() else Path(path)


def shop_source(source: TaskFile, path: Path, given: ShopSource) -> Path:
    """The file of the shop that is given; or else the one that `source` names; or else the default for its work."""
    if given is not None:
        return find_shop(given)
    default = "job-shop" if any(task.machine for task in source.contents.tasks) else "manual-bench"
    return shop_named_in(path, source.contents.shop or default)
