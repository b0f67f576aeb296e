"""The short text form: a constraint on each line, such as `base < lid, label` or `A < C or not (B <= D)`."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Sequence

from buildorder.formats.quoting import one_line
from buildorder.model.errors import InputError, other_format
from buildorder.model.message import message
from buildorder.model.tasks import AllOf, AnyOf, Before, Not, Rule, TaskGraph
from buildorder.precedence.read.draft import Draft
from buildorder.runtime.atomic_files import whole_characters
from buildorder.runtime.limits import NESTING

FORMAT = 1
TOKEN = re.compile(r'"(?>[^"\\]|\\.)*+"?|#.*|<=|>=|->|[<>≤≥→(),;=]|(?>(?!->)[^\s<>≤≥→(),;="#])++')
_QUOTED = re.compile(r'"(?>[^"\\]|\\.)*+"')
_COMPARISONS = {"<", "->", "→", "<=", "≤", ">", ">=", "≥"}
SIGNS = _COMPARISONS | {"(", ")", ",", ";", "=", "and", "or", "not", ""}
LIST = re.compile(r"\s*tasks\s*:", re.IGNORECASE)
VERSION = re.compile(r"\s*format\s*:\s*(\d+)\s*(#|$)", re.IGNORECASE)


def quoted(name: str) -> str:
    """The name as this form writes it."""
    is_bare = re.fullmatch(r"[\w.+/-]+( [\w.+/-]+)*", name) and SIGNS.isdisjoint(name.lower().split())
    return name if is_bare else json.dumps(name, ensure_ascii=one_line(name) != name)


def parse_constraints(text: str, draft: Draft) -> TaskGraph:
    """If `tasks:` lines list the tasks, any other name is an error. If not, each name is a task."""
    lines = list(enumerate(text.split("\n"), 1))
    for line, content in lines:
        if listing := LIST.match(content):
            _Parser(content[listing.end() :], line, draft, draft.declare).task_list()
    resolve = draft.find if draft.index else lambda name, _: draft.mention(name)
    for line, content in lines:
        if version := VERSION.match(content):
            if refusal := other_format(version[1], FORMAT):
                raise draft.error(line, *refusal)
        elif not LIST.match(content):
            for rule in _Parser(content, line, draft, resolve).statements():
                draft.require(rule, line)
    if len(draft.index) > 1 and not draft.arcs and not draft.rules and not any(LIST.match(c) for _, c in lines):
        draft.warnings.append(message("tasks-no-constraint"))
    return draft.finish()


def parse_rule(text: str, draft: Draft) -> Rule:
    """One constraint among known tasks."""
    rules = _Parser(text, None, draft, draft.find).statements()
    if not rules:
        raise draft.error(None, f"{text!r} is not a constraint", "Write it like: A < B")
    return rules[0] if len(rules) == 1 else AllOf(tuple(rules))


def rule_text(rule: Rule, names: Sequence[str]) -> str:
    """The rule as this form writes it."""
    if isinstance(rule, Before):
        return f"{quoted(names[rule.first])} {'<=' if rule.or_together else '<'} {quoted(names[rule.second])}"
    if isinstance(rule, Not):
        return f"not ({rule_text(rule.part, names)})"
    texts = (rule_text(p, names) if isinstance(p, Before | Not) else f"({rule_text(p, names)})" for p in rule.parts)
    return (" and " if isinstance(rule, AllOf) else " or ").join(texts)


class _Parser:
    """Recursive descent. `not` binds tightest, then `and`, then `or`."""

    def __init__(self, text: str, line: int | None, draft: Draft, resolve: Callable[[str, int | None], int]) -> None:
        self.tokens = [token for token in TOKEN.findall(text) if not token.startswith("#")][::-1]
        self.line, self.draft, self.resolve = line, draft, resolve
        if self.tokens and self.tokens[0].startswith('"') and not _QUOTED.fullmatch(self.tokens[0]):
            raise draft.error(line, "a quote is not closed", 'Close it; or write it as \\" within a name in "quotes"')

    def peek(self) -> str:
        return self.tokens[-1].lower() if self.tokens else ""

    def take(self, sign: str) -> bool:
        return self.peek() == sign and bool(self.tokens.pop())

    def unexpected(self, wanted: str) -> InputError:
        found = repr(self.tokens[-1]) if self.tokens else "the end of the line"
        remedy = 'Write a constraint like A < B, and put "quotes" round a name that holds signs, and, or, not'
        return self.draft.error(self.line, f"expected {wanted}, and found {found}", remedy)

    def task_list(self) -> None:
        self.names()
        if self.tokens:
            raise self.unexpected("a comma")

    def statements(self) -> list[Rule]:
        if self.tokens and SIGNS.isdisjoint(token.lower() for token in self.tokens):
            self.names()  # a task by itself
        rules = []
        while self.tokens:
            rules.append(self.either(0))
            if self.tokens and not self.take(";"):
                raise self.unexpected("'and', 'or' or the end of the line")
        return rules

    def either(self, depth: int) -> Rule:
        parts = [self.both(depth)]
        while self.take("or"):
            parts.append(self.both(depth))
        return parts[0] if len(parts) == 1 else AnyOf(tuple(parts))

    def both(self, depth: int) -> Rule:
        parts = [self.operand(depth)]
        while self.take("and"):
            parts.append(self.operand(depth))
        return parts[0] if len(parts) == 1 else AllOf(tuple(parts))

    def operand(self, depth: int) -> Rule:
        if depth and depth > NESTING.most:
            raise NESTING.error(self.draft.source)
        if self.take("not"):
            return Not(self.operand(depth + 1))
        if self.take("("):
            rule = self.either(depth + 1)
            if not self.take(")"):
                raise self.unexpected("')'")
            return rule
        left, parts = self.names(), list[Rule]()
        while (sign := self.peek()) in _COMPARISONS:
            self.tokens.pop()
            right = self.names()
            firsts, seconds = (right, left) if sign[0] in ">≥" else (left, right)
            self.draft.spend(len(firsts) * len(seconds))
            parts += [Before(first, second, sign[-1] in "=≤≥") for first in firsts for second in seconds]
            left = right
        if not parts:
            raise self.unexpected("'<' or '<='")
        return parts[0] if len(parts) == 1 else AllOf(tuple(parts))

    def names(self) -> list[int]:
        tasks = [self.name()]
        while self.take(",") and self.tokens:
            tasks.append(self.name())
        return tasks

    def name(self) -> int:
        words = []
        while self.peek() not in SIGNS:
            word = self.tokens.pop()
            try:
                words.append(json.loads(word, strict=False) if word.startswith('"') else word)
            except ValueError:  # a backslash that escapes nothing
                words.append(word[1:-1])
        if not words:
            raise self.unexpected("a task")
        return self.resolve(whole_characters(" ".join(words)), self.line)
