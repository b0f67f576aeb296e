"""The sentences of a page, each known by a step and a code, by which a user can put their own text in its place."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

from buildorder.model.message import Message, Parts, Wording, walk
from buildorder.model.plan import Step
from buildorder.report.manual.naming import Names
from buildorder.report.manual.phrases import Phrase


@dataclass(frozen=True)
class Statement:
    """Something to be said of one or more steps."""

    wording: Wording
    steps: Sequence[Step]


@dataclass(frozen=True)
class Line:
    """A statement as the page shows it."""

    phrase: Phrase
    step: str
    code: str
    """Empty for the bare text of a plan that holds no messages."""


def lines(statements: Iterable[Statement], names: Names) -> tuple[Line, ...]:
    """The user's text for any of a statement's steps stands for the whole statement. Empty text leaves it out."""
    found = []
    for statement in statements:
        wording, steps = statement.wording, statement.steps
        code = wording.code if isinstance(wording, Message) else ""
        own = {text: step.id for step in steps for each, text in step.wordings if each == code}
        found += [Line(text, step, code) for text, step in own.items() if text]
        if not own and code not in names.hidden:
            found.append(Line(names.say(wording).strip(), steps[0].id if steps else "", code))
    return tuple(found)


def merged(statements: Iterable[Statement], names: Names) -> list[Statement]:
    """Statements that differ only in the first parts that they name become one that names them all."""
    alike: dict[Hashable, list[Statement]] = {}
    for statement in statements:
        alike.setdefault(_likeness(statement.wording, names), []).append(statement)
    return [
        Statement(_united([each.wording for each in group]), [step for each in group for step in each.steps])
        for group in alike.values()
    ]


def labels_in(wording: Wording, names: Names) -> frozenset[str]:
    """What the parts that it names are called."""
    within = walk(wording) if isinstance(wording, Message) else ()
    return frozenset(names.label_of(part) for each in within if isinstance(each, Parts) for part in each.parts)


def _subject(said: Message) -> str | None:
    """The name of its first argument that is some parts."""
    return next((name for name, each in said.arguments.items() if isinstance(each, Parts)), None)


def _likeness(wording: Wording, names: Names) -> Hashable:
    if isinstance(wording, str):
        return wording
    subject = _subject(wording)
    return wording.code, *(
        frozenset(map(names.label_of, each.parts)) if isinstance(each, Parts) else each
        for name, each in wording.arguments.items()
        if name != subject
    )


def _united(alike: Sequence[Wording]) -> Wording:
    first = alike[0]
    if isinstance(first, str) or not (subject := _subject(first)):
        return first
    subjects = [each.arguments[subject] for each in alike if isinstance(each, Message)]
    parts = tuple(part for each in subjects if isinstance(each, Parts) for part in each.parts)
    return replace(first, arguments=first.arguments | {subject: Parts(parts)})
