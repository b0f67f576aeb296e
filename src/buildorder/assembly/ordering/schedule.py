"""The cheapest order of one group's moves in a shop, and which way up the work lies for each."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cache
from hashlib import blake2b
from itertools import groupby, pairwise

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.gravity import GravityCheck
from buildorder.assembly.feasibility.moves import DisassemblyOrder
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.ordering.join_facts import TIPPING, Stances, as_written, facts_of
from buildorder.assembly.ordering.precedence import Needs, precedence
from buildorder.model.bitsets import members
from buildorder.model.plan import Facts, Operation, Vector
from buildorder.runtime.budget import Budget, Wait
from buildorder.sequencing.costs import Setup, ShopCosts, seconds_of
from buildorder.sequencing.problem import Method, Option, Order, Problem, Task
from buildorder.sequencing.search import cheapest_options, search

PROOF_WORK = 10.0
"""For each group, the most that a search gets which would go on until it has a proof."""
LATE_WORK = 0.2
"""What a group gets once the time limit has passed, so that its order is still a sensible one."""
ROUNDS = 6
"""Of the search for a better order. The groups of real products gain nothing from more."""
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
    """One group's moves as a problem of order. Lists run over its moves."""

    disassembly: DisassemblyOrder
    needs: list[Needs]
    choices: list[dict[Vector, Choice]]
    """By the direction that points up."""
    tasks: list[list[int]]
    """The moves, in runs that stay together."""


@dataclass(frozen=True)
class Schedule:
    """Moves by their place in the disassembly order, each with the direction that points up."""

    order: tuple[tuple[int, Vector], ...]
    lower_bound: float
    proved: bool = True


