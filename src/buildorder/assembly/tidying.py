"""Two changes to the cheapest order that make it one a builder would choose."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from itertools import groupby, takewhile

import numpy as np

from buildorder.assembly.ordering import FALL_SECONDS, Joins, Schedule, Scheduler
from buildorder.assembly.stability import Stability
from buildorder.assembly.structure import Structure
from buildorder.geometry.blocking import members
from buildorder.model.plan import Vector
from buildorder.model.product import Floats

Order = list[tuple[int, Vector]]


def like_together(structure: Structure, joins: Joins, schedule: Schedule) -> Schedule:
    """Within each run of one tool and one way up, which costs the same in any order, put like pieces together."""
    likeness, centres, moves = structure.survey.likeness, structure.survey.scene.centres, joins.level.moves

    def kind_of(move: int) -> Hashable:
        found = structure.fasteners.get(moves[move].moving)
        return (
            (found.kind, found.size, found.head)
            if found
            else tuple(sorted(likeness[p] for p in members(moves[move].moving)))
        )

    task_at = {task[-1]: task for task in joins.tasks}
    tasks = [(task_at[move], up) for move, up in schedule.order if move in task_at]
    places = np.array([centres[next(members(move.moving))] for move in moves])
    order: Order = []
    done: set[int] = set()
    for (up, _), run in groupby(tasks, key=lambda each: (each[1], joins.choices[each[0][-1]][each[1]].setup)):
        waiting: dict[Hashable, list[list[int]]] = defaultdict(list)
        for task, _ in sorted(run):
            waiting[tuple(map(kind_of, task))].append(task)
        while waiting:
            ready = {kind: [task for task in alike if _is_ready(joins, task, done)] for kind, alike in waiting.items()}
            # Whatever can be finished in one go comes first; then the order in which the geometry gave them.
            kind = min((k for k in ready if ready[k]), key=lambda k: (len(ready[k]) < len(waiting[k]), ready[k][0]))
            batch = _nearest_first(ready[kind], places, order[-1][0] if order else ready[kind][0][0])
            waiting[kind] = [task for task in waiting[kind] if task not in batch]
            if not waiting[kind]:
                del waiting[kind]
            # All the bolts, then all the nuts, saves changing tools; but what must be held is finished at once.
            steady = not any(joins.choices[move][up].facts.hold for task in batch for move in task[:-1])
            order += [(move, up) for row in (zip(*batch, strict=True) if steady else batch) for move in row]
            done.update(*batch)
    return replace(schedule, order=tuple(order))


def _nearest_first(tasks: list[list[int]], places: Floats, last: int) -> list[list[int]]:
    left, tour = list(tasks), []
    while left:
        distances = np.linalg.norm(places[[task[0] for task in left]] - places[last], axis=1)
        tour.append(left.pop(int(distances.round(3).argmin())))
        last = tour[-1][0]
    return tour


def secured_early(stability: Stability, scheduler: Scheduler, joins: Joins, schedule: Schedule) -> Schedule:
    """Bring forward the steps that fasten a part which must be held, or which a turn-over would drop."""
    moves, order = joins.level.moves, list(schedule.order)
    present = joins.level.base
    held = stability.cluster(present, present)

    def drops(old: Vector, new: Vector) -> int:
        lifted = stability.falls(present, present, held, np.array(new), lifted=True)
        return lifted and lifted & ~stability.falls(lifted, present, held, np.array(old))

    def pull(at: int, pulled: list[int], up: Vector) -> None:
        order[at:] = [(move, up) for move in pulled] + [each for each in order[at:] if each[0] not in pulled]

    settled = 0  # the steps before this one have been brought forward already
    for at in range(len(order)):
        last, up = order[at - 1]
        dropped = drops(up, order[at][1]) if at > settled and order[at][1] != up else 0
        if at > settled and order[at][1] != up and (cheaper := _without_turn(scheduler, joins, order, at, dropped)):
            order = cheaper
        elif dropped:
            pulled = _securing(stability.structure, joins, order, at, dropped)
            # The work may also lie on a side on which nothing drops, if that makes those steps easier.
            ways = [
                way
                for way in joins.choices[last]
                if _are_handy(joins, pulled, way) and (way == up or not drops(up, way))
            ]
            if pulled and ways:
                turn = scheduler.costs.standard("turn_over").seconds or 0.0
                pull(
                    at,
                    pulled,
                    min(ways, key=lambda way: turn * (way != up) + sum(joins.choices[m][way].seconds for m in pulled)),
                )
                settled = at + len(pulled) - 1
        elif at and joins.choices[last][up].falls:
            pulled = _securing(stability.structure, joins, order, at, moves[last].moving)
            if pulled and _are_handy(joins, pulled, up):
                pull(at, pulled, up)
        moving = moves[order[at][0]].moving
        present |= moving
        held = stability.grown(held, moving, present)
    return replace(schedule, order=tuple(order))


def _without_turn(scheduler: Scheduler, joins: Joins, order: Order, at: int, dropped: int) -> Order | None:
    """The order with the next run of steps done as the work lies, if turning it is not worth while."""
    up = order[at - 1][1]
    run = [move for move, _ in takewhile(lambda each: each[1] == order[at][1], order[at:])]
    if not all(up in joins.choices[move] for move in run):
        return None
    unturned = [*order[:at], *((move, up) for move in run), *order[at + len(run) :]]
    window = slice(at - 1, at + len(run) + 1)
    old, new = (
        scheduler.seconds(joins, Schedule(tuple(each[window]), 0.0), shun_holding=True) for each in (order, unturned)
    )
    return unturned if new <= old + FALL_SECONDS * bool(dropped) else None


def _securing(structure: Structure, joins: Joins, order: Order, at: int, loose: int) -> list[int]:
    """The later steps of the joints that fasten some loose parts, with all that they wait for."""
    moves = joins.level.moves
    done = {move for move, _ in order[:at]}
    group = joins.level.base | sum(move.moving for move in moves)
    leads = set(structure.leads(loose, group))
    for piece in structure.pieces(loose & structure.fastener_parts):
        leads.add(piece if piece in structure.grips else structure.shaft_of(structure.fasteners[piece]))
    later = sum(moves[move].moving for move, _ in order[at:])
    # A joint that also grips a part still to come fastens that part, and waits for it.
    ready = [lead for lead in leads if lead and not structure.grips[lead] & later] or [lead for lead in leads if lead]
    fasteners = sum(lead | structure.rings.get(lead, 0) for lead in ready)
    wanted = {
        move for move, _ in order[at:] if moves[move].moving & fasteners and moves[move].moving in structure.fasteners
    }
    for move, _ in reversed(order[at:]):
        if move in wanted:
            needs = joins.needs[move]
            wanted |= set(needs.after) - done
            if needs.after_any and not done.intersection(needs.after_any):
                wanted.add(next(other for other, _ in order if other in needs.after_any))
    return [move for move, _ in order[at:] if move in wanted]


def _are_handy(joins: Joins, moves: list[int], up: Vector) -> bool:
    """A fastener can be fitted from below; a body only if it stays there."""
    return all(up in joins.choices[move] and not joins.choices[move][up].falls for move in moves)


def _is_ready(joins: Joins, task: list[int], done: set[int]) -> bool:
    def there(move: int) -> bool:
        return move in done or move in task

    needs = [joins.needs[move] for move in task]
    return all(
        all(map(there, each.after)) and (not each.after_any or any(map(there, each.after_any))) for each in needs
    )
