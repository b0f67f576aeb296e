"""The cheapest order of one level's moves in a shop, and which way up the work lies for each."""

from __future__ import annotations

import time
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cache
from hashlib import blake2b
from itertools import groupby, pairwise

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.gravity import Stability
from buildorder.assembly.feasibility.moves import DisassemblyOrder
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.ordering.join_facts import TIPPING, Stances, facts_of, vector
from buildorder.assembly.ordering.precedence import Needs, dependencies
from buildorder.model.bitsets import members
from buildorder.model.plan import Facts, Operation, Vector
from buildorder.sequencing.costs import Setup, ShopCosts, seconds_of
from buildorder.sequencing.problem import Method, Option, Order, Problem, Task
from buildorder.sequencing.search import cheapest_options, search

LEAST_SECONDS = 0.2
UNBOUNDED_SECONDS = 10.0
"""For each level, the most that a search gets which would go on until it has a proof."""
FALL_SECONDS = 10.0
"""An order in which nothing falls is worth this much more time, for each part that would."""


@dataclass(frozen=True)
class Choice:
    """One way to carry out a move."""

    facts: Facts
    setup: Setup
    seconds: float
    falls: bool = False
    """The piece does not stay where it is put."""

    def price(self, shun_holding: bool) -> float:
        return self.seconds + FALL_SECONDS * (self.falls and shun_holding)


@dataclass(frozen=True, eq=False)
class OrderingProblem:
    """A level as a problem of order. Lists run over its moves."""

    level: DisassemblyOrder
    needs: list[Needs]
    choices: list[dict[Vector, Choice]]
    """By the direction that points up."""
    tasks: list[list[int]]
    """The moves, in runs that stay together."""


@dataclass(frozen=True)
class Schedule:
    """Moves by their place in the level, each with the direction that points up."""

    order: tuple[tuple[int, Vector], ...]
    lower_bound: float
    proved: bool = True


