"""De Fazio and Whitney's two questions for each liaison: what must be done before it, and what must wait for it.

The constraints file is the interview's only state. Its comments say which questions have been answered.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from buildorder.formats.tables.reading import read_table
from buildorder.formats.tables.workbook import WORKBOOKS
from buildorder.formats.text import read_text
from buildorder.model.errors import InputError
from buildorder.model.message import Wording
from buildorder.model.tasks import AllOf, AnyOf, Before, Rule, TaskGraph
from buildorder.precedence.cases import Feasibility
from buildorder.precedence.quota import OverQuotaError, Quota
from buildorder.precedence.read.constraints import FORMAT, parse_constraints, quoted, rule_text
from buildorder.precedence.read.draft import Draft
from buildorder.precedence.rules import problem_of
from buildorder.runtime.budget import Budget

Side = Literal["before", "after"]
SIDES: tuple[Side, Side] = ("before", "after")
CHECK_WORK = 2.0
"""For looking whether an answer leaves any order. The user waits for it."""


@dataclass(frozen=True)
class Question:
    """Which of the candidates must come on this side of the liaison? Liaisons are indices into the names."""

    liaison: int
    side: Side
    candidates: tuple[int, ...]
    implied: tuple[int, ...]
    """Those that earlier answers already put on this side."""


def read_liaisons(path: Path, encoding: str | None, warnings: list[Wording]) -> tuple[str, ...]:
    """Names from a list with one on each line, or from a table with two columns of parts and perhaps one of names."""
    draft = Draft(path)
    if path.suffix.lower() not in (".csv", ".tsv", *WORKBOOKS):
        for line, content in enumerate(read_text(path, encoding, warnings).split("\n"), 1):
            if content.strip() and not content.lstrip().startswith("#"):
                draft.declare(content.strip(), line)
        return draft.finish().names
    table = read_table(path, lambda cells: len(_columns(cells, "part")) == 2, encoding, warnings)
    if table is None:
        raise draft.error(None, "has no header row", "Begin the table with: liaison, part 1, part 2")
    for row in table.rows:
        parts = [row.cells[column] for column in _columns(table.header.cells, "part")]
        names = [row.cells[column] for column in _columns(table.header.cells, "liaison|name") if row.cells[column]]
        if not all(parts):
            raise draft.error(row.line, "a liaison joins two parts, and one is missing", "Name both")
        draft.declare(names[0] if names else "-".join(parts), row.line)
    return draft.finish().names


def _columns(cells: Sequence[str], start: str) -> list[int]:
    return [column for column, cell in enumerate(cells) if re.match(start, cell, re.IGNORECASE)]


def blank_text(names: Sequence[str]) -> str:
    """The constraints file before the first answer."""
    lines = ["# Constraints from a liaison interview. Delete a line `# answered ...` to be asked that again."]
    return "\n".join([*lines, f"format: {FORMAT}", *(f"tasks: {quoted(name)}" for name in names), ""])


def next_question(text: str, graph: TaskGraph) -> Question | None:
    """The first that is not answered, and whose answer does not follow from the others."""
    if (problem := problem_of(graph)) is None:
        raise InputError(graph.source, "the constraints contradict each other", "Remove one of them")
    poset, lines = problem.poset(), {line.strip() for line in text.split("\n")}
    for liaison, name in enumerate(graph.names):
        related = poset.before[liaison] | poset.after[liaison] | 1 << liaison
        candidates = tuple(other for other in range(len(poset)) if not related >> other & 1)
        for side, known in zip(SIDES, (poset.before[liaison], poset.after[liaison]), strict=True):
            if candidates and _mark(side, name) not in lines:
                return Question(liaison, side, candidates, tuple(o for o in range(len(poset)) if known >> o & 1))
    return None


def with_answer(text: str, graph: TaskGraph, question: Question, answer: str) -> str:
    """The file with one more answer, such as "1, 4", "2 or 3 and 5" or "". Raises InputError if it cannot stand."""
    known = Draft("answer", graph.names)

    def rule(words: str, operators: Sequence[str]) -> Rule:
        words = words.strip()
        if words in known.index or not operators:
            is_number = words not in known.index and words.isdecimal() and 1 <= float(words) <= len(graph.names)
            other = int(float(words)) - 1 if is_number else known.find(words)
            return _on_side(question, other)
        parts = tuple(rule(piece, operators[1:]) for piece in re.split(operators[0], words, flags=re.IGNORECASE))
        return parts[0] if len(parts) == 1 else AnyOf(parts) if "or" in operators[0] else AllOf(parts)

    if answer.strip().lower() in ("", "-", "none"):
        return _with_rules(text, graph, question, ())
    whole = rule(answer.strip(" ,"), [",", r"\sor\s", r"\sand\s", r"(?<=\d)\s+(?=\d)"])
    return _with_rules(text, graph, question, whole.parts if isinstance(whole, AllOf) else [whole])


def with_choice(text: str, graph: TaskGraph, question: Question, chosen: Sequence[int], *, any_one: bool) -> str:
    """The same, for an answer that is picked from a list: all of the chosen liaisons, or at least one of them."""
    rules = tuple(_on_side(question, other) for other in chosen)
    return _with_rules(text, graph, question, [AnyOf(rules)] if any_one and len(rules) > 1 else rules)


def answered(text: str, graph: TaskGraph) -> int:
    """How many questions have been."""
    lines = {line.strip() for line in text.split("\n")}
    return sum(_mark(side, name) in lines for name in graph.names for side in SIDES)


def with_marks_renamed(text: str, old: str, new: str) -> str:
    """What was answered of a liaison stays so under its new name."""
    marks = {_mark(side, old): _mark(side, new) for side in SIDES}
    return "\n".join(marks.get(line.strip(), line) for line in text.split("\n"))


def _on_side(question: Question, other: int) -> Before:
    return Before(other, question.liaison) if question.side == "before" else Before(question.liaison, other)


def _with_rules(text: str, graph: TaskGraph, question: Question, rules: Sequence[Rule]) -> str:
    lines = [_mark(question.side, graph.names[question.liaison]), *(rule_text(rule, graph.names) for rule in rules)]
    text = "\n".join([text.rstrip("\n"), "", *lines, ""])
    _refuse_contradiction(parse_constraints(text, Draft("answer")))
    return text


def _mark(side: Side, name: str) -> str:
    return f"# answered: what comes {side} {quoted(name)}"


def _refuse_contradiction(graph: TaskGraph) -> None:
    problem = problem_of(graph)
    try:
        has_order = problem is not None and Feasibility(problem, Quota(Budget(CHECK_WORK))).witness() is not None
    except OverQuotaError:
        return  # not shown to be wrong, so it stands; `count` will look further
    if not has_order:
        raise InputError("answer", "no order keeps both it and the earlier answers", "Give another, or undo")