class Scheduler:
    """Orders each group's moves for one shop. With no `gravity`, a fixture holds whatever is placed."""

    def __init__(
        self,
        checks: MotionChecks,
        gravity: GravityCheck | None,
        costs: ShopCosts,
        seed: PartSet,
        method: Method,
        wait: Wait,
    ) -> None:
        self.checks, self.gravity, self.costs = checks, gravity, costs
        self.seed, self.method, self.wait = seed, method, wait
        self._graph, self._scene = checks.graph, checks.survey.scene
        self._side = cache(costs.side)
        self._prices: dict[Facts, dict[Hashable, Operation]] = {}

    def ordering_problem(self, disassembly: DisassemblyOrder, rules: OrderRules) -> OrderingProblem:
        """Work out what each move waits for, and what it costs each way up."""
        needs = precedence(self.checks, disassembly, rules, gravity=self.gravity is not None)
        stances = Stances(self._scene, self._frame(disassembly))
        ups = [as_written(up) for up in stances.ups]
        finished = stances.tipping(list(members(disassembly.base + sum(move.moving for move in disassembly.moves))))
        # Where it makes no difference to the time, the work lies on its broadest side, or as it was drawn.
        liked = sorted(range(6), key=lambda way: (round(finished[way], 1), -round(ups[way][2] + 0.5 * ups[way][1], 1)))
        choices, earlier, placed = [], disassembly.base, list(members(disassembly.base))
        tipping, judged = finished, 0
        for move, own in zip(disassembly.moves, needs, strict=True):
            facts = facts_of(self.checks, move, own, earlier)
            assert facts.comes_from
            if self.gravity and len(placed) > 1.05 * judged:
                tipping, judged = stances.tipping(placed), len(placed)
            reachable = [(ups[way], tipping[way]) for way in liked if self._side(facts.comes_from, ups[way])]
            if not reachable:
                known = next((up for up in ups if self.costs.side(facts.comes_from, up)), facts.comes_from)
                ups.append(known)
                reachable = [(known, 0.0)]
            choices.append(self._choices(facts, move.moving, earlier, reachable))
            earlier |= move.moving
            placed += members(move.moving)
        return OrderingProblem(disassembly, needs, choices, self._tasks(disassembly, choices))

    def schedule(self, problem: OrderingProblem, *, quick: bool) -> Schedule:
        """The cheapest order that the search finds, where a part that falls is dear and a joint is one task."""
        return self._search(problem, problem.tasks, quick=quick, shun_holding=True)[0]

    def schedules(self, problem: OrderingProblem, keep: int) -> list[Schedule]:
        """The best few, and the quickest however much must be held."""
        careful = self._search(problem, problem.tasks, quick=False, shun_holding=True, keep=keep)
        return careful + self._search(problem, problem.tasks, quick=False, shun_holding=False)

    def as_it_stands(self, problem: OrderingProblem) -> Schedule:
        """The order in which the moves were found, with the cheapest ways up."""
        sequence = self._sequencing_problem(problem, problem.tasks, shun_holding=True)
        return Schedule(
            _moves(problem, problem.tasks, cheapest_options(sequence, range(len(problem.tasks)))), 0.0, False
        )

    def lower_bound(self, problem: OrderingProblem) -> float:
        """On the time of any order, however awkward."""
        alone = [[move] for move in range(len(problem.needs))]
        return self._search(problem, alone, quick=True, shun_holding=False)[0].lower_bound

    def _search(
        self, problem: OrderingProblem, runs: list[list[int]], *, quick: bool, shun_holding: bool, keep: int = 1
    ) -> list[Schedule]:
        if not runs:
            return [Schedule((), 0.0)]
        sequence, memo = self._sequencing_problem(problem, runs, shun_holding=shun_holding), self._scene.memo
        method: Method = "auto" if quick else self.method
        costs = sequence.change.tolist(), sequence.start.tolist(), sequence.end.tolist()
        content = repr((sequence.tasks, costs, self.seed, quick, method, keep))
        key = ("order", blake2b(content.encode(), digest_size=16).digest())
        if key in memo:
            result = memo[key]
        else:
            work = PROOF_WORK if method in ("enumerate", "exact") else math.inf
            budget = Budget(LATE_WORK) if self.wait.cut_short else Budget(work, self.wait)
            result = search(
                sequence,
                budget,
                seed=self.seed,
                method=method,
                keep=keep,
                start=range(len(runs)),
                iterations=0 if quick else ROUNDS,
            )
            if not self.wait.cut_short:
                memo[key] = result
        return [Schedule(_moves(problem, runs, order), result.lower_bound, result.proved) for order in result.orders]

    def _sequencing_problem(self, problem: OrderingProblem, runs: list[list[int]], *, shun_holding: bool) -> Problem:
        task_of = {move: task for task, run in enumerate(runs) for move in run}
        setups: dict[Setup, int] = {}
        tasks = []
        for number, run in enumerate(runs):
            choices = [problem.choices[move] for move in run]
            options = [
                Option(
                    setups.setdefault(last.setup, len(setups)),
                    round(sum([each[up].price(shun_holding) for each in choices]), 2),
                )
                for up, last in choices[-1].items()
            ]
            after = {task_of[other] for move in run for other in problem.needs[move].after} - {number}
            any_of = [sorted({task_of[other] for other in problem.needs[move].after_any}) for move in run]
            some = tuple(tuple(each) for each in any_of if each and number not in each)
            tasks.append(Task(str(number), tuple(options), after=tuple(sorted(after)), after_any=some))
        return self.costs.problem(tasks, list(setups), holding=self.costs.hand)

    def _tasks(self, disassembly: DisassemblyOrder, choices: list[dict[Vector, Choice]]) -> list[list[int]]:
        """On a bench, a screw with its washers and nut is done in one go, with the work lying one way."""
        graph = self._graph

        def task(number: int) -> Hashable:
            moving = disassembly.moves[number].moving
            joint = graph.joint_of(moving) if self.gravity else graph.joints.get(moving)
            return (joint, *choices[number]) if joint and moving & joint.hardware else number

        return [list(run) for _, run in groupby(range(len(disassembly.moves)), key=task)]

    def seconds(self, problem: OrderingProblem, schedule: Schedule, *, shun_holding: bool = False) -> float:
        """From fetching the base to putting the work aside."""
        choices = [problem.choices[move][up] for move, up in schedule.order]
        if not choices:
            return 0.0
        changes = [self.costs.change(old.setup, new.setup) for old, new in pairwise(choices)]
        changes += [self.costs.start(choices[0].setup, self.costs.hand), self.costs.end(choices[-1].setup)]
        return sum(map(seconds_of, changes)) + sum(choice.price(shun_holding) for choice in choices)

    def _choices(
        self, facts: Facts, moving: PartSet, earlier: PartSet, ups: list[tuple[Vector, float]]
    ) -> dict[Vector, Choice]:
        """`ups` has each way up, with how near the work then is to tipping."""
        assert facts.comes_from
        gravity, is_body = self.gravity, moving not in self._graph.fasteners
        fast = not gravity or facts.press_fit or gravity.is_fastened(moving, earlier)
        variants, choices = (facts, replace(facts, hold=True)), {}
        prices = self._prices.setdefault(replace(facts, comes_from=None), {})
        for up, tipping in ups:
            stays = fast or bool(gravity and gravity.stays(moving, earlier, np.array(up)))
            hold = bool(gravity) and (tipping > TIPPING or not stays)
            key = (hold, self._side(facts.comes_from, up) or "above")
            if key not in prices:
                prices[key] = self.costs.join(variants[hold], key[1])
            join = prices[key]
            choices[up] = Choice(variants[hold], Setup(join.tool, up), join.seconds or 0.0, is_body and not stays)
        return choices

    def _frame(self, disassembly: DisassemblyOrder) -> np.ndarray:
        """The product's own frame or the base's, whichever more of the moves follow."""
        scene = self._scene
        largest = scene.largest(members(disassembly.base))
        headings = self.checks.blocking.vectors[[move.path.direction for move in disassembly.moves]]
        frames = [scene.frame, scene.turned(largest, scene.surfaces[largest].frame)]
        return max(frames, key=lambda frame: int((np.abs(headings @ frame.T).max(axis=1, initial=0) > 0.999).sum()))


def _moves(problem: OrderingProblem, runs: list[list[int]], order: Order) -> tuple[tuple[int, Vector], ...]:
    picks = zip(order.tasks, order.options, strict=True)
    return tuple((move, list(problem.choices[runs[task][-1]])[option]) for task, option in picks for move in runs[task])
