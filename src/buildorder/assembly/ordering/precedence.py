"""From one order that works to all that do: which moves of a group must come before which, and why."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import DisassemblyOrder, Move, ToolAccess
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.model.bitsets import bit_set, members

Reason = Literal["path", "tool", "hand", "rests", "joint", "secure", "bare", "rule"]
"""Why an earlier move must stay earlier. The later one would block its `path`, its `tool` or the builder's `hand`;
`rests` on it; belongs to the same `joint`; is mounted on what it makes `secure`, or on what it
needs `bare`; or follows it by the user's `rule`."""
BEARS = 0.3
"""A part rests on another if this share of their contact faces the way that it came."""


@dataclass
class Needs:
    """What one move waits for. Moves are known by their place in the disassembly order."""

    after: dict[int, Reason] = field(default_factory=dict)
    after_any: tuple[int, ...] = ()
    hand: ToolAccess | None = None
    """What reaches a part that needs no tool. None if not even tweezers do."""


def precedence(checks: MotionChecks, disassembly: DisassemblyOrder, rules: OrderRules, *, gravity: bool) -> list[Needs]:
    """Every order that keeps these is as free of collisions, and as open to tools, as the one that was found."""
    graph, moves = checks.graph, disassembly.moves
    place = {part: number for number, move in enumerate(moves) for part in members(move.moving)}
    needs, placed = [Needs() for _ in moves], [disassembly.base]
    earlier, later = disassembly.base, sum(move.moving for move in moves)

    def places(parts: PartSet) -> list[int]:
        return sorted({place[part] for part in members(parts & ~disassembly.base)})

    for number, move in enumerate(moves):
        later &= ~move.moving
        if not move.access:
            needs[number].hand = checks.tools.hand(move.moving, move.path.direction, earlier)
        waiting: list[tuple[PartSet, Reason]] = [(checks.blockers(move.moving, move.path, later), "path")]
        waiting += [(each.blockers, "tool") for each in (move.access, move.counter, *move.implied) if each]
        if gravity and (hand := needs[number].hand):
            waiting.append((hand.blockers, "hand"))
        waiting += [(then, "rule") for first, then in rules.before if first & move.moving]
        for parts, reason in waiting:
            for other in places(parts & later):
                needs[other].after.setdefault(number, reason)
        supports = _supports(checks, move, earlier, placed, gravity)
        supports += [(each.joint.parts, "joint") for each in move.implied]
        supports += [
            (parts, "rule") for parts, _ in rules.subassemblies if parts & disassembly.base and not parts & move.moving
        ]
        for parts, reason in supports:
            for other in places(parts & earlier):
                needs[number].after.setdefault(other, reason)
        touching = graph.around(move.moving) & earlier
        if not touching & disassembly.base and not any(other in needs[number].after for other in places(touching)):
            choices = places(touching & ~graph.fastener_parts or touching)
            if len(choices) == 1:
                needs[number].after[choices[0]] = "rests"
            else:
                needs[number].after_any = tuple(choices)
        earlier |= move.moving
        placed.append(move.moving)
    return needs


def _supports(
    checks: MotionChecks, move: Move, earlier: PartSet, placed: list[PartSet], gravity: bool
) -> list[tuple[PartSet, Reason]]:
    """What a move is built upon. `placed` is what is there by then, in order, and `earlier` all of that."""
    graph = checks.graph
    touching = graph.around(move.moving) & earlier
    pressed = bit_set(other for _, other in move.path.deforms) | move.path.flexible
    if found := graph.fasteners.get(move.moving):
        joint = graph.joint_of(move.moving)
        parts = joint.hardware | joint.clamped | joint.passed | bit_set(found.threads_into) if joint else touching
        return [(parts | pressed, "joint")]
    heading = checks.blocking.vectors[move.path.direction]
    beneath = pressed | touching & graph.fastener_parts
    for part in members(move.moving):
        for other, contact in checks.survey.contacts[part].items():
            if touching >> other & 1 and contact.push @ heading > BEARS * contact.area > 0:
                beneath |= 1 << other
    supports: list[tuple[PartSet, Reason]] = [(beneath, "rests")]
    if gravity:
        # Inserts go into a bare part, before anything is mounted on it.
        for piece in graph.pieces(graph.around(touching) & earlier & graph.fastener_parts):
            if graph.fasteners[piece].kind == "insert" and bit_set(graph.fasteners[piece].threads_into) & touching:
                supports.append((piece, "bare"))
        for joint in graph.joints_at(touching & ~graph.fastener_parts, earlier):
            clamped = joint.clamped & earlier
            first = next((each for each in placed if each & clamped), 0)
            if clamped & ~first & touching:
                supports.append((joint.hardware, "secure"))
    return supports
