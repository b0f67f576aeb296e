"""The cheapest order of one group's moves in a shop, and which way up the work lies for each."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import cache
from hashlib import blake2b
from itertools import pairwise

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.gravity import GravityCheck
from buildorder.assembly.feasibility.moves import DisassemblyOrder, Move
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.liaisons.stances import TIPPING, Stances
from buildorder.assembly.ordering.bench import Bench
from buildorder.assembly.ordering.join_facts import as_written, facts_of
from buildorder.assembly.ordering.like_pieces import kind_of, like_together
from buildorder.assembly.ordering.precedence import Needs, precedence
from buildorder.assembly.ordering.problem import (
    FALL_SECONDS,
    THROUGH_SECONDS,
    TIPPING_SECONDS,
    Choice,
    OrderingProblem,
    Schedule,
    WorkTask,
)
from buildorder.assembly.ordering.ways_up import WaysUp, reach_strain
from buildorder.assembly.ordering.work_units import work_tasks
from buildorder.model.bitsets import members
from buildorder.model.plan import Facts, Operation, Vector
from buildorder.runtime.budget import Budget
from buildorder.sequencing.costs import Setup, ShopCosts, cosine, seconds_of
from buildorder.sequencing.problem import Method, Option, Order, Problem, Task
from buildorder.sequencing.search import cheapest_options, search

PROOF_WORK = 10.0
"""For each group, the most that a search gets which would go on until it has a proof."""
LATE_WORK = 0.2
"""What a group gets once the time limit has passed, so that its order is still a sensible one."""
ROUNDS = 6
"""Of the search for a better order. The groups of real products gain nothing from more."""
SAME_WAY = 0.999
"""The cosine within which a way up is the one in which the product is used."""
GROWTH = 1.05
"""How steadily the work stands is judged again once it has so many times the parts."""


class Scheduler:
    """Orders each group's moves for one shop. With no `gravity`, a fixture holds whatever is placed.

    `knots` is the work for ways out in several moves, within the wait for the whole plan.
    """

    def __init__(
        self,
        checks: MotionChecks,
        gravity: GravityCheck | None,
        costs: ShopCosts,
        seed: int,
        method: Method,
        knots: Budget,
    ) -> None:
        self.checks, self.gravity, self.costs = checks, gravity, costs
        self.seed, self.method, self.knots, self.wait = seed, method, knots, knots.wait
        self._graph, self._scene = checks.graph, checks.survey.scene
        self._side = cache(costs.side)
        self._prices: dict[Facts, dict[Hashable, Operation]] = {}
        self.bench = Bench(checks)
        self._turn_seconds = costs.standard("turn_over").seconds or 0.0
        self._stances: dict[bytes, Stances] = {}

    def ordering_problem(self, disassembly: DisassemblyOrder, rules: OrderRules) -> OrderingProblem:
        """Work out what each move waits for, and what it costs each way up."""
        moves, group = disassembly.moves, disassembly.base + sum(move.moving for move in disassembly.moves)
        needs = precedence(self.checks, disassembly, rules, gravity=self.gravity is not None)
        stances = self._stances_of(disassembly)
        ups, finished = [as_written(up) for up in stances.ups], stances.tipping(list(members(group)))
        # Where it makes no difference to the time, the work lies on its broadest side, or as it was drawn.
        liked = [
            ups[way]
            for way in sorted(range(6), key=lambda n: (round(finished[n], 1), -round(ups[n][2] + 0.5 * ups[n][1], 1)))
        ]
        uprights = self.checks.attachments.uprights
        upright = as_written(uprights[group]) if self.gravity and group in uprights else None
        if upright:
            upright = next((up for up in ups if cosine(up, upright) > SAME_WAY), upright)
            liked = list(dict.fromkeys([upright, *liked]))
        choices, earlier, tipping = [], disassembly.base, self._tipping(disassembly, range(len(moves)))
        for move, own, tips in zip(moves, needs, tipping, strict=True):
            facts = facts_of(self.checks, move, own, earlier, group & ~earlier & ~move.moving)
            assert facts.comes_from
            reachable = [up for up in liked if self._side(facts.comes_from, up)]
            if not reachable:
                reachable = [next((up for up in ups if self.costs.side(facts.comes_from, up)), facts.comes_from)]
                ups += reachable
            choices.append(self._choices(facts, move, earlier, reachable, tips))
            earlier |= move.moving
        tasks = work_tasks(self.checks, disassembly, needs, choices) if self.gravity else _one_by_one(needs)
        return OrderingProblem(disassembly, needs, choices, tasks, upright)

    def schedule(self, problem: OrderingProblem, *, quick: bool) -> Schedule:
        """The cheapest order of the tasks that the search finds."""
        found = [self._laid(problem, self._search(problem, problem.tasks, quick=quick, shun_holding=True)[0])]
        if found[0].strain >= FALL_SECONDS and (order := self._loose_last(problem, found[0])) != found[0].order:
            found.append(self._laid(problem, replace(found[0], order=order)))
        return min(found, key=lambda each: self.seconds(problem, each) + each.strain)

    def _loose_last(self, problem: OrderingProblem, schedule: Schedule) -> tuple[tuple[int, Vector], ...]:
        """The search cannot see that a later turn drops a piece that nothing holds and nothing waits for."""
        assert self.gravity
        base, moves = problem.disassembly.base, problem.disassembly.moves
        loose = ~self.gravity.cluster(base, base + sum(move.moving for move in moves))
        last: set[int] = set()
        awaited: set[int] = set()
        for number, task in reversed(list(enumerate(problem.tasks))):
            if number not in awaited and all(moves[move].moving & loose for move in task.moves):
                last.update(task.moves)
            else:
                awaited.update(task.after)
        return tuple(sorted(schedule.order, key=lambda step: step[0] in last))

    def schedules(self, problem: OrderingProblem, keep: int) -> list[Schedule]:
        """The best few, and the quickest however much must be held."""
        careful = self._search(problem, problem.tasks, quick=False, shun_holding=True, keep=keep)
        found = careful + self._search(problem, problem.tasks, quick=False, shun_holding=False)
        return [self._laid(problem, each) for each in found]

    def as_it_stands(self, problem: OrderingProblem) -> Schedule:
        """The order in which the moves were found, with the cheapest ways up."""
        alone = _one_by_one(problem.needs)
        sequence = self._sequencing_problem(problem, alone, shun_holding=True)
        found = Schedule(_moves(problem, alone, cheapest_options(sequence, range(len(alone)))), 0.0, False)
        return self._laid(problem, found) if self.gravity else found

    def lower_bound(self, problem: OrderingProblem) -> float:
        """On the time of any order, however awkward."""
        return self._search(problem, _one_by_one(problem.needs), quick=True, shun_holding=False)[0].lower_bound

    def _laid(self, problem: OrderingProblem, schedule: Schedule) -> Schedule:
        """On a bench, with the way up of each step. In a fixture, with like pieces together."""
        if not self.gravity:
            return like_together(self.checks, problem, schedule)
        order, moves = [move for move, _ in schedule.order], problem.disassembly.moves
        ways = WaysUp(self.checks, self.gravity, self.bench, self._turn_seconds)
        kinds = [kind_of(self.checks, moves[move].moving) for move in order]
        laid = ways.choose(problem, order, self._tipping(problem.disassembly, order), kinds)
        return replace(schedule, order=laid.order, strain=laid.strain)

    def _tipping(self, disassembly: DisassemblyOrder, order: Iterable[int]) -> list[set[Vector]]:
        """For each step, the ways up in which the work does not stand by itself."""
        stances, placed = self._stances_of(disassembly), list(members(disassembly.base))
        ups, found, tips, judged = list(map(as_written, stances.ups)), [], set[Vector](), 0
        for number in order:
            if self.gravity and len(placed) > GROWTH * judged:
                tips = {up for up, each in zip(ups, stances.tipping(placed), strict=True) if each > TIPPING}
                judged = len(placed)
            found.append(tips)
            placed += members(disassembly.moves[number].moving & ~self._graph.fastener_parts)
        return found

    def _search(
        self, problem: OrderingProblem, runs: list[WorkTask], *, quick: bool, shun_holding: bool, keep: int = 1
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

    def _sequencing_problem(self, problem: OrderingProblem, runs: list[WorkTask], *, shun_holding: bool) -> Problem:
        task_of = {move: task for task, run in enumerate(runs) for move in run.moves}
        setups: dict[Setup, int] = {}
        tasks = []
        for number, run in enumerate(runs):
            choices = [problem.choices[move] for move in run.moves]
            options = [
                Option(setups.setdefault(last.setup, len(setups)), self._task_price(choices, up, shun_holding))
                for up, last in choices[-1].items()
            ]
            after = {*run.after, *(task_of[other] for move in run.moves for other in problem.needs[move].after)} - {
                number
            }
            any_of = [sorted({task_of[other] for other in problem.needs[move].after_any}) for move in run.moves]
            some = tuple(tuple(each) for each in any_of if each and number not in each and after.isdisjoint(each))
            tasks.append(Task(str(number), tuple(options), after=tuple(sorted(after)), after_any=some))
        return self.costs.problem(tasks, list(setups), holding=self.costs.hand)

    def _task_price(self, choices: list[dict[Vector, Choice]], up: Vector, shun_holding: bool) -> float:
        """A move that does not suit this way up is counted with a turn of its own."""
        total = 0.0
        for each in choices:
            turned = min(choice.price(shun_holding) for choice in each.values()) + self._turn_seconds
            total += min(each[up].price(shun_holding), turned) if up in each else turned
        return round(total, 2)

    def seconds(self, problem: OrderingProblem, schedule: Schedule) -> float:
        """From fetching the base to putting the work aside."""
        choices = [problem.choices[move][up] for move, up in schedule.order]
        if not choices:
            return 0.0
        changes = [self.costs.change(old.setup, new.setup) for old, new in pairwise(choices)]
        changes += [self.costs.start(choices[0].setup, self.costs.hand), self.costs.end(choices[-1].setup)]
        return sum(map(seconds_of, changes)) + sum(choice.seconds for choice in choices)

    def _choices(
        self, facts: Facts, move: Move, earlier: PartSet, ups: list[Vector], tipping: set[Vector]
    ) -> dict[Vector, Choice]:
        """The work does not stand by itself in the ways up of `tipping`."""
        assert facts.comes_from
        gravity, moving = self.gravity, move.moving
        fast = not gravity or facts.press_fit or gravity.is_fastened(moving, earlier)
        variants, choices = (facts, replace(facts, hold=True)), {}
        prices = self._prices.setdefault(replace(facts, comes_from=None), {})
        for up in ups:
            strain = reach_strain(self.bench, move, facts, self.bench.level(earlier, up), up) if gravity else 0.0
            stays = fast or (
                strain < THROUGH_SECONDS and bool(gravity and gravity.stays(moving, earlier, np.array(up)))
            )
            hold = up in tipping or not stays
            key = (hold, self._side(facts.comes_from, up) or "above")
            if key not in prices:
                prices[key] = self.costs.join(variants[hold], key[1])
            join, falls = prices[key], moving not in self._graph.fasteners and not stays
            strain += TIPPING_SECONDS * (up in tipping)
            choices[up] = Choice(variants[hold], Setup(join.tool, up), join.seconds or 0.0, falls, strain)
        return choices

    def _stances_of(self, disassembly: DisassemblyOrder) -> Stances:
        """In the product's own frame or the base's, whichever more of the moves follow."""
        scene = self._scene
        largest = scene.largest(members(disassembly.base))
        headings = self.checks.blocking.vectors[[move.path.direction for move in disassembly.moves]]
        frames = [scene.frame, scene.turned(largest, scene.surfaces[largest].frame)]
        frame = max(frames, key=lambda frame: int((np.abs(headings @ frame.T).max(axis=1, initial=0) > 0.999).sum()))
        if (key := frame.tobytes()) not in self._stances:
            self._stances[key] = Stances(scene, frame)
        return self._stances[key]


def _one_by_one(needs: list[Needs]) -> list[WorkTask]:
    return [WorkTask((move,)) for move in range(len(needs))]


def _moves(problem: OrderingProblem, runs: list[WorkTask], order: Order) -> tuple[tuple[int, Vector], ...]:
    picks = [(runs[task].moves, option) for task, option in zip(order.tasks, order.options, strict=True)]
    return tuple((move, list(problem.choices[moves[-1]])[option]) for moves, option in picks for move in moves)
