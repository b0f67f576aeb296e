"""Which way up the work lies for each step of an order: the path of least time, holding and reaching."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count, groupby

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.gravity import GravityCheck
from buildorder.assembly.feasibility.moves import Move
from buildorder.assembly.indices import PartSet
from buildorder.assembly.ordering.bench import Bench, is_below
from buildorder.assembly.ordering.holding import holds_in_step
from buildorder.assembly.ordering.join_facts import as_written
from buildorder.assembly.ordering.problem import (
    BELOW_SECONDS,
    FALL_SECONDS,
    THROUGH_SECONDS,
    TIPPING_SECONDS,
    OrderingProblem,
    Schedule,
)
from buildorder.assembly.parts.like_parts import size_of
from buildorder.model.plan import Facts, Vector

HEAVY_MM = 300.0
"""Turning the work is as much worse than the shop's time says as the work is longer than this."""
UPSIDE_SECONDS = 0.3
"""For each step in which a product does not lie as it is used."""
PAGE_SECONDS = 6.0
"""For a turn between two like pieces, which splits their page."""
JOINT_SECONDS = 20.0
"""For a turn between a bolt and its nut, or between like pieces that come from one side."""
MOST_JUDGED = 2500
"""Loose bodies, in one search. After so many, a turn is taken to drop all that is loose, and no more are judged."""


def reach_strain(bench: Bench, move: Move, facts: Facts, level: float, up: Vector, like: int = 2) -> float:
    """For one of so many `like` moves onto work whose lowest point is at `level`."""
    assert facts.comes_from
    if bench.goes_through(move.moving, level, up):
        return THROUGH_SECONDS
    is_under = bench.is_out_of_reach(move.moving, facts.comes_from, level, up)
    screws_under = any(is_below(as_written(each.axis), up) for each in move.implied)
    return FALL_SECONDS * (is_under and bool(facts.attachment)) + BELOW_SECONDS * (is_under + screws_under) / like


@dataclass(frozen=True)
class _Path:
    """The ways up of the first few steps."""

    up: Vector | None
    before: _Path | None
    steps: int
    seconds: float
    strain: float
    held: PartSet


