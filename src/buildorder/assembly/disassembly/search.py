"""Taking one group apart, down to its base. Subassemblies leave whole; the caller takes them apart in turn.

Removing a rigid part never blocks another, so the search need not go back. It climbs the ladder of relaxations, and
returns to the foot after each success.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, islice

from buildorder.assembly.disassembly.free_groups import free_groups
from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.disassembly.relaxations import ANY, AWKWARD, LADDER, ORDINARY, Relaxation, Rung, Targets
from buildorder.assembly.feasibility.directions import Direction
from buildorder.assembly.feasibility.moves import Deadlock, DisassemblyOrder, Move, RemovalPath
from buildorder.assembly.indices import DirectionId, PartSet
from buildorder.assembly.liaisons.phases import Phase
from buildorder.assembly.settings import TOLERANCES
from buildorder.model.bitsets import members, union

MOST_FREE_GROUPS = 6
"""So many groups that could leave are compared."""
FEW_NEIGHBOURS = 3


@dataclass(frozen=True)
class Strategy:
    """Where to aim."""

    base: PartSet
    """The piece that is to be left at the end."""
    direction: DirectionId | None = None
    """For a fixture that holds whatever is put in it. Parts leave this way for as long as any can, the base too, and
    what is left need not hang together."""
    slides: bool = True
    firm: bool = True
    """False to stack parts on a glancing touch, rather than build them apart."""
    invents: bool = True
    """False to slide pieces out any way before a group that is no module is lifted off."""
    in_place: bool = False
    """True to build on the base itself all that the user has not grouped, and that can be undone."""
    highest: int | None = None
    """The last rung of the ladder that may be used."""
    forced: tuple[Move, ...] = ()
    """Snaps and deep overlaps that are accepted as soon as a plain step is all that they lack."""


def take_apart(partitioner: Partitioner, group: PartSet, strategy: Strategy) -> DisassemblyOrder:
    """Find an order. If some of the group cannot be parted, that much is the base, and the result says why."""
    return _LadderSearch(partitioner, group, strategy).run()


class _LadderSearch:
    def __init__(self, partitioner: Partitioner, group: PartSet, strategy: Strategy) -> None:
        checks, graph = partitioner.checks, partitioner.graph
        self.partitioner, self.checks, self.graph, self.groups = partitioner, checks, graph, checks.groups
        self.strategy, self.wait = strategy, partitioner.wait
        self.ladder = LADDER[: None if strategy.highest is None else strategy.highest + 1]
        self.rest, self.base, self.direction = group, strategy.base, strategy.direction
        """As they are by now: the base and the direction may change on the way."""
        self.moves: list[Move] = []
        self.slid, self.rung = False, 0
        bodies = group & ~graph.fastener_parts
        self.ruled = [parts & ~graph.fastener_parts for parts, _ in partitioner.rules.subassemblies]
        in_place = strategy.in_place or self.direction is not None
        known = dict.fromkeys([*self.ruled, *(checks.modules.permanent if in_place else checks.modules.all)])
        self.modules = [each & bodies for each in known if each & bodies and bodies & ~each]
        self.permanent = [each & bodies for each in checks.modules.permanent if each & bodies]
        self._firm: dict[PartSet, bool] = {}
        self.sealed: list[PartSet] = []
        """The permanent modules that are not to be opened just now."""
        centres = checks.survey.scene.centres
        middle = centres[next(members(self.base))]
        self.pieces = sorted(
            graph.pieces(group),
            key=lambda piece: -round(float(((centres[next(members(piece))] - middle) ** 2).sum()), 3),
        )

    def run(self) -> DisassemblyOrder:
        while self.graph.has_several(self.rest):
            if self.wait.is_over() or not self._advance():
                return DisassemblyOrder(self.rest, tuple(reversed(self.moves)), self._deadlock(), rung=self.rung)
        return DisassemblyOrder(self.rest, tuple(reversed(self.moves)), slid=self.slid, rung=self.rung)

    def _advance(self) -> bool:
        """A weld or a press fit is left for later only if no ordinary step is open without that."""
        graph, bodies = self.graph, self.rest & ~self.graph.fastener_parts
        self.sealed = [each & bodies for each in self.permanent if bodies & ~each and graph.has_several(each & bodies)]
        if self.sealed and self._climb(self.ladder[: ORDINARY + 1]):
            return True
        self.sealed = []
        self.partitioner.begin_knot()
        return self._climb(self.ladder)

    def _climb(self, ladder: Sequence[Rung]) -> bool:
        if self.direction is not None and self._along_one_direction():
            return True
        if self.direction is None and self._by_phase(
            [each.relaxation for each in ladder if each.targets is Targets.OUTER]
        ):
            return True
        two = self.graph.count(self.rest, most=3) == 2
        for number, rung in enumerate(ladder):
            if two and rung.targets is Targets.FREE_GROUPS:
                continue  # there is no group but the one piece, which other rungs try
            if rung.targets is Targets.FREE_GROUPS and not self.strategy.invents and rung.relaxation.penalty < AWKWARD:
                continue
            if rung.targets is Targets.OUTER and self.direction is None:
                continue
            once = rung.relaxation != Relaxation() or self.direction is not None
            relaxation = self._as_planned(rung.relaxation)
            if rung.targets is Targets.FREE_GROUPS:
                moved = self._free_group(relaxation)
            elif rung.targets is Targets.SLID:
                moved = self.strategy.slides and self._sweep(self._targets(Targets.OUTER), relaxation, once=True)
                self.slid |= moved
            else:
                targets = self._targets(rung.targets)
                if relaxation.multi_step:  # the budget may not reach them all, so the least held go first
                    targets.sort(key=lambda each: (self.graph.around(each) & self.rest).bit_count() // FEW_NEIGHBOURS)
                moved = self._sweep(targets, relaxation, once=once or bool(self.modules))
            if moved or (rung.targets is Targets.FLEXIBLE and self._force()):
                self.rung = max(self.rung, number)
                return True
        return False

    def _as_planned(self, relaxation: Relaxation) -> Relaxation:
        connected = relaxation.connected and self.direction is None
        return replace(relaxation, connected=connected, firm=relaxation.firm and self.strategy.firm)

    def _by_phase(self, plain: list[Relaxation]) -> bool:
        """What the trade fits last comes off first, by any plain way, and again as soon as something has freed it."""
        waiting = 0
        for _, run in groupby(self._targets(Targets.OUTER), key=self._lateness):
            targets = list(run)
            # No order mends a fault in the model, so what is to come late does not wait for one that would hide it.
            is_late = self.checks.phases.of(targets[0]) >= Phase.DELICATE
            for relaxation in [*plain, Relaxation(clash=True)] if plain and is_late else plain:
                if self._sweep(targets, self._as_planned(relaxation), once=relaxation != Relaxation(), until=waiting):
                    return True
            waiting |= self.graph.around(union(targets))
        return False

    def _lateness(self, target: PartSet) -> tuple[int, int]:
        """The lower, the later it is fitted. Within a phase, the base's own modules come first."""
        return -self.checks.phases.of(target), sum(bool(each & target) for each in self.modules if each & self.base)

    def _force(self) -> bool:
        snaps = [Relaxation(snap=depth) for depth in TOLERANCES.snap_depths_mm]
        for move in self.strategy.forced:
            known, bodies = move.path, move.moving & ~self.graph.fastener_parts
            if not bodies or move.moving & (~self.rest | self.base):
                continue
            for relaxation in snaps if known.deforms else [Relaxation(clash=True)]:
                moves = self.partitioner.cut(bodies, self.rest, relaxation, [Direction(known.direction, move.penalty)])
                if moves and {*moves[-1].path.deforms, *moves[-1].path.clashes} <= {*known.deforms, *known.clashes}:
                    self._apply(moves)
                    return True
        return False

    def _along_one_direction(self) -> bool:
        """Keep to the last direction; when nothing more goes that way, turn the work over."""
        assert self.direction is not None
        for direction in (self.direction, self.direction ^ 1):
            relaxation = Relaxation(connected=False, only=direction)
            if self._sweep(self._targets(Targets.INNER, base=True), relaxation, once=False):
                self.direction = direction
                return True
        return False

    def _sweep(self, targets: Iterable[PartSet], relaxation: Relaxation, *, once: bool, until: PartSet = 0) -> bool:
        """Take off all that will come. It ends after the first, or after any of `until`."""
        moved = False
        for target in targets:
            if self.wait.is_over():
                break
            if not target & ~self.rest and (moves := self.partitioner.cut(target, self.rest, relaxation)):
                self._apply(moves)
                moved = True
                if once or target & until:
                    break
        return moved

    def _apply(self, moves: list[Move]) -> None:
        self.moves += moves
        for move in moves:
            self.rest &= ~move.moving
            if not self.graph.has_several(move.moving):
                self.checks.note_freed(move.moving)
        if self.direction is not None and not self.moves[-1].moving & self.graph.fastener_parts:
            self.direction = self.moves[-1].path.direction
        if not self.base & self.rest:
            self.base = max(self.graph.pieces(self.rest), key=self.graph.bulk)

    def _targets(self, targets: Targets, *, base: bool = False) -> list[PartSet]:
        """In the order in which they are tried."""
        graph, kept = self.graph, 0 if base else self.base
        pieces = [piece for piece in self.pieces if piece & self.rest & ~kept]
        bodies, outer = self.rest & ~graph.fastener_parts, targets is Targets.OUTER
        if targets is Targets.FLEXIBLE:
            return [piece for piece in pieces if piece & self.checks.flexible_parts]
        if targets is Targets.BRANCHES:
            return [*filter(graph.has_several, [island & bodies for island in graph.islands(self.rest & ~self.base)])]
        modules = [each & bodies for each in self.modules if bodies & ~each and not each & kept]
        modules = [each for each in dict.fromkeys(modules) if graph.has_several(each)]
        found, closed = [], union(each for each in self.sealed if each & kept)
        for module in modules:
            if not module & closed and self._holds_together(module):
                found.append(module)
            if outer or module in self.sealed:
                closed |= module
        any_fastener = targets is Targets.EVERY or not graph.has_several(bodies)
        found += [
            piece
            for piece in pieces
            if not piece & closed and (any_fastener or piece not in graph.fasteners or self._goes_alone(piece))
        ]
        if outer:
            return sorted(found, key=self._lateness)
        # The fewer modules a piece is taken out of, the better.
        return sorted(
            found, key=lambda each: (sum(bool(each & m and m & ~each) for m in modules), self._lateness(each))
        )

    def _holds_together(self, module: PartSet) -> bool:
        if module not in self._firm:
            is_given = module in self.ruled or module in self.checks.modules.divisions
            self._firm[module] = is_given or len(self.groups.firm_islands(module)) == 1
        return self._firm[module]

    def _goes_alone(self, piece: PartSet) -> bool:
        """Of a fastener: it mounts the product or only sits in the base, or no screw in the rest goes with it."""
        graph, found, phase = self.graph, self.graph.fasteners[piece], self.checks.phases.of(piece)
        if found.kind == "pin":
            return (graph.joints[piece].clamped & self.rest).bit_count() < 2
        if found.kind == "screw":
            return phase is Phase.MOUNT or (phase is Phase.FITTING and graph.joints[piece].clamped == self.base)
        if self.checks.attachments.host.get(piece, 0) & self.rest and (self.sealed or found.kind == "insert"):
            return False
        return found.kind in ("nut", "washer") and piece not in graph.joints and not graph.shaft_of(found) & self.rest

    def _free_group(self, relaxation: Relaxation) -> bool:
        """Of the first few groups that can leave, take one that holds together, has a natural way, and is small."""
        cuts = (
            (moves, bodies, direction)
            for bodies, direction in free_groups(self.partitioner, self.rest, self.base, relaxation, whole=self.sealed)
            if (moves := self.partitioner.cut(bodies, self.rest, relaxation, [direction]))
        )
        ranked: list[tuple[float, int, int, list[Move]]] = []
        for moves, bodies, direction in islice(cuts, MOST_FREE_GROUPS):
            loose = len(self.groups.firm_islands(bodies)) - 1
            ranked.append((round(direction.penalty + loose, 1), self.graph.count(bodies), len(ranked), moves))
        if ranked:
            self._apply(min(ranked)[3])
        return bool(ranked)

    def _deadlock(self) -> Deadlock:
        """Name the piece that is most nearly free, and what is in its way."""
        if self.wait.is_over():
            return Deadlock(0, 0, cut_short=True)
        others, ranked = self.rest & ~self.base, []
        for piece in self.graph.pieces(others & ~self.graph.fastener_parts or others):
            for direction in self.partitioner.directions(piece, self.rest, Relaxation(ANY))[:3]:
                blockers = self.checks.blockers(piece, RemovalPath(direction.id), self.rest & ~piece)
                ranked.append((blockers.bit_count() or math.inf, self.graph.bulk(piece), piece, blockers))
        return Deadlock(*min(ranked)[2:], self.wait.cut_short) if ranked else Deadlock(0, 0)
