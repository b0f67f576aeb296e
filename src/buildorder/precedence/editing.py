"""Changing the text form of a task file line by line. A line that an edit does not touch stays as it is."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby

from buildorder.model.errors import InputError
from buildorder.model.tasks import AllOf, AnyOf, Before, Rule, TaskGraph, comparisons
from buildorder.precedence.poset import essential_arcs
from buildorder.precedence.read.constraints import (
    FORMAT,
    LIST,
    SIGNS,
    TOKEN,
    VERSION,
    parse_constraints,
    parse_rule,
    quoted,
    rule_text,
)
from buildorder.precedence.read.draft import Draft

WIDEST = 100
"""Characters in a `tasks:` line, before another is begun."""


class TaskText:
    """A text and its graph, which may have no tasks yet. Each edit gives a new one, or raises InputError."""

    def __init__(self, text: str, source: str) -> None:
        self.text, self.source = text, source
        self._lines = text.removesuffix("\n").split("\n") if text else []
        names_any = any(TOKEN.findall(_split(line)[1]) for line in self._lines)
        self.graph = parse_constraints(text, Draft(source)) if names_any else TaskGraph((), source=source)

    def with_task(self, name: str) -> TaskText:
        self._refuse_taken(name)
        lines = list(self._lines) if self.text.strip() else [f"format: {FORMAT}"]
        lists = [at for at, line in enumerate(lines) if LIST.match(line)]
        if not lists:
            lines.append(quoted(name) if self.graph.names else f"tasks: {quoted(name)}")
        elif _split(last := lines[lists[-1]].rstrip(", "))[2] or len(last + name) > WIDEST:
            lines.insert(lists[-1] + 1, f"tasks: {quoted(name)}")
        else:
            lines[lists[-1]] = f"{last}, {quoted(name)}"
        return self._of(lines)

    def renamed(self, old: str, new: str) -> TaskText:
        task = self._known.find(old)
        if new != old:
            self._refuse_taken(new)
        lines = []
        for line in self._lines:
            head, body, comment = _split(line)
            for start, end, named in reversed(list(self._mentions(body))):
                if named == task:
                    body = body[:start] + quoted(new) + body[end:]
            lines.append(head + body + comment)
        return self._of(lines)

    def without_task(self, name: str) -> TaskText:
        """Each constraint that names it goes too."""
        task = self._known.find(name)
        return self._without(lambda rule: any(task in (each.first, each.second) for each in comparisons(rule)), task)

    def with_constraint(self, text: str) -> TaskText:
        """One that is stated already is not stated again."""
        stated = {*self.graph.rules, *(Before(*arc) for arc in self.graph.arcs)}
        fresh = [rule for rule in self._rules(text) if rule not in stated]
        return self._of([*self._lines, *_written(fresh, self.graph.names)])

    def without_constraint(self, text: str) -> TaskText:
        unwanted = set(self._rules(text))
        if not unwanted <= {*self.graph.rules, *(Before(*arc) for arc in self.graph.arcs)}:
            raise InputError(text, f"{self.source} does not state this constraint", "Drop one as it is written there")
        return self._without(unwanted.__contains__)

    def _without(self, unwanted: Callable[[Rule], bool], gone: int | None = None) -> TaskText:
        names, lines, mentioned = self.graph.names, [], {gone}
        for line in self._lines:
            head, body, comment = _split(line)
            tasks = [task for _, _, task in self._mentions(body)]
            if head or len(tasks) < 2:
                kept = [task for task in tasks if task != gone]
                text = ("tasks: " if head else "") + ", ".join(quoted(names[task]) for task in kept)
                rewritten = None if kept == tasks else [text] if kept else []
            else:
                stated = list(self._rules(body))
                rules = [rule for rule in stated if not unwanted(rule)]
                kept = [task for rule in rules for each in comparisons(rule) for task in (each.first, each.second)]
                rewritten = None if rules == stated else _written(rules, names)
            mentioned.update(kept)
            if rewritten is None:
                lines.append(line)
            elif rewritten:
                lines += [rewritten[0] + comment, *rewritten[1:]]
            elif comment.strip():
                lines.append(comment.strip())
        # With no `tasks:` line, a task is there only for as long as some line names it.
        return self._of([*lines, *(quoted(name) for task, name in enumerate(names) if task not in mentioned)])

    def _mentions(self, body: str) -> Iterator[tuple[int, int, int]]:
        """Where each name starts and ends, and its task."""
        for is_sign, run in groupby(TOKEN.finditer(body), lambda token: token[0].lower() in SIGNS):
            if not is_sign:
                words = list(run)
                start, end = words[0].start(), words[-1].end()
                name = parse_constraints(f"tasks: {body[start:end]}", Draft(self.source)).names[0]
                yield start, end, self._known.find(name)

    def _rules(self, text: str) -> Iterator[Rule]:
        return _conjuncts(parse_rule(text, self._known))

    @cached_property
    def _known(self) -> Draft:
        return Draft(self.source, self.graph.names)

    def _refuse_taken(self, name: str) -> None:
        if not name:
            raise InputError("task", "it has no name", "Give it one")
        if name in self.graph.names:
            raise InputError(name, "there is a task of this name already", "Choose another")

    def _of(self, lines: Sequence[str]) -> TaskText:
        return TaskText("\n".join([*lines, ""]), self.source)


def graph_text(graph: TaskGraph, heading: str) -> str:
    """A whole graph in the text form, less the arcs that others imply. The form has no place for times."""
    lists = [""]
    for name in map(quoted, graph.names):
        if lists[-1] and len(lists[-1] + name) > WIDEST:
            lists.append("")
        lists[-1] += f", {name}" if lists[-1] else f"tasks: {name}"
    arcs = [Before(*arc) for arc in essential_arcs(len(graph.names), graph.arcs)]
    return "\n".join([f"# {heading}", f"format: {FORMAT}", *lists, *_written([*arcs, *graph.rules], graph.names), ""])


def _split(line: str) -> tuple[str, str, str]:
    """A line's keyword, its names and signs, and its comment with the space before it."""
    start = next((token.start() for token in TOKEN.finditer(line) if token[0].startswith("#")), len(line))
    code = line[:start].rstrip()
    head = keyword[0] if (keyword := LIST.match(code) or VERSION.match(code)) else ""
    return head, code[len(head) :], line[len(code) :]


def _conjuncts(rule: Rule) -> Iterator[Rule]:
    """The constraints that the reader makes of a rule."""
    if isinstance(rule, AllOf) or (isinstance(rule, AnyOf) and len(rule.parts) == 1):
        for part in rule.parts:
            yield from _conjuncts(part)
    else:
        yield rule


def _written(rules: Iterable[Rule], names: Sequence[str]) -> list[str]:
    """A line for all the arcs from each task, and one for each other rule."""
    following: dict[int, list[str]] = {}
    others = []
    for rule in dict.fromkeys(rules):
        if isinstance(rule, Before) and not rule.or_together:
            following.setdefault(rule.first, []).append(quoted(names[rule.second]))
        else:
            others.append(rule_text(rule, names))
    return [*(f"{quoted(names[first])} < {', '.join(later)}" for first, later in following.items()), *others]
