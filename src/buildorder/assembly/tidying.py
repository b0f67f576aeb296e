"""Two changes to the cheapest order that make it one a builder would choose."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from itertools import groupby

import numpy as np

from buildorder.assembly.ordering import Joins, Schedule
from buildorder.assembly.stability import Stability
from buildorder.assembly.structure import Structure
from buildorder.geometry.blocking import members
from buildorder.model.plan import Vector

Order = list[tuple[int, Vector]]


def like_together(structure: Structure, joins: Joins, schedule: Schedule) -> Schedule:
    """Within each run of one tool and one way up, which costs the same in any order, put like pieces together."""
    likeness, centres = structure.survey.likeness, structure.survey.scene.centres
    moves = joins.level.moves
    kinds: list[Hashable] = [tuple(sorted(likeness[part] for part in members(move.moving))) for move in moves]
    for number, move in enumerate(moves):
        if found := structure.fasteners.get(move.moving):
            kinds[number] = (found.kind, found.size, found.head)
    places = np.array([centres[next(members(move.moving))] for move in moves])
    order: Order = []
    done: set[int] = set()
    for setup, run in groupby(schedule.order, key=lambda each: joins.choices[each[0]][each[1]].setup):
        waiting: dict[Hashable, list[int]] = defaultdict(list)
        for move, _ in sorted(run):
            waiting[kinds[move]].append(move)
        while waiting:
            ready = {kind: [move for move in alike if _is_ready(joins, move, done)] for kind, alike in waiting.items()}
            # Whatever can be finished in one go comes first; then the order in which the geometry gave them.
            kind = min((k for k in ready if ready[k]), key=lambda k: (len(ready[k]) < len(waiting[k]), ready[k][0]))
            batch = ready[kind]
            waiting[kind] = [move for move in waiting[kind] if move not in batch]
            if not waiting[kind]:
                del waiting[kind]
            while batch:
                here = places[order[-1][0] if order else batch[0]]
                move = batch.pop(int(np.linalg.norm(places[batch] - here, axis=1).round(3).argmin()))
                order.append((move, setup.up))  # type: ignore[arg-type]
                done.add(move)
    return replace(schedule, order=tuple(order))


def secured_before_turning(stability: Stability, joins: Joins, schedule: Schedule) -> Schedule:
    """Where a turn-over would drop a part, first do the steps that fasten it, with the work as it lies."""
    moves, order = joins.level.moves, list(schedule.order)
    present = joins.level.base
    held = stability.cluster(present, present)
    for at in range(len(order)):
        if at and order[at][1] != order[at - 1][1]:
            old, new = (np.array(order[each][1]) for each in (at - 1, at))
            dropped = stability.falls(present, present, held, new, lifted=True) & ~stability.falls(present, present, held, old)
            if dropped and (pulled := _securing(stability, joins, order, at, dropped)):
                order[at:] = [(move, order[at - 1][1]) for move in pulled] + [e for e in order[at:] if e[0] not in pulled]
        moving = moves[order[at][0]].moving
        present |= moving
        held = stability.grown(held, moving, present)
    return replace(schedule, order=tuple(order))


def _securing(stability: Stability, joins: Joins, order: Order, at: int, dropped: int) -> list[int]:
    """The later steps that fasten what would drop, with all that they wait for; if they can be done as the work lies."""
    structure, moves, up = stability.structure, joins.level.moves, order[at - 1][1]
    done = {move for move, _ in order[:at]}
    present = joins.level.base | sum(moves[move].moving for move in done)
    later = sum(moves[move].moving for move, _ in order[at:])
    leads = set(structure.leads(dropped | structure.around(dropped) & later, present | later))
    for piece in structure.pieces(dropped & structure.fastener_parts):
        leads.add(piece if piece in structure.grips else structure.shaft_of(structure.fasteners[piece]))
    pulled: set[int] = set()
    for lead in sorted(leads - {0}):
        joint = lead | structure.rings.get(lead, 0)
        if not (joint | structure.grips[lead]) & dropped:
            continue
        wanted = {move for move, _ in order[at:] if moves[move].moving & joint}
        for move, _ in reversed(order[at:]):
            if move in wanted:
                needs = joins.needs[move]
                wanted |= set(needs.after) - done
                if needs.after_any and not done.intersection(needs.after_any):
                    wanted.add(next(other for other, _ in order if other in needs.after_any))
        if all(up in joins.choices[move] and _is_handy(structure, joins, move, up) for move in wanted):
            pulled |= wanted
    return [move for move, _ in order[at:] if move in pulled]


def _is_handy(structure: Structure, joins: Joins, move: int, up: Vector) -> bool:
    """A fastener can be fitted from below; a body only if it stays there."""
    return joins.level.moves[move].moving in structure.fasteners or not joins.choices[move][up].facts.hold


def _is_ready(joins: Joins, move: int, done: set[int]) -> bool:
    needs = joins.needs[move]
    return done.issuperset(needs.after) and (not needs.after_any or not done.isdisjoint(needs.after_any))
