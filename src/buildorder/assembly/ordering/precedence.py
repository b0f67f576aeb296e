"""From one order that works to all that do: which moves of a level must come before which, and why."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import DisassemblyOrder, Move, ToolAccess
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.model.bitsets import bit_set, members

Reason = Literal["path", "tool", "hand", "rests", "joint", "secure", "bare", "wish"]
"""Why an earlier move must stay earlier. The later one would block its `path`, its `tool` or the builder's `hand`;
`rests` on it; belongs to the same `joint`; is mounted on what it makes `secure`, or on what it
needs `bare`; or follows it by the user's `wish`."""
BEARS = 0.3
"""A part rests on another if this share of their contact faces the way that it came."""


@dataclass
class Needs:
    """What one move waits for. Moves are known by their place in the level."""

    after: dict[int, Reason] = field(default_factory=dict)
    after_any: tuple[int, ...] = ()
    hand: ToolAccess | None = None
    """What reaches a part that needs no tool. None if not even tweezers do."""


def dependencies(workshop: MotionChecks, level: DisassemblyOrder, wishes: OrderRules, *, gravity: bool) -> list[Needs]:
    """Every order that keeps these is as free of collisions, and as open to tools, as the level's own."""
    structure, moves = workshop.structure, level.moves
    place = {part: number for number, move in enumerate(moves) for part in members(move.moving)}
    needs, placed = [Needs() for _ in moves], [level.base]
    earlier, later = level.base, sum(move.moving for move in moves)

    def places(parts: int) -> list[int]:
        return sorted({place[part] for part in members(parts & ~level.base)})

    for number, move in enumerate(moves):
        later &= ~move.moving
        if not move.reach:
            needs[number].hand = workshop.access.hand(move.moving, move.exit.direction, earlier)
        waiting: list[tuple[int, Reason]] = [(workshop.blockers(move.moving, move.exit, later), "path")]
        waiting += [(reach.blockers, "tool") for reach in (move.reach, move.counter) if reach]
        if gravity and (hand := needs[number].hand):
            waiting.append((hand.blockers, "hand"))
        waiting += [(then, "wish") for first, then in wishes.before if first & move.moving]
        for parts, reason in waiting:
            for other in places(parts & later):
                needs[other].after.setdefault(number, reason)
        supports = _supports(workshop, move, earlier, placed, gravity)
        supports += [
            (parts, "wish") for parts, _ in wishes.subassemblies if parts & level.base and not parts & move.moving
        ]
        for parts, reason in supports:
            for other in places(parts & earlier):
                needs[number].after.setdefault(other, reason)
        touching = structure.around(move.moving) & earlier
        if not touching & level.base and not any(other in needs[number].after for other in places(touching)):
            choices = places(touching & ~structure.fastener_parts or touching)
            if len(choices) == 1:
                needs[number].after[choices[0]] = "rests"
            else:
                needs[number].after_any = tuple(choices)
        earlier |= move.moving
        placed.append(move.moving)
    return needs


def _supports(
    workshop: MotionChecks, move: Move, earlier: int, placed: list[int], gravity: bool
) -> list[tuple[int, Reason]]:
    """What a move is built upon. `placed` is what is there by then, in order, and `earlier` all of that."""
    structure = workshop.structure
    touching = structure.around(move.moving) & earlier
    pressed = bit_set(other for _, other in move.exit.deforms) | move.exit.flexible
    if found := structure.fasteners.get(move.moving):
        lead = move.moving if move.moving in structure.grips else structure.shaft_of(found)
        joint = lead | structure.grips.get(lead, 0) | structure.joints.get(lead, 0) | structure.rings.get(lead, 0)
        return [(joint | pressed | bit_set(found.threads_into) if joint else touching | pressed, "joint")]
    heading = structure.blocking.vectors[move.exit.direction]
    beneath = pressed | touching & structure.fastener_parts
    for part in members(move.moving):
        for other, contact in structure.survey.contacts[part].items():
            if touching >> other & 1 and contact.push @ heading > BEARS * contact.area > 0:
                beneath |= 1 << other
    supports: list[tuple[int, Reason]] = [(beneath, "rests")]
    if gravity:
        # Inserts go into a bare part, before anything is mounted on it.
        for piece in structure.pieces(structure.around(touching) & earlier & structure.fastener_parts):
            if (
                structure.fasteners[piece].kind == "insert"
                and bit_set(structure.fasteners[piece].threads_into) & touching
            ):
                supports.append((piece, "bare"))
        for lead in structure.leads(touching & ~structure.fastener_parts, earlier):
            gripped = structure.grips[lead] & earlier
            first = next((each for each in placed if each & gripped), 0)
            if gripped & ~first & touching:
                supports.append((lead | structure.rings.get(lead, 0), "secure"))
    return supports