class WaysUp:
    """A best-first search. Statics are slow, so a step is judged by them only once it looks the best."""

    def __init__(self, checks: MotionChecks, gravity: GravityCheck, bench: Bench, turn_seconds: float) -> None:
        self._checks, self._gravity, self._bench, self._turn_seconds = checks, gravity, bench, turn_seconds
        self._grown: dict[tuple[Move, PartSet], PartSet] = {}

    def choose(
        self, problem: OrderingProblem, order: Sequence[int], tipping: Sequence[set[Vector]], kinds: Sequence[str]
    ) -> Schedule:
        """`tipping` has, for each step, the ways up in which the work does not stand, and `kinds` what it adds."""
        moves, base = [problem.disassembly.moves[number] for number in order], problem.disassembly.base
        present = [base]
        for move in moves:
            present.append(present[-1] | move.moving)
        prices = self._prices(problem, order, tipping, kinds)
        turns = self._turns(problem, order, kinds, present[-1])
        ahead = self._least_ahead(problem, order, prices, turns)

        tie, most = count(), self._gravity.judged + MOST_JUDGED
        start = _Path(None, None, 0, 0.0, 0.0, self._gravity.cluster(base, base))
        queue: list[tuple[float, int, int, _Path, bool]] = [(0.0, 0, next(tie), start, True)]
        settled = set()
        while True:
            estimate, _, _, path, is_judged = heapq.heappop(queue)
            if (path.steps, path.up) in settled:
                continue
            if not is_judged:
                assert path.up
                counted = FALL_SECONDS * problem.choices[order[path.steps - 1]][path.up].falls
                if self._gravity.judged < most:
                    judged = self._judged(path, moves[path.steps - 1], present[path.steps - 1])
                else:
                    judged = self._guessed(path, moves[path.steps - 1], present[path.steps - 1], counted)
                more = max(0.0, judged.strain - path.strain - counted)
                heapq.heappush(queue, (round(estimate + more, 6), -path.steps, next(tie), judged, True))
                continue
            if (step := path.steps) == len(order):
                return _schedule(path, order)
            settled.add((step, path.up))
            for up, (seconds, strain) in prices[step].items():
                is_turned = path.up not in (None, up)
                seconds, strain = seconds + self._turn_seconds * is_turned, strain + turns[step] * is_turned
                longer = _Path(up, path, step + 1, path.seconds + seconds, path.strain + strain, path.held)
                falls = FALL_SECONDS * problem.choices[order[step]][up].falls
                estimate = round(longer.seconds + longer.strain + falls + ahead[step][up], 6)
                heapq.heappush(queue, (estimate, -longer.steps, next(tie), longer, False))

    def _turns(
        self, problem: OrderingProblem, order: Sequence[int], kinds: Sequence[str], whole: PartSet
    ) -> list[float]:
        """The strain of turning the work before each step. It is least between two kinds of work."""
        graph, length = self._checks.graph, size_of(self._checks.survey.scene, whole)[0]
        moving = [problem.disassembly.moves[number].moving for number in order]
        facts = [next(iter(problem.choices[number].values())).facts for number in order]
        turns = [self._turn_seconds * max(0.0, length / HEAVY_MM - 1) / 2] * len(order)
        for step in range(1, len(order)):
            in_joint = (
                moving[step] in graph.fasteners and (joint := graph.joint_of(moving[step])) and joint.nuts_and_washers
            )
            is_begun = in_joint and kinds[step] != kinds[step - 1] and graph.joint_of(moving[step - 1]) is joint
            is_like = kinds[step] == kinds[step - 1]
            is_in_row = is_like and facts[step].comes_from == facts[step - 1].comes_from
            turns[step] += JOINT_SECONDS if is_begun or is_in_row else PAGE_SECONDS * is_like
            turns[step] += PAGE_SECONDS / 2 * (facts[step].attachment == facts[step - 1].attachment)
        return turns

    def _judged(self, path: _Path, move: Move, present: PartSet) -> _Path:
        graph, gravity = self._checks.graph, self._gravity
        assert path.before and path.up
        secure = 0
        if graph.has_several(move.moving):
            secure = gravity.cluster(max(graph.pieces(move.moving), key=graph.bulk), move.moving)
        held = path.held | (move.moving if move.path.deforms else 0)
        holds, held = holds_in_step(graph, gravity, move.moving, present, held, secure, path.before.up, path.up)
        falling = graph.count(holds.while_turning | holds.while_carrying | holds.once_placed)
        strain = path.strain + FALL_SECONDS * falling**0.5
        return _Path(path.up, path.before, path.steps, path.seconds, strain, held)

    def _guessed(self, path: _Path, move: Move, present: PartSet, counted: float) -> _Path:
        """`counted` is the strain of the piece itself falling."""
        assert path.before
        loose = self._checks.graph.count(present & ~path.held) if path.before.up not in (None, path.up) else 0
        if (step := (move, path.held)) not in self._grown:  # it is the same for most ways up
            self._grown[step] = self._gravity.grown(path.held, move.moving, present | move.moving)
        return replace(path, strain=path.strain + counted + FALL_SECONDS * loose**0.5, held=self._grown[step])

    def _prices(
        self, problem: OrderingProblem, order: Sequence[int], tipping: Sequence[set[Vector]], kinds: Sequence[str]
    ) -> list[dict[Vector, tuple[float, float]]]:
        """For each step and way up: its seconds, and its strain but for what falls."""
        bench, base, found = self._bench, problem.disassembly.base, []
        levels = {up: bench.level(base, up) for choices in problem.choices for up in choices}
        # Work that has been put on blocks for one nut stays there for the like ones.
        runs = [len(each) for _, run in groupby(kinds) for each in [list(run)] for _ in each]
        for number, tips, run in zip(order, tipping, runs, strict=True):
            move, prices = problem.disassembly.moves[number], {}
            for up, choice in problem.choices[number].items():
                strain = reach_strain(bench, move, choice.facts, levels[up], up, run) + TIPPING_SECONDS * (up in tips)
                prices[up] = choice.seconds, strain + UPSIDE_SECONDS * (problem.upright not in (None, up))
            found.append(prices)
            if move.moving & ~self._checks.graph.fastener_parts:
                levels = {up: min(level, bench.level(move.moving, up)) for up, level in levels.items()}
        if found and problem.upright:  # or else it is stood up at the end
            found[-1] = {
                up: (s, more + self._turn_seconds * (up != problem.upright)) for up, (s, more) in found[-1].items()
            }
        return found

    def _least_ahead(
        self,
        problem: OrderingProblem,
        order: Sequence[int],
        prices: list[dict[Vector, tuple[float, float]]],
        turns: list[float],
    ) -> list[dict[Vector, float]]:
        """For each step and way up, the least that the later steps can cost."""
        ahead = [dict.fromkeys(each, 0.0) for each in prices]
        for step in reversed(range(1, len(order))):
            choices = problem.choices[order[step]]
            costs = {
                up: sum(price) + FALL_SECONDS * choices[up].falls + ahead[step][up]
                for up, price in prices[step].items()
            }
            turned = min(costs.values()) + self._turn_seconds + turns[step]
            ahead[step - 1] = {up: min(costs.get(up, turned), turned) for up in prices[step - 1]}
        return ahead


def _schedule(last: _Path, order: Sequence[int]) -> Schedule:
    ups, path = [], last
    while path.before and path.up:
        ups.append(path.up)
        path = path.before
    return Schedule(tuple(zip(order, reversed(ups), strict=True)), 0.0, proved=False, strain=last.strain)
