"""Taking one group apart, down to its base. Subassemblies leave whole; the caller takes them apart in turn.

Removing a rigid part never blocks another, so the search need not go back. It climbs a ladder of ever less ordinary
cuts, and returns to the foot after each success.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Literal

from buildorder.assembly.disassembly.free_groups import closed_groups
from buildorder.assembly.disassembly.partition import Partitioner, Relaxation
from buildorder.assembly.feasibility.directions import Direction
from buildorder.assembly.feasibility.moves import Deadlock, DisassemblyOrder, Move, RemovalPath
from buildorder.assembly.feasibility.snap_fits import SNAP_DEPTHS
from buildorder.model.bitsets import members

ANY = 99.0
MOST_CLOSURES = 6
"""So many groups that could leave are compared."""

Targets = Literal["outer", "slide", "inner", "every", "tied", "soft", "closed"]
"""What a rung tries to take off:

- `outer`: the designer's subassemblies, and the pieces outside them;
- `slide`: the same, if the strategy would sooner slide a part sideways than break up a subassembly or invent one;
- `inner`: those, and the pieces inside them; `every`: those, and each fastener by itself;
- `tied`: each connected set that the base holds;
- `soft`: springs, belts, seals and cables; `closed`: any group that nothing else blocks.
"""

_BLIND = Relaxation(regret=9, access=False, firm=False, backing=True)
_FORCED = Relaxation(regret=ANY, access=False, joints=False, connected=False, backing=True, thorough=True)


def _snapping(depth: float) -> tuple[tuple[Targets, Relaxation], ...]:
    rules = replace(_FORCED, regret=2.0, thorough=False, snap=depth)
    return ("every", rules), ("closed", rules)


LADDER: tuple[tuple[Targets, Relaxation], ...] = (
    ("outer", Relaxation()),
    ("outer", Relaxation(regret=1.0)),
    ("slide", Relaxation(regret=1.8)),
    ("inner", Relaxation()),
    ("inner", Relaxation(regret=1.0)),
    ("soft", Relaxation(regret=1.0, bend=True)),
    ("closed", Relaxation(regret=1.0)),
    ("inner", Relaxation(regret=1.0, backing=True)),
    ("inner", Relaxation(regret=9, backing=True)),
    ("closed", Relaxation(regret=9, backing=True)),
    ("inner", Relaxation(regret=9, firm=False, backing=True)),
    ("inner", replace(_BLIND, regret=1.0)),
    ("closed", _BLIND),
    ("inner", replace(_BLIND, thorough=True)),
    ("inner", replace(_BLIND, joints=False)),
    ("inner", replace(_BLIND, bend=True)),
    ("inner", replace(_BLIND, regret=0.6, snap=SNAP_DEPTHS[0])),
    ("every", replace(_BLIND, regret=9, clash=True)),
    ("every", replace(_FORCED, connected=True)),
    ("closed", replace(_BLIND, joints=False, thorough=True)),
    ("every", _FORCED),
    ("closed", _FORCED),
    ("inner", replace(_FORCED, detour=True)),
    ("tied", replace(_FORCED, detour=True)),
    *(rung for depth in SNAP_DEPTHS for rung in _snapping(depth)),
    ("every", replace(_FORCED, regret=2.0, clash=True)),
    ("every", replace(_FORCED, snap=SNAP_DEPTHS[-1])),
    ("every", replace(_FORCED, bend=True)),
)
"""Which targets are tried, and under which rules."""
ORDINARY = next(rung for rung, (_, rules) in enumerate(LADDER) if not rules.access) - 1
"""Up to this rung nothing is forced, and every tool has room."""


@dataclass(frozen=True)
class Strategy:
    """Where to aim."""

    base: int
    """The piece that is to be left at the end."""
    direction: int | None = None
    """For a fixture that holds whatever is put in it. Parts leave this way for as long as any can, the base too, and
    what is left need not hang together."""
    slides: bool = True
    firm: bool = True
    """False to stack parts on a glancing touch, rather than build them apart."""
    highest: int | None = None
    """The last rung of the ladder that may be used."""
    forced: tuple[Move, ...] = ()
    """Snaps and deep overlaps that are accepted as soon as a plain step is all that they lack."""


def take_apart(cutter: Partitioner, group: int, strategy: Strategy) -> DisassemblyOrder:
    """Find an order. If some of the group cannot be parted, that much is the base, and the level says why."""
    return _Search(cutter, group, strategy).run()


class _Search:
    def __init__(self, cutter: Partitioner, group: int, strategy: Strategy) -> None:
        self.cutter, self.structure, self.workshop = cutter, cutter.structure, cutter.workshop
        self.strategy, self.ladder = strategy, LADDER[: None if strategy.highest is None else strategy.highest + 1]
        self.rest, self.base, self.direction = group, strategy.base, strategy.direction
        """As they are by now: the base and the direction may change on the way."""
        self.moves: list[Move] = []
        self.plain, self.rung = True, 0
        bodies = group & ~self.structure.fastener_parts
        wished = [parts & ~self.structure.fastener_parts for parts, _ in cutter.wishes.subassemblies]
        designed = [] if self.direction is not None else list(self.workshop.groups.names)
        self.groups = [each & bodies for each in dict.fromkeys(wished + designed) if each & bodies and bodies & ~each]
        self.wished = set(wished)
        centres = self.structure.survey.scene.centres
        middle = centres[next(members(self.base))]
        self.pieces = sorted(
            self.structure.pieces(group),
            key=lambda piece: -round(float(((centres[next(members(piece))] - middle) ** 2).sum()), 3),
        )

    def run(self) -> DisassemblyOrder:
        while self.structure.count(self.rest, most=2) > 1:
            if self.workshop.out_of_time or not self._advance():
                return DisassemblyOrder(self.rest, tuple(reversed(self.moves)), self._jam(), rung=self.rung)
        return DisassemblyOrder(self.rest, tuple(reversed(self.moves)), plain=self.plain, rung=self.rung)

    def _advance(self) -> bool:
        if self.direction is not None and self._along_one_direction():
            return True
        two = self.structure.count(self.rest, most=3) == 2
        for rung, (kind, rules) in enumerate(self.ladder):
            if two and kind == "closed":
                continue  # there is no group but the one piece, which other rungs try
            once = rules != Relaxation() or self.direction is not None
            connected, firm = rules.connected and self.direction is None, rules.firm and self.strategy.firm
            rules = replace(rules, connected=connected, firm=firm)
            if kind == "closed":
                moved = self._closed(rules)
            elif kind == "slide":
                moved = self.strategy.slides and self._sweep(self._targets("outer"), rules, once=True)
                self.plain &= not moved
            else:
                moved = self._sweep(self._targets(kind), rules, once=once)
            if moved or (kind == "soft" and self._force()):
                self.rung = max(self.rung, rung)
                return True
        return False

    def _force(self) -> bool:
        for move in self.strategy.forced:
            known, ways = move.exit, [Direction(move.exit.direction, move.regret)]
            tries = [Relaxation(snap=depth) for depth in SNAP_DEPTHS] if known.deforms else [Relaxation(clash=True)]
            bodies = move.moving & ~self.structure.fastener_parts
            for rules in tries if bodies and not move.moving & (~self.rest | self.base) else ():
                moves = self.cutter.cut(bodies, self.rest, rules, ways)
                if moves and {*moves[-1].exit.deforms, *moves[-1].exit.clashes} <= {*known.deforms, *known.clashes}:
                    self._apply(moves)
                    return True
        return False

    def _along_one_direction(self) -> bool:
        """Keep to the last direction; when nothing more goes that way, turn the work over."""
        assert self.direction is not None
        for direction in (self.direction, self.direction ^ 1):
            if self._sweep(self._targets("inner", base=True), Relaxation(connected=False, only=direction), once=False):
                self.direction = direction
                return True
        return False

    def _sweep(self, targets: Iterator[int], rules: Relaxation, *, once: bool) -> bool:
        moved = False
        for target in targets:
            if self.workshop.out_of_time:
                break
            if not target & ~self.rest and (moves := self.cutter.cut(target, self.rest, rules)):
                self._apply(moves)
                moved = True
                if once:
                    break
        return moved

    def _apply(self, moves: list[Move]) -> None:
        self.moves += moves
        for move in moves:
            self.rest &= ~move.moving
        if self.direction is not None and not self.moves[-1].moving & self.structure.fastener_parts:
            self.direction = self.moves[-1].exit.direction
        if not self.base & self.rest:
            self.base = max(self.structure.pieces(self.rest), key=self.structure.bulk)

    def _targets(self, kind: Targets, *, base: bool = False) -> Iterator[int]:
        structure, kept = self.structure, 0 if base else self.base
        pieces = [piece for piece in self.pieces if piece & self.rest & ~kept]
        if kind == "soft":
            yield from (piece for piece in pieces if piece & self.workshop.yielding.flexible_parts)
            return
        bodies = self.rest & ~structure.fastener_parts
        if kind == "tied":
            islands = [island & bodies for island in structure.islands(self.rest & ~self.base)]
            yield from (island for island in islands if structure.count(island, most=2) > 1)
            return
        groups = [
            group & bodies for group in self.groups if bodies & ~group and structure.count(group & bodies, most=2) > 1
        ]
        inside = 0
        for group in groups:
            eligible = not group & kept and (kind != "outer" or not group & inside)
            if eligible and (group in self.wished or len(self.workshop.groups.firm_islands(group)) == 1):
                yield group
            inside |= group
        last = structure.count(bodies, most=2) <= 1
        if kind != "outer":
            # The fewer subassemblies a piece is taken out of, the better; the base's own is taken apart last.
            pieces.sort(key=lambda piece: sum(1 + 9 * bool(group & self.base) for group in groups if group & piece))
        for piece in pieces:
            if piece in structure.fasteners and not (kind == "every" or last or self._is_stray(piece)):
                continue
            if kind != "outer" or not piece & inside:
                yield piece

    def _is_stray(self, piece: int) -> bool:
        """A pin, nut or washer that no screw in the rest goes with."""
        found = self.structure.fasteners[piece]
        if found.kind == "pin":
            return (self.structure.grips[piece] & self.rest).bit_count() < 2
        shaft = self.structure.shaft_of(found)
        return found.kind in ("nut", "washer") and piece not in self.structure.grips and not shaft & self.rest

    def _closed(self, rules: Relaxation) -> bool:
        """Of the first few groups that can leave, take one that holds together, has a natural way, and is small."""
        cuts = (
            (moves, bodies, way)
            for bodies, way in closed_groups(self.cutter, self.rest, self.base, rules)
            if (moves := self.cutter.cut(bodies, self.rest, rules, [way]))
        )
        ranked: list[tuple[float, int, int, list[Move]]] = []
        for moves, bodies, way in islice(cuts, MOST_CLOSURES):
            loose = len(self.workshop.groups.firm_islands(bodies)) - 1
            ranked.append((round(way.regret + loose, 1), self.structure.count(bodies), len(ranked), moves))
        if ranked:
            self._apply(min(ranked)[3])
        return bool(ranked)

    def _jam(self) -> Deadlock:
        """Name the piece that is most nearly free, and what is in its way."""
        if self.workshop.out_of_time:
            return Deadlock(0, 0, out_of_time=True)
        best: tuple[int, float, int, int] | None = None
        others = self.rest & ~self.base
        for piece in self.structure.pieces(others & ~self.structure.fastener_parts or others):
            for way in self.cutter.ways(piece, self.rest, Relaxation(regret=ANY))[:3]:
                blockers = self.workshop.blockers(piece, RemovalPath(way.direction), self.rest & ~piece)
                rank = (blockers.bit_count() or 999, self.structure.bulk(piece), piece, blockers)
                best = min(best or rank, rank)
        return Deadlock(best[2], best[3], out_of_time=False) if best else Deadlock(0, 0, out_of_time=False)
