"""The parsers that also write: each edits whatever file it accepts, and checks that nothing else in it has changed."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from buildorder.formats.toml.editing import append_entry, edit_toml, remove_entries
from buildorder.formats.toml.reading import read_toml
from buildorder.model.errors import InputError
from buildorder.model.tasks import TaskGraph
from buildorder.precedence import interview
from buildorder.precedence.read.constraints import parse_constraints
from buildorder.precedence.read.draft import Draft
from buildorder.precedence.task_file_editor import TaskFileEditor

NEW = 'a "new" <name>'
MOST_TASKS = 200
"""Past this, the edits are honest work that takes as long as a hang is given."""


def _restoring(edit: Callable[[Path], None]) -> Callable[[Path], None]:
    """The input is left as it was, so that it can be tried again."""

    def run(path: Path) -> None:
        original = path.read_bytes()
        try:
            edit(path)
        finally:
            path.write_bytes(original)

    return run


@_restoring
def edit_tasks(path: Path) -> None:
    """Rename the first task, add one after it, and remove the last."""
    graph = TaskFileEditor(path).graph
    if not 1 < len(graph.names) <= MOST_TASKS:
        return
    first, last = graph.names[0], graph.names[-1]
    names = {*graph.names, NEW, "next"} - {first, last}
    arcs = {(NEW if a == first else a, NEW if b == first else b) for a, b in _arcs(graph) if last not in (a, b)}
    TaskFileEditor(path).rename_task(first, NEW)
    TaskFileEditor(path).add_task("next", after=NEW)
    TaskFileEditor(path).remove_task(last)
    edited = TaskFileEditor(path).graph
    assert set(edited.names) == names
    assert _arcs(edited) == arcs | {(NEW, "next")}


def _arcs(graph: TaskGraph) -> set[tuple[str, str]]:
    return {(graph.names[first], graph.names[second]) for first, second in graph.arcs}


@_restoring
def edit_tables(path: Path) -> None:
    """Add a [[before]] table, and remove it again."""
    before, entry = read_toml(path).data, {"first": NEW, "then": ["b"]}
    if not isinstance(tables := before.get("before", []), list | dict):
        return  # the file's own reader refuses it before any edit
    tables = tables if isinstance(tables, list) else [tables]
    edit_toml(path, lambda document: append_entry(document, "before", entry))
    assert repr(sorted(read_toml(path).data.items())) == repr(sorted((before | {"before": [*tables, entry]}).items()))
    edit_toml(path, lambda document: remove_entries(document, "before", lambda each: each == entry))
    after = {"before": []} | read_toml(path).data
    assert repr(sorted(after.items())) == repr(sorted((before | {"before": tables}).items()))


def answer_questions(path: Path) -> None:
    """Read a list of liaisons, and give its last lines as answers too."""
    names = interview.read_liaisons(path, None, [])[:MOST_TASKS]
    text = interview.blank_text(names)
    for answer in names[-3:]:
        graph = parse_constraints(text, Draft(path))
        if question := interview.next_question(text, graph):
            with suppress(InputError):
                text = interview.with_answer(text, graph, question, answer)
    assert len(parse_constraints(text, Draft(path)).names) == len(names)
