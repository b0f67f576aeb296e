"""Editing a task file in place: its tasks, its constraints and the answers to the liaison questions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from buildorder.formats.plan_json import plan_text
from buildorder.formats.quoting import one_line
from buildorder.formats.text import read_text, saved_like, text_as_saved, tidy
from buildorder.formats.toml.editing import Edit, contents
from buildorder.model.errors import InputError
from buildorder.model.message import Wording
from buildorder.model.plan import Plan
from buildorder.model.tasks import Arc, TaskGraph, comparisons
from buildorder.precedence import interview
from buildorder.precedence.editing import TaskText, graph_text
from buildorder.precedence.interview import Question, Side
from buildorder.precedence.poset import Poset, essential_arcs
from buildorder.precedence.read import read_tasks
from buildorder.precedence.read.constraints import quoted, rule_text
from buildorder.precedence.read.documents import parse_json
from buildorder.precedence.read.draft import Draft, with_warnings

SUFFIX = ".tasks"


@dataclass(frozen=True)
class StatedRule:
    """A constraint that is no plain arc, and the pairs that it compares."""

    text: str
    pairs: tuple[Arc, ...]


class TaskFileEditor:
    """A task file as it is now; a missing one has no tasks. Each edit is written at once, and can be reversed.

    Only the text form is edited. Raises InputError if the file cannot be read, or an edit cannot stand.
    """

    def __init__(self, path: Path) -> None:
        self.path, self.data = path, contents(path)
        self._text: TaskText | None = None
        if self.data is None or path.suffix.lower() == SUFFIX:
            warnings: list[Wording] = []
            text = read_text(path, None, warnings, may_be_empty=True) if self.data else ""
            self._text = TaskText(text, str(path))
            self.graph = with_warnings(self._text.graph, [*warnings, *self._text.graph.warning_messages])
        else:
            self.graph = read_tasks(path)
            with suppress(InputError):  # any other file is known by its content
                as_text = TaskText(read_text(path, None, []), str(path))
                self._text = as_text if as_text.graph == self.graph else None

    @property
    def editable(self) -> bool:
        return self._text is not None

    @property
    def implied(self) -> set[Arc]:
        """The stated arcs that follow from the others."""
        return set(self.graph.arcs).difference(essential_arcs(len(self.graph.names), self.graph.arcs))

    @property
    def rules(self) -> list[StatedRule]:
        return [
            StatedRule(rule_text(rule, self.graph.names), tuple((c.first, c.second) for c in comparisons(rule)))
            for rule in dict.fromkeys(self.graph.rules)
        ]

    def add_task(self, name: str, after: str | None = None) -> Edit:
        def change(text: TaskText) -> TaskText:
            text = text.with_task(plain_name(name))
            return text if after is None else text.with_constraint(_arc(after, plain_name(name)))

        return self._change(change)

    def rename_task(self, old: str, new: str) -> Edit:
        new = plain_name(new)
        return self._write(interview.with_marks_renamed(self._editable().renamed(old, new).text, old, new))

    def remove_task(self, name: str) -> Edit:
        return self._change(lambda text: text.without_task(name))

    def add_arc(self, first: str, second: str) -> Edit:
        earlier, later = map(Draft(self.path, self.graph.names).find, (first, second))
        if earlier == later or Poset.from_arcs(len(self.graph.names), self.graph.arcs).precedes(later, earlier):
            cause = f"this would be a cycle, as {quoted(second)} comes before {quoted(first)} already"
            raise InputError(_arc(first, second), cause, "Remove an arc between them first")
        return self.add_constraint(_arc(first, second))

    def remove_arc(self, first: str, second: str) -> Edit:
        return self.remove_constraint(_arc(first, second))

    def add_constraint(self, constraint: str) -> Edit:
        """As in "A < C or B < C"."""
        return self._change(lambda text: text.with_constraint(tidy(constraint)))

    def remove_constraint(self, constraint: str) -> Edit:
        return self._change(lambda text: text.without_constraint(constraint))

    def start(self, graph: TaskGraph, heading: str) -> Edit:
        """Fill a file that has no tasks yet. Its comments stay."""
        if self.graph.names:
            raise InputError(self.path, "it has tasks already", "Remove them first, or move the file away")
        comments = [line for line in self._editable().text.split("\n") if line.lstrip().startswith("#")]
        return self._write("\n".join([*comments, graph_text(graph, one_line(heading))]))

    def question(self) -> Question | None:
        """The next of De Fazio and Whitney's, with each task as a liaison. None when none is left."""
        return interview.next_question(self._editable().text, self.graph) if self.graph.names else None

    @property
    def answered(self) -> int:
        return interview.answered(self._editable().text, self.graph)

    def answer(self, liaison: str, side: Side, chosen: Sequence[str], *, any_one: bool = False) -> Edit:
        """All of `chosen` must come on this side of the liaison; or with `any_one`, at least one of them."""
        known, text = Draft(self.path, self.graph.names), self._editable().text
        question, others = Question(known.find(liaison), side, (), ()), [known.find(name) for name in chosen]
        return self._write(interview.with_choice(text, self.graph, question, others, any_one=any_one))

    def _editable(self) -> TaskText:
        if self._text is None:
            raise InputError(self.path, "only the text form of a task file is edited", f"Edit a copy as {SUFFIX}")
        return self._text

    def _change(self, change: Callable[[TaskText], TaskText]) -> Edit:
        text = change(self._editable()).text
        return Edit(self.path, self.data, self.data) if text == self._editable().text else self._write(text)

    def _write(self, text: str) -> Edit:
        """In the file's own encoding and line ends, where that encoding can hold it."""
        original = text_as_saved(self.data or b"")
        as_typed = {tidy(line): line for line in original.splitlines()}
        text = ("\r\n" if "\r\n" in original else "\n").join(as_typed.get(line, line) for line in text.split("\n"))
        edit = Edit(self.path, self.data, saved_like(text, self.data or b""))
        edit.apply()
        return edit


def plain_name(name: str) -> str:
    """A name that was typed, as a task file gives it back."""
    return " ".join(tidy(name).split())


def plan_tasks(plan: Plan) -> TaskGraph:
    """A plan's steps, and what each must wait for: what `count` reads from its plan.json."""
    return parse_json(plan_text(plan), Draft(plan.name))


def _arc(first: str, second: str) -> str:
    return f"{quoted(first)} < {quoted(second)}"
