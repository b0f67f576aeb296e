"""The units of work on a bench: place a part and close its joint, with nothing left loose and like parts together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby, pairwise

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import DisassemblyOrder
from buildorder.assembly.liaisons.phases import Phase
from buildorder.assembly.ordering.like_pieces import kind_of, nearest_first
from buildorder.assembly.ordering.precedence import Needs
from buildorder.assembly.ordering.problem import Choice, WorkTask
from buildorder.model.bitsets import bit_set, members, union
from buildorder.model.plan import Vector

Moves = int
"""Some moves: bit i stands for the move at place i of the disassembly order."""
SIDE_BY_SIDE_SECONDS = 4.0
"""What it is worth, for each step, to have like pieces on one page."""
SECURED = ("weld", "press", "thread", "glue", "fix", "snap", "ring")
"""After these a piece needs no later step to keep it."""


def work_tasks(
    checks: MotionChecks, disassembly: DisassemblyOrder, needs: Sequence[Needs], choices: Sequence[dict[Vector, Choice]]
) -> list[WorkTask]:
    """In an order that works."""
    return _Grouping(checks, disassembly, needs, choices).tasks()


class _Bundles:
    """Moves that are tied into bundles, such that the bundles can still be put in an order."""

    def __init__(self, waits: Sequence[Moves]) -> None:
        self.of = [1 << move for move in range(len(waits))]
        self.before = list(waits)
        """For each move, all that must be done before its bundle."""
        for move, own in enumerate(waits):
            self.before[move] |= union(self.before[other] for other in members(own))

    def all(self) -> list[Moves]:
        return list(dict.fromkeys(self.of))

    def tie(self, moves: Moves) -> None:
        """With whatever has to come between them."""
        bundle = union(self.of[move] for move in members(moves))
        earlier = union(self.before[move] for move in members(bundle)) & ~bundle
        bundle |= bit_set(move for move in members(earlier) if self.before[move] & bundle)
        earlier &= ~bundle
        for move in members(bundle):
            self.of[move], self.before[move] = bundle, earlier
        for move, own in enumerate(self.before):
            if own & bundle:
                self.before[move] = own | bundle | earlier

    def waits(self, bundle: Moves) -> Moves:
        return self.before[bundle.bit_length() - 1]


class _Grouping:
    def __init__(
        self,
        checks: MotionChecks,
        disassembly: DisassemblyOrder,
        needs: Sequence[Needs],
        choices: Sequence[dict[Vector, Choice]],
    ) -> None:
        self._checks, self._graph, self._choices = checks, checks.graph, choices
        self._moving = [move.moving for move in disassembly.moves]
        self._moves, self._group = disassembly.moves, disassembly.base + sum(self._moving)
        self._place = {part: number for number, moving in enumerate(self._moving) for part in members(moving)}
        self._kinds = [kind_of(checks, moving) for moving in self._moving]
        self._waits = [
            (bit_set([*own.after, *own.after_any]) | self._touching(number)) & (1 << number) - 1
            for number, own in enumerate(needs)
        ]
        self._bundles = _Bundles(self._waits)
        self._units: list[Moves] = []
        self._chains: list[Moves] = []

    def tasks(self) -> list[WorkTask]:
        bundles = self._bundles
        self._close_joints()
        self._units = list(bundles.of)
        for number in range(len(self._moving)):
            if keepers := self._keepers(number):
                bundles.tie(keepers | 1 << number)
        self._chains = list(bundles.of)
        self._tie_like_chains()
        phases = self._phases()
        order = self._sorted(bundles.all(), phases)
        stages = [[n for n, _ in stage] for _, stage in groupby(enumerate(order), key=lambda each: phases[each[1]])]
        first = {number: stage for stage, later in pairwise([[], *stages]) for number in later}
        task_of = {move: number for number, bundle in enumerate(order) for move in members(bundle)}
        return [
            WorkTask(
                tuple(self._in_turn(bundle)),
                tuple(sorted({*first[number], *(task_of[m] for m in members(self._direct(bundle)))})),
            )
            for number, bundle in enumerate(order)
        ]

    def _at(self, parts: int) -> Moves:
        return bit_set(self._place[part] for part in members(parts) if part in self._place)

    def _touching(self, number: int) -> Moves:
        """The work grows outward: a piece follows the bodies that it meets."""
        return self._at(self._graph.around(self._moving[number]) & ~self._graph.fastener_parts)

    def _direct(self, bundle: Moves) -> Moves:
        return union(self._waits[move] for move in members(bundle)) & ~bundle

    def _close_joints(self) -> None:
        """A screw goes with its washers and nut, and with the last body that it holds."""
        graph = self._graph
        for number, moving in enumerate(self._moving):
            if (joint := graph.joints.get(moving)) is None:
                continue
            bodies, loose = self._at(joint.clamped), joint.hardware & self._group
            # A nut that is pressed into a part, and then covered, does not wait for its screw.
            early = union(each for each in graph.pieces(loose) if each in self._checks.attachments.host)
            hardware = self._at(loose & ~early) | self._at(early) & 0b11 << max(number - 2, 0)
            is_mounting = self._checks.phases.of(moving) is Phase.MOUNT
            last = 1 << bodies.bit_length() - 1 if bodies and not is_mounting else 0
            if (hardware | last).bit_count() > 1:
                self._bundles.tie(hardware | last)

    def _keepers(self, number: int) -> Moves:
        """The later moves without which a body would lie loose."""
        moving, unit = self._moving[number], self._units[number]
        attachment = next(iter(self._choices[number].values())).facts.attachment
        if attachment in (None, "rests", *SECURED) or self._moves[number].implied:
            return 0
        later = -1 << number + 1
        joints = [each for each in self._graph.joints_at(moving, self._group) if each.clamped & ~moving]
        closing = union(self._at(each.fastener) for each in joints) & later
        if closing & unit:
            return 0
        closing |= (
            union(
                1 << self._at(each.parts).bit_length() - 1
                for each in self._graph.implied_at(moving, self._group)
                if each.parts & ~moving
            )
            & later
        )
        if closing:
            return closing & -closing
        covers = self._touching(number) & later
        clips = bit_set(
            each for each in members(covers) if self._checks.phases.of(self._moving[each]) is Phase.DELICATE
        )
        return clips if moving & self._graph.roles.parts("glazing") else covers & -covers

    def _tie_like_chains(self) -> None:
        """Those that do not wait for each other through other work, and that suit one way up."""
        bundles, alike = self._bundles, defaultdict(list)
        for chain in bundles.all():
            alike[self._signature(chain)].append(chain)
        for chains in alike.values():
            while chains:
                batch, ups, left = chains[0], self._good_ups(chains[0]), []
                earlier = bundles.waits(batch)
                for chain in chains[1:]:
                    others = (earlier | bundles.waits(chain)) & ~batch & ~chain
                    is_free = not any(bundles.before[move] & (batch | chain) for move in members(others))
                    if is_free and (shared := ups & self._good_ups(chain)):
                        batch, ups, earlier = batch | chain, shared, others
                    else:
                        left.append(chain)
                if len(left) < len(chains) - 1:
                    bundles.tie(batch)
                chains = left

    def _signature(self, moves: Moves) -> Hashable:
        return tuple(sorted(self._kinds[move] for move in members(moves)))

    def _good_ups(self, moves: Moves) -> set[Vector]:
        choices = [self._choices[move] for move in members(moves)]
        prices = {up: sum(each[up].price(True) for each in choices) for up in set.intersection(*map(set, choices))}
        limit = min(prices.values(), default=0) + SIDE_BY_SIDE_SECONDS * len(choices)
        return {up for up, price in prices.items() if price <= limit}

    def _phases(self) -> dict[Moves, Phase]:
        """What larger work waits for cannot come late, and a task is no earlier than what it waits for."""
        bundles, found = self._bundles, dict[Moves, Phase]()
        in_order = sorted(bundles.all(), key=lambda each: bundles.waits(each).bit_count())
        for bundle in in_order:
            own = [self._moving[move] for move in members(bundle)]
            found[bundle] = self._checks.phases.of(
                next((each for each in own if each not in self._graph.fasteners), own[0])
            )
        earlier = {bundle: {bundles.of[move] for move in members(self._direct(bundle))} for bundle in in_order}
        bulk = {each: self._graph.bulk(union(self._moving[move] for move in members(each))) for each in in_order}
        for bundle in reversed(in_order):
            for other in (
                each for each in earlier[bundle] if bulk[each] < bulk[bundle] and found[each] > found[bundle]
            ):
                found[other], bulk[other] = min(found[other], max(found[bundle], Phase.BUILD)), bulk[bundle]
        for bundle in in_order:
            found[bundle] = max(found[each] for each in (bundle, *earlier[bundle]))
        return found

    def _sorted(self, bundles: list[Moves], phases: dict[Moves, Phase]) -> list[Moves]:
        """By phase, and then as they were found."""
        order, done, left = [], 0, sorted(bundles, key=lambda each: (phases[each], each & -each))
        while left:
            order.append(left.pop(next(n for n, each in enumerate(left) if not self._bundles.waits(each) & ~done)))
            done |= order[-1]
        return order

    def _in_turn(self, task: Moves) -> Iterator[int]:
        """All the like parts and then all their screws, if they stay put meanwhile. If not, one place at a time."""
        chains = self._like_first(list(dict.fromkeys(self._chains[move] for move in members(task))), task)
        for batch in chains:
            for some in [sum(batch)] if self._is_steady(batch) else batch:
                for units in self._like_first(list(dict.fromkeys(self._units[move] for move in members(some))), some):
                    yield from (
                        self._by_rows(units) if self._is_steady(units) else (m for u in units for m in members(u))
                    )

    def _by_rows(self, units: list[Moves]) -> Iterator[int]:
        """The bodies, and then each joint's fasteners."""
        left = [move for unit in units for move in members(unit)]
        waiting = bit_set(left)
        left.sort(key=lambda move: self._moving[move] in self._graph.fasteners)
        while left:
            ready = [move for move in left if not self._waits[move] & waiting]
            for move in (each for each in ready if self._kinds[each] == self._kinds[ready[0]]):
                left.remove(move)
                waiting &= ~(1 << move)
                yield move

    def _is_steady(self, batch: list[Moves]) -> bool:
        moves = sum(batch)
        ups = self._good_ups(moves)
        return any(not any(self._choices[move][up].facts.hold for move in members(moves)) for up in ups)

    def _like_first(self, bundles: list[Moves], among: Moves) -> Iterator[list[Moves]]:
        """Batches of like ones, in an order that works. A kind that can be finished in one go comes first."""
        scene, waits = self._checks.survey.scene, {each: self._direct(each) & among for each in bundles}
        alike: dict[Hashable, list[Moves]] = defaultdict(list)
        for each in bundles:
            alike[self._signature(each)].append(each)
        while alike:
            ready = {kind: [each for each in own if not waits[each] & among] for kind, own in alike.items()}
            kind = next((k for k in alike if ready[k] == alike[k]), None) or next(k for k in alike if ready[k])
            firsts = [next(members(self._moving[next(members(each))])) for each in ready[kind]]
            yield [ready[kind][row] for row in nearest_first(scene.centres[firsts])]
            among &= ~sum(ready[kind])
            alike[kind] = [each for each in alike[kind] if each & among]
            if not alike[kind]:
                del alike[kind]