class Scheduler:
    """Orders levels for one shop."""

    def __init__(
        self, workshop: MotionChecks, stability: Stability | None, costs: ShopCosts, seed: int, method: Method = "auto"
    ) -> None:
        self.workshop, self.stability, self.costs, self.seed = workshop, stability, costs, seed
        self.method = method
        self._side = cache(costs.side)
        self._prices: dict[Facts, dict[Hashable, Operation]] = {}

    def joins(self, level: DisassemblyOrder, wishes: OrderRules) -> OrderingProblem:
        """Work out what each move waits for, and what it costs each way up."""
        needs = dependencies(self.workshop, level, wishes, gravity=self.stability is not None)
        stances = Stances(self.workshop, self._frame(level))
        ups = [vector(up) for up in stances.ups]
        finished = stances.tipping(list(members(level.base + sum(move.moving for move in level.moves))))
        # Where it makes no difference to the time, the work lies on its broadest side, or as it was drawn.
        liked = sorted(range(6), key=lambda way: (round(finished[way], 1), -round(ups[way][2] + 0.5 * ups[way][1], 1)))
        choices, earlier, placed = [], level.base, list(members(level.base))
        tipping, judged = finished, 0
        for move, own in zip(level.moves, needs, strict=True):
            facts = facts_of(self.workshop, move, own, earlier)
            assert facts.comes_from
            if self.stability and len(placed) > 1.05 * judged:
                tipping, judged = stances.tipping(placed), len(placed)
            reachable = [(ups[way], tipping[way]) for way in liked if self._side(facts.comes_from, ups[way])]
            if not reachable:
                known = next((up for up in ups if self.costs.side(facts.comes_from, up)), facts.comes_from)
                ups.append(known)
                reachable = [(known, 0.0)]
            choices.append(self._choices(facts, move.moving, earlier, reachable))
            earlier |= move.moving
            placed += members(move.moving)
        return OrderingProblem(level, needs, choices, self._tasks(level, choices))

    def schedule(self, joins: OrderingProblem, *, quick: bool) -> Schedule:
        """The cheapest order that the search finds, where a part that falls is dear and a joint is one task."""
        return self._search(joins, joins.tasks, quick=quick, shun_holding=True)[0]

    def schedules(self, joins: OrderingProblem, keep: int) -> list[Schedule]:
        """The best few, and the quickest however much must be held."""
        careful = self._search(joins, joins.tasks, quick=False, shun_holding=True, keep=keep)
        return careful + self._search(joins, joins.tasks, quick=False, shun_holding=False)

    def as_it_stands(self, joins: OrderingProblem) -> Schedule:
        """The level's own order, with the cheapest ways up."""
        problem = self._problem(joins, joins.tasks, shun_holding=True)
        return Schedule(_moves(joins, joins.tasks, cheapest_options(problem, range(len(joins.tasks)))), 0.0, False)

    def lower_bound(self, joins: OrderingProblem) -> float:
        """On the time of any order, however awkward."""
        alone = [[move] for move in range(len(joins.needs))]
        return self._search(joins, alone, quick=True, shun_holding=False)[0].lower_bound

    def _search(
        self, joins: OrderingProblem, runs: list[list[int]], *, quick: bool, shun_holding: bool, keep: int = 1
    ) -> list[Schedule]:
        if not runs:
            return [Schedule((), 0.0)]
        problem, memo = self._problem(joins, runs, shun_holding=shun_holding), self.workshop.structure.survey.scene.memo
        method: Method = "auto" if quick else self.method
        costs = problem.change.tolist(), problem.start.tolist(), problem.end.tolist()
        content = repr((problem.tasks, costs, self.seed, quick, method, keep))
        key = ("order", blake2b(content.encode(), digest_size=16).digest())
        if key in memo:
            result = memo[key]
        else:
            seconds = max(self.workshop.deadline - time.monotonic(), LEAST_SECONDS)
            result = search(
                problem,
                time_limit=min(seconds, UNBOUNDED_SECONDS) if method in ("enumerate", "exact") else seconds,
                seed=self.seed,
                method=method,
                keep=keep,
                start=range(len(runs)),
                iterations=0 if quick else 6,
            )
            if not result.timed_out:
                memo[key] = result
        return [Schedule(_moves(joins, runs, order), result.lower_bound, result.proved) for order in result.orders]

    def _problem(self, joins: OrderingProblem, runs: list[list[int]], *, shun_holding: bool) -> Problem:
        task_of = {move: task for task, run in enumerate(runs) for move in run}
        setups: dict[Setup, int] = {}
        tasks = []
        for number, run in enumerate(runs):
            choices = [joins.choices[move] for move in run]
            options = [
                Option(
                    setups.setdefault(last.setup, len(setups)),
                    round(sum([each[up].price(shun_holding) for each in choices]), 2),
                )
                for up, last in choices[-1].items()
            ]
            after = {task_of[other] for move in run for other in joins.needs[move].after} - {number}
            any_of = [sorted({task_of[other] for other in joins.needs[move].after_any}) for move in run]
            some = tuple(tuple(each) for each in any_of if each and number not in each)
            tasks.append(Task(str(number), tuple(options), after=tuple(sorted(after)), after_any=some))
        return self.costs.problem(tasks, list(setups), holding=self.costs.hand)

    def _tasks(self, level: DisassemblyOrder, choices: list[dict[Vector, Choice]]) -> list[list[int]]:
        """On a bench, a screw with its washers and nut is done in one go, with the work lying one way."""
        structure = self.workshop.structure

        def joint(number: int) -> Hashable:
            moving = level.moves[number].moving
            found = structure.fasteners.get(moving) if self.stability else None
            lead = (
                moving if moving in structure.grips else found and found.kind != "insert" and structure.shaft_of(found)
            )
            return (lead, *choices[number]) if lead else number

        return [list(run) for _, run in groupby(range(len(level.moves)), key=joint)]

    def seconds(self, joins: OrderingProblem, schedule: Schedule, *, shun_holding: bool = False) -> float:
        """From fetching the base to putting the work aside."""
        choices = [joins.choices[move][up] for move, up in schedule.order]
        if not choices:
            return 0.0
        changes = [self.costs.change(old.setup, new.setup) for old, new in pairwise(choices)]
        changes += [self.costs.start(choices[0].setup, self.costs.hand), self.costs.end(choices[-1].setup)]
        return sum(map(seconds_of, changes)) + sum(choice.price(shun_holding) for choice in choices)

    def _choices(
        self, facts: Facts, moving: int, earlier: int, ups: list[tuple[Vector, float]]
    ) -> dict[Vector, Choice]:
        """`ups` has each way up, with how near the work then is to tipping."""
        assert facts.comes_from
        stability, is_body = self.stability, moving not in self.workshop.structure.fasteners
        fast = not stability or facts.press_fit or stability.is_fastened(moving, earlier)
        variants, choices = (facts, replace(facts, hold=True)), {}
        prices = self._prices.setdefault(replace(facts, comes_from=None), {})
        for up, tipping in ups:
            stays = fast or bool(stability and stability.stays(moving, earlier, np.array(up)))
            hold = bool(stability) and (tipping > TIPPING or not stays)
            key = (hold, self._side(facts.comes_from, up) or "above")
            if key not in prices:
                prices[key] = self.costs.join(variants[hold], key[1])
            join = prices[key]
            choices[up] = Choice(variants[hold], Setup(join.tool, up), join.seconds or 0.0, is_body and not stays)
        return choices

    def _frame(self, level: DisassemblyOrder) -> np.ndarray:
        """The product's own frame or the base's, whichever more of the moves follow."""
        structure = self.workshop.structure
        scene = structure.survey.scene
        largest = scene.largest(members(level.base))
        headings = structure.blocking.vectors[[move.exit.direction for move in level.moves]]
        frames = [scene.frame, scene.turned(largest, scene.surfaces[largest].frame)]
        return max(frames, key=lambda frame: int((np.abs(headings @ frame.T).max(axis=1, initial=0) > 0.999).sum()))


def _moves(joins: OrderingProblem, runs: list[list[int]], order: Order) -> tuple[tuple[int, Vector], ...]:
    picks = zip(order.tasks, order.options, strict=True)
    return tuple((move, list(joins.choices[runs[task][-1]])[option]) for task, option in picks for move in runs[task])
