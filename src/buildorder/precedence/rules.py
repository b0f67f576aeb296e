"""General constraints in a normal form that is cheap to compare and to simplify."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from buildorder.model.bitsets import bit_set
from buildorder.model.tasks import AllOf, Arc, Before, Not, Rule, TaskGraph, comparisons
from buildorder.precedence.arcs import topological_order
from buildorder.precedence.poset import Poset


class Atom(NamedTuple):
    """`first < second`, or `first <= second`."""

    first: int
    second: int
    or_together: bool = False


class Junction(NamedTuple):
    """An `and` or an `or` of two or more parts, none of its own kind."""

    needs_all: bool
    parts: frozenset[Formula]


Formula: TypeAlias = Atom | Junction
Simplified: TypeAlias = Atom | Junction | bool


@dataclass(frozen=True)
class Problem:
    """Tasks 0 to size - 1 and their constraints, with no names and no `not`."""

    size: int
    arcs: tuple[Arc, ...]
    rules: frozenset[Formula] = frozenset()
    links: frozenset[Arc] = frozenset()
    """The pairs, lower index first, that may share a step. A step's tasks are connected by such pairs."""

    @property
    def is_plain(self) -> bool:
        """Whether it has only arcs."""
        return not self.rules and not self.links

    @property
    def has_only_waiting_rules(self) -> bool:
        """Whether each rule says only that a task comes after at least one of some others."""
        return not self.links and all(waiting_task(rule) is not None for rule in self.rules)

    @property
    def ruled(self) -> int:
        """The set of the tasks that rules or links name."""
        tasks = bit_set(task for link in self.links for task in link)
        for rule in self.rules:
            tasks |= scope(rule)
        return tasks

    def poset(self) -> Poset:
        """What the arcs imply."""
        return Poset.from_arcs(self.size, self.arcs)

    def reversed(self) -> Problem:
        """The problem whose orders are these, read backwards."""
        rules = [substitute(rule, lambda atom: Atom(atom.second, atom.first, atom.or_together)) for rule in self.rules]
        arcs = tuple((second, first) for first, second in self.arcs)
        return Problem(self.size, arcs, frozenset(rule for rule in rules if not isinstance(rule, bool)), self.links)


def problem_of(graph: TaskGraph) -> Problem | None:
    """The graph in normal form. None if it plainly has no order."""
    pairs = ((each.first, each.second) for rule in graph.rules for each in comparisons(rule) if each.or_together)
    return settled(len(graph.names), graph.arcs, map(_normal, graph.rules), pairs)


def settled(size: int, arcs: Iterable[Arc], rules: Iterable[Simplified], links: Iterable[Arc] = ()) -> Problem | None:
    """Strike from the rules what the arcs decide, and make arcs of what is left where possible. None if that fails."""
    arcs, whole = list(arcs), join(True, rules)
    pairs = {(min(link), max(link)) for link in links if link[0] != link[1]}
    while whole is not False and len(topological_order(size, arcs)) == size:
        if whole is True and not pairs:
            return Problem(size, tuple(arcs))
        poset = Poset.from_arcs(size, arcs)
        pairs = {(a, b) for a, b in pairs if not poset.precedes(a, b) and not poset.precedes(b, a)}
        whole = substitute(whole, _decider(poset, pairs))
        if whole is False:
            break
        strict = {rule for rule in conjuncts(whole) if isinstance(rule, Atom) and not rule.or_together}
        if not strict:
            return Problem(size, tuple(arcs), conjuncts(whole), frozenset(pairs))
        arcs += sorted((atom.first, atom.second) for atom in strict)
    return None


def join(needs_all: bool, parts: Iterable[Simplified]) -> Simplified:
    """The `and` or the `or` of the parts."""
    kept: set[Formula] = set()
    for part in parts:
        if isinstance(part, bool):
            if part != needs_all:
                return part
        elif isinstance(part, Junction) and part.needs_all == needs_all:
            kept |= part.parts
        else:
            kept.add(part)
    return needs_all if not kept else kept.pop() if len(kept) == 1 else Junction(needs_all, frozenset(kept))


def conjuncts(rule: Simplified) -> frozenset[Formula]:
    """The parts that must all hold, for a rule that is not false."""
    if isinstance(rule, bool):
        return frozenset()
    return rule.parts if isinstance(rule, Junction) and rule.needs_all else frozenset([rule])


def substitute(rule: Simplified, change: Callable[[Atom], Simplified]) -> Simplified:
    """The rule with each comparison changed or decided."""
    if isinstance(rule, Junction):
        return join(rule.needs_all, (substitute(part, change) for part in rule.parts))
    return change(rule) if isinstance(rule, Atom) else rule


def renumbered(rules: Iterable[Formula], new: Sequence[int] | Mapping[int, int]) -> frozenset[Formula]:
    """The rules with other numbers for their tasks."""
    return conjuncts(substitute(join(True, rules), lambda a: Atom(new[a.first], new[a.second], a.or_together)))


def atoms(rule: Formula) -> Iterator[Atom]:
    """The rule's comparisons."""
    if isinstance(rule, Atom):
        yield rule
    else:
        for part in rule.parts:
            yield from atoms(part)


def scope(rule: Formula) -> int:
    """The set of the tasks that the rule names."""
    return bit_set(task for atom in atoms(rule) for task in (atom.first, atom.second))


def waiting_task(rule: Formula) -> int | None:
    """The task, if the rule says only that it comes after at least one of some others."""
    if isinstance(rule, Junction) and not rule.needs_all and all(isinstance(part, Atom) for part in rule.parts):
        seconds = {atom.second for atom in atoms(rule)}
        if len(seconds) == 1 and not any(atom.or_together for atom in atoms(rule)):
            return seconds.pop()
    return None


def _normal(rule: Rule, negated: bool = False) -> Simplified:
    if isinstance(rule, Not):
        return _normal(rule.part, not negated)
    if isinstance(rule, Before):
        if negated:
            return Atom(rule.second, rule.first, not rule.or_together)
        return Atom(rule.first, rule.second, rule.or_together)
    return join(isinstance(rule, AllOf) != negated, (_normal(part, negated) for part in rule.parts))


def _decider(poset: Poset, links: set[Arc]) -> Callable[[Atom], Simplified]:
    linked = {task for link in links for task in link}

    def decide(atom: Atom) -> Simplified:
        first, second, or_together = atom
        if first == second:
            return or_together
        if poset.precedes(first, second) or poset.precedes(second, first):
            return poset.precedes(first, second)
        return Atom(first, second, or_together and first in linked and second in linked)

    return decide
