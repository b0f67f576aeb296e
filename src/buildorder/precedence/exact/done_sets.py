"""The dynamic program over done-sets, in plain Python, for constraints of every kind.

A state is the set of tasks still to do, with what is left of the rules. Doing a step decides each comparison that
names one of its tasks, so every order is one path through the states and none is counted twice.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from math import comb
from random import Random
from typing import TypeAlias

from buildorder.model.bitsets import members
from buildorder.precedence.poset import traced_components
from buildorder.precedence.quota import Quota
from buildorder.precedence.rules import Atom, Formula, Problem, Simplified, conjuncts, scope, substitute

State: TypeAlias = tuple[int, frozenset[Formula]]
Ways: TypeAlias = dict[int, int]
"""For each number of steps, the number of orders. Only shared steps give it more than one entry."""
STATE_BYTES = 700
MOVE_PRICE, RULE_PRICE, COMPARISON_PRICE = 1.8e-6, 1.8e-6, 2e-6
"""The work of one move; what is added for each rule; and for each task of a rule whose remnant is new."""
PART_PRICE, VISIT_PRICE = 3.5e-6, 2.5e-7
"""The work of splitting a state, for each part and each task that is visited."""
MOST_OWED = 0.005
"""Work. In a large graph, a few moves come to more."""
MOVES_A_CHARGE = 64


class DoneSets:
    """Counts, tests and draws the orders of a problem, and remembers every state that it has solved."""

    def __init__(self, problem: Problem) -> None:
        self.poset = problem.poset()
        self.start: State = (self.poset.everything, problem.rules)
        self.partners = [0] * problem.size
        for first, second in problem.links:
            self.partners[first] |= 1 << second
            self.partners[second] |= 1 << first
        self.has_links = bool(problem.links)
        self.related = [b | a | p for b, a, p in zip(self.poset.before, self.poset.after, self.partners, strict=True)]
        self.scopes: dict[Formula, int] = {}
        self.remnants: dict[tuple[Formula, int], Simplified] = {}
        self.ways: dict[State, Ways] = {}
        self.solvable: dict[State, bool] = {}
        self._owed = 0.0
        """Work that has been done and not yet charged."""

    def count(self, quota: Quota) -> int:
        """The number of orders. Raises OverQuotaError, and a later call goes on from the states that are solved."""
        moves = 0
        stack = [self._solve(part) for part in self.split(self.start)]
        while stack:
            moves += 1
            if not moves % MOVES_A_CHARGE or self._owed > MOST_OWED:
                quota.spend(self._take_owed(), len(self.ways) * (STATE_BYTES + len(self.poset)))
            if (needed := next(stack[-1], None)) is None:
                stack.pop()
            elif needed not in self.ways:
                stack.append(self._solve(needed))
        quota.budget.spend(self._take_owed())
        return sum(self._shuffled(self.split(self.start)).values())

    def has_order(self, state: State, quota: Quota) -> bool:
        """Whether the state can be finished, which is known as soon as one way is. Raises OverQuotaError."""
        parts = [part for part in self.split(state) if part[1]]
        stack = [self._search(part) for part in parts if part not in self.solvable]
        while stack:
            quota.spend(self._take_owed(), len(self.solvable) * STATE_BYTES)
            if (needed := next(stack[-1], None)) is None:
                stack.pop()
            elif needed not in self.solvable:
                stack.append(self._search(needed))
        return all(self.solvable[part] for part in parts)

    def draw(self, random: Random) -> list[int]:
        """A uniformly drawn order, as a set of tasks for each step. `count` must have found at least one."""
        lengths = self._shuffled(self.split(self.start))
        length = list(lengths)[_pick(list(lengths.values()), random)]
        order = [0] * length
        pending = self._dealt(self.split(self.start), list(range(length)), random)
        while pending:
            state, places = pending.pop()
            moves = [(step, self.split(rest)) for step, rest in self.moves(state)]
            weights = [self._shuffled(parts).get(len(places) - 1, 0) for _, parts in moves]
            order[places[0]], parts = moves[_pick(weights, random)]
            pending += self._dealt(parts, places[1:], random)
        return order

    def moves(self, state: State) -> Iterator[tuple[int, State]]:
        """Each step that can come next, with the state that it leaves."""
        for step in self.steps(state[0]):
            if (rest := self.after(state, step)) is not None:
                yield step, rest

    def steps(self, tasks: int) -> Iterator[int]:
        """The tasks that no arc holds back, alone and in each group that links connect."""
        free, unseen = 0, tasks
        while unseen:
            lowest = unseen & -unseen
            task = lowest.bit_length() - 1
            if not self.poset.before[task] & tasks:
                free |= lowest
                yield lowest
            unseen &= ~(self.poset.after[task] | lowest)
        if self.has_links:
            groups, seen = [1 << task for task in members(free)], set()
            for group in groups:
                for task in members(group):
                    for partner in members(self.partners[task] & free & ~group):
                        if (larger := group | 1 << partner) not in seen:
                            seen.add(larger)
                            groups.append(larger)
                            yield larger

    def after(self, state: State, step: int) -> State | None:
        """What remains after the step. None if the step breaks a rule."""
        tasks, rules = state
        self._owed += MOVE_PRICE + RULE_PRICE * len(rules)
        if not rules:
            return tasks ^ step, rules
        kept: set[Formula] = set()
        for rule in rules:
            if not (done := self._scope(rule) & step):
                kept.add(rule)
                continue
            if (remnant := self.remnants.get((rule, done))) is None:
                remnant = self.remnants[rule, done] = _remnant(rule, done)
                self._owed += COMPARISON_PRICE * self._scope(rule).bit_count()
            if remnant is False:
                return None
            kept |= conjuncts(remnant)
        return tasks ^ step, frozenset(kept)

    def split(self, state: State) -> list[State]:
        """The parts of a state that no arc, rule or link connects."""
        tasks, rules = state
        parts, visits = traced_components(tasks, self.related)
        self._owed += VISIT_PRICE * visits + (PART_PRICE + RULE_PRICE * len(rules)) * len(parts)
        for rule in rules if len(parts) > 1 else ():
            tied = self._scope(rule)
            parts = [part for part in parts if not part & tied] + [sum(part for part in parts if part & tied)]
        if not rules or len(parts) == 1:
            return [(part, rules) for part in parts]
        return [(part, frozenset(rule for rule in rules if self._scope(rule) & part)) for part in sorted(parts)]

    def _solve(self, state: State) -> Generator[State]:
        """Yields each state that it needs solved before it can go on. Python's own stack would be too shallow."""
        total: Ways = {}
        for _, rest in self.moves(state):
            parts = [rest] if rest in self.ways else self.split(rest)
            yield from parts
            for steps, orders in self._shuffled(parts).items():
                total[steps + 1] = total.get(steps + 1, 0) + orders
        self.ways[state] = total

    def _search(self, state: State) -> Generator[State]:
        for _, rest in self.moves(state):
            for part in self.split(rest):
                if part[1]:
                    yield part
                    if not self.solvable[part]:
                        break
            else:
                self.solvable[state] = True
                return
        self.solvable[state] = False

    def _shuffled(self, parts: Sequence[State]) -> Ways:
        """The ways of independent parts together."""
        total = self.ways[parts[0]] if parts else {0: 1}
        for part in parts[1:]:
            total = _interleaved(total, self.ways[part])
        return total

    def _dealt(self, parts: Sequence[State], places: list[int], random: Random) -> list[tuple[State, list[int]]]:
        """Share out places in the order among independent parts, each way in proportion to its orders."""
        totals: list[Ways] = [{0: 1}]
        for part in parts[:-1]:
            totals.append(_interleaved(totals[-1], self.ways[part]))
        if len(parts) > 1:
            places = random.sample(places, len(places))
        dealt = []
        for part, others in zip(reversed(parts), reversed(totals), strict=False):
            ways, left = self.ways[part], len(places)
            weights = [orders * others.get(left - steps, 0) * comb(left, steps) for steps, orders in ways.items()]
            steps = list(ways)[_pick(weights, random)]
            dealt.append((part, sorted(places[:steps])))
            places = places[steps:]
        return dealt

    def _take_owed(self) -> float:
        owed, self._owed = self._owed, 0.0
        return owed

    def _scope(self, rule: Formula) -> int:
        if rule not in self.scopes:
            self.scopes[rule] = scope(rule)
        return self.scopes[rule]


def _remnant(rule: Formula, done: int) -> Simplified:
    def decide(atom: Atom) -> Simplified:
        if done >> atom.second & 1:
            return atom.or_together and bool(done >> atom.first & 1)
        return True if done >> atom.first & 1 else atom

    return substitute(rule, decide)


def _interleaved(left: Ways, right: Ways) -> Ways:
    total: Ways = {}
    for steps, orders in left.items():
        for more, others in right.items():
            total[steps + more] = total.get(steps + more, 0) + orders * others * comb(steps + more, more)
    return total


def _pick(weights: Sequence[int], random: Random) -> int:
    """An index, in exact proportion to weights that may be far too large for floats."""
    lot, index = random.randrange(sum(weights)), 0
    while lot >= weights[index]:
        lot -= weights[index]
        index += 1
    return index
