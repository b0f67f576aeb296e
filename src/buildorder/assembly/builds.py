"""Choosing how to build a group: its base, its subassemblies and theirs, and the order of each."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from buildorder.assembly.access import TURNED
from buildorder.assembly.cuts import Cutter
from buildorder.assembly.disassembly import Strategy, take_apart
from buildorder.assembly.moves import Level
from buildorder.assembly.ordering import Joins, Schedule, Scheduler
from buildorder.assembly.tidying import like_together, secured_early
from buildorder.assembly.wishes import Wishes

BASE_SHARE = 0.45
"""A base is at least this large, beside the likeliest one."""
MOST_COMPARED = 150
"""A group of more pieces is taken apart in one way only."""
REGRET_SECONDS = 8.0
BROKEN_SECONDS = 15.0
"""For each of the designer's subassemblies that is not built as one; half as much for one of the planner's."""
CLEARLY_BETTER = 0.97
"""A less likely base is taken only if it needs at most this share of the time."""


@dataclass(frozen=True, eq=False)
class Build:
    """One group's level in order, and the builds of the subassemblies in it, by their parts."""

    group: int
    joins: Joins
    schedule: Schedule
    subassemblies: dict[int, Build]

    def walk(self) -> Iterator[Build]:
        """All builds in the order of the work: each after its subassemblies."""
        for move, _ in self.schedule.order:
            if inner := self.subassemblies.get(self.joins.level.moves[move].moving):
                yield from inner.walk()
        yield self

    @property
    def locked(self) -> int:
        """The parts that could not be parted."""
        return sum(build.joins.level.base for build in self.walk() if build.joins.level.jam)


class Builder:
    """Builds groups for one shop and one set of wishes."""

    def __init__(self, scheduler: Scheduler, wishes: Wishes) -> None:
        self.scheduler, self.wishes, self.workshop = scheduler, wishes, scheduler.workshop
        self.structure = self.workshop.structure
        self._cutter = Cutter(self.workshop, wishes)
        self._drafts: dict[int, Build] = {}

    def draft(self, group: int) -> Build:
        """The best of a few bases, each ordered quickly."""
        if group not in self._drafts:
            best: tuple[tuple[int, ...], float, Build] | None = None
            for level in self._levels(group):
                build = self._build(group, level)
                faults, seconds = self._faults(build), self._effort(build)
                if best is None or (faults, seconds) < (best[0], CLEARLY_BETTER * best[1] if self._bench else best[1]):
                    best = (faults, seconds, build)
                if self.workshop.out_of_time:
                    break
            assert best
            self._drafts[group] = best[2]
        return self._drafts[group]

    def finish(self, build: Build) -> Build:
        """Search each level's order with full effort, and tidy it."""
        joins, schedule = build.joins, build.schedule
        if not schedule.proved:
            schedule = self.scheduler.schedule(joins, quick=False)
        if self._bench:
            schedule = replace(schedule, lower_bound=self.scheduler.lower_bound(joins))
        schedule = like_together(self.structure, joins, schedule)
        if stability := self.scheduler.stability:
            for move in joins.level.moves:
                for pair in move.exit.deforms:
                    stability.stick(*(1 << part for part in pair))
            schedule = secured_early(stability, self.scheduler, joins, schedule)
        inner = {parts: self.finish(each) for parts, each in build.subassemblies.items()}
        return replace(build, schedule=schedule, subassemblies=inner)

    @property
    def _bench(self) -> bool:
        return self.scheduler.stability is not None

    def _build(self, group: int, level: Level) -> Build:
        inner = {m.moving: self.draft(m.moving) for m in level.moves if self.structure.count(m.moving, most=2) > 1}
        joins = self.scheduler.joins(level, self.wishes)
        return Build(group, joins, self.scheduler.schedule(joins, quick=True), inner)

    def _levels(self, group: int) -> Iterator[Level]:
        for strategy in self._strategies(group):
            yield (level := take_apart(self._cutter, group, strategy))
            if not level.plain and self.structure.count(group) <= MOST_COMPARED:
                yield take_apart(self._cutter, group, replace(strategy, slides=False))

    def _effort(self, build: Build) -> float:
        """The time; and on a bench, seconds for whatever a builder would find odd."""
        builds = list(build.walk())
        seconds = sum(self.scheduler.seconds(each.joins, each.schedule, shun_holding=True) for each in builds)
        if not self._bench:
            return seconds
        bodies = ~self.structure.fastener_parts
        made = {each.group & bodies for each in builds}
        designed = [group for group in self.workshop.groups.names if not group & ~build.group]
        broken = sum(
            group not in made and not any(group & each.joins.level.base and not group & ~each.group for each in builds)
            for group in designed
        )
        regret = sum(max(move.regret - 0.4, 0) for each in builds for move in each.joins.level.moves)
        invented = sum(group not in designed and self.structure.count(group, most=2) > 1 for group in made)
        return seconds + REGRET_SECONDS * regret + BROKEN_SECONDS * (broken + invented / 2)

    def _faults(self, build: Build) -> tuple[int, ...]:
        """Locked parts; then steps that need force or bending; then those with no room for a tool."""
        moves = [move for each in build.walk() for move in each.joins.level.moves]
        turned = [
            move for move in moves if (found := self.structure.fasteners.get(move.moving)) and found.kind in TURNED
        ]
        return (
            build.locked.bit_count(),
            sum(bool(move.exit.deforms or move.exit.flexible or move.exit.clashes) for move in moves),
            sum(move.reach is None for move in turned),
        )

    def _strategies(self, group: int) -> Iterator[Strategy]:
        """The large pieces that most others touch. Few are tried for a large group."""
        structure, wishes = self.structure, self.wishes
        pieces = list(structure.pieces(group))
        allowed = [piece for piece in pieces if wishes.may_start(piece, group)] or pieces
        soft = self.workshop.yielding.flexible_parts
        sound = [p for p in allowed if not p & (structure.fastener_parts | soft) and not wishes.sides(p)] or allowed
        bodies = group & ~structure.fastener_parts
        merit = {
            p: round(structure.bulk(p) * structure.count(p | structure.around(p) & bodies) ** 0.5, 1) for p in sound
        }
        ranked = sorted(sound, key=lambda piece: -merit[piece])
        likely = [p for p in ranked if merit[p] >= BASE_SHARE * merit[ranked[0]]]
        distinct = {structure.survey.likeness[piece.bit_length() - 1]: piece for piece in reversed(likely)}
        tries = 3 if len(pieces) <= 60 else 2 if len(pieces) <= MOST_COMPARED else 1
        bases = [piece for piece in likely if piece in distinct.values()][:tries]
        if tries > 1 and structure.count(bodies, most=3) > 2:
            touched = {piece: structure.count(structure.around(piece) & bodies) for piece in ranked}
            bases += [piece for piece in ranked if touched[piece] == max(touched.values()) and piece not in bases][:1]
        bases += [piece for piece in ranked if piece not in bases and any(piece & first for first, _ in wishes.before)][
            :2
        ]
        yield from map(Strategy, bases)
        if not self._bench and tries > 1:
            for axis in structure.survey.scene.frame:
                for sign in (1, -1):
                    yield Strategy(bases[0], structure.blocking.direction(sign * axis))
