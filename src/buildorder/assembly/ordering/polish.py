"""Changes to the cheapest order that make it one a builder would choose."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from itertools import groupby, takewhile

import numpy as np

from buildorder.assembly.feasibility.gravity import GravityCheck
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.ordering.schedule import FALL_SECONDS, OrderingProblem, Schedule, Scheduler
from buildorder.assembly.parts.survey import Survey
from buildorder.model.bitsets import members
from buildorder.model.plan import Vector
from buildorder.model.product import Floats

Steps = list[tuple[int, Vector]]
"""As in `Schedule.order`."""
SIDE_BY_SIDE_SECONDS = 1.6
"""What it is worth, for each step, to have like pieces on one page."""


def like_together(survey: Survey, graph: LiaisonGraph, problem: OrderingProblem, schedule: Schedule) -> Schedule:
    """Within each run of one tool and one way up, which costs the same in any order, put like pieces together."""
    likeness, centres, moves = survey.likeness, survey.scene.centres, problem.disassembly.moves

    def kind_of(move: int) -> Hashable:
        found = graph.fasteners.get(moves[move].moving)
        return (
            (found.kind, found.size, found.head)
            if found
            else tuple(sorted(likeness[p] for p in members(moves[move].moving)))
        )

    task_at = {task[-1]: task for task in problem.tasks}
    tasks = [(task_at[move], up) for move, up in schedule.order if move in task_at]
    tasks = _across_turns(problem, tasks, [tuple(map(kind_of, task)) for task, _ in tasks])
    places = np.array([centres[next(members(move.moving))] for move in moves])
    order: Steps = []
    done: set[int] = set()
    for (up, _), run in groupby(tasks, key=lambda each: (each[1], problem.choices[each[0][-1]][each[1]].setup)):
        waiting: dict[Hashable, list[list[int]]] = defaultdict(list)
        for task, _ in sorted(run):
            waiting[tuple(map(kind_of, task))].append(task)
        while waiting:
            # Whatever can be finished in one go comes first; then the order in which the geometry gave them.
            kind = next(
                (k for k, alike in waiting.items() if all(_is_ready(problem, task, done) for task in alike)), None
            )
            if kind is None:
                kind = min(
                    (task, k) for k, alike in waiting.items() for task in alike if _is_ready(problem, task, done)
                )[1]
            ready = [task for task in waiting[kind] if _is_ready(problem, task, done)]
            batch = _nearest_first(ready, places, order[-1][0] if order else ready[0][0])
            waiting[kind] = [task for task in waiting[kind] if task not in batch]
            if not waiting[kind]:
                del waiting[kind]
            # All the bolts, then all the nuts, saves changing tools; but what must be held is finished at once.
            steady = not any(problem.choices[move][up].facts.hold for task in batch for move in task[:-1])
            order += [(move, up) for row in (zip(*batch, strict=True) if steady else batch) for move in row]
            done.update(*batch)
    return replace(schedule, order=tuple(order))


def _across_turns(
    problem: OrderingProblem, tasks: list[tuple[list[int], Vector]], kinds: list[Hashable]
) -> list[tuple[list[int], Vector]]:
    """Like tasks that a turn-over parts are done at the first one's place, if they can be, and for little more."""
    alike: dict[Hashable, list[int]] = defaultdict(list)
    for number, kind in enumerate(kinds):
        alike[kind].append(number)
    found: dict[int, Vector] = {}
    done: set[int] = set()
    for number, (task, up) in enumerate(tasks):
        if number in found:
            continue
        found[number] = up
        done.update(task)
        twins = [other for other in alike[kinds[number]] if other not in found]
        parted = twins and all(tasks[other][1] != up for other in twins)
        if parted and all(
            _is_ready(problem, tasks[other][0], done) and _is_as_easy(problem, *tasks[other], up) for other in twins
        ):
            found.update(dict.fromkeys(twins, up))
            done.update(*(tasks[other][0] for other in twins))
    return [(tasks[number][0], up) for number, up in found.items()]


def _is_as_easy(problem: OrderingProblem, task: list[int], old: Vector, new: Vector) -> bool:
    choices = [problem.choices[move] for move in task]
    return all(
        new in each and each[new].price(True) <= each[old].price(True) + SIDE_BY_SIDE_SECONDS for each in choices
    )


def _nearest_first(tasks: list[list[int]], places: Floats, last: int) -> list[list[int]]:
    left, tour = list(tasks), []
    while left:
        distances = np.linalg.norm(places[[task[0] for task in left]] - places[last], axis=1)
        tour.append(left.pop(int(distances.round(3).argmin())))
        last = tour[-1][0]
    return tour


def steadied(
    graph: LiaisonGraph, gravity: GravityCheck, scheduler: Scheduler, problem: OrderingProblem, schedule: Schedule
) -> Schedule:
    """Fasten loose parts early. If turn-overs still drop some, see whether the work had better stay one way up."""
    secured, dropped = _secured_early(graph, gravity, scheduler, problem, schedule)
    ups = set.intersection(*map(set, problem.choices)) if dropped else set()
    options = [(secured, dropped)]
    for up in sorted(ups):
        options.append((replace(schedule, order=tuple((move, up) for move, _ in secured.order)), 0))
    return min(
        options, key=lambda each: scheduler.seconds(problem, each[0], shun_holding=True) + FALL_SECONDS * each[1]
    )[0]


def dropped_parts(gravity: GravityCheck, problem: OrderingProblem, schedule: Schedule) -> PartSet:
    """Those that fall out at the turn-overs of an order."""
    present, lost = problem.disassembly.base, 0
    held, last = gravity.cluster(present, present), None
    for move, up in schedule.order:
        if last and up != last:
            lost |= _drops(gravity, present, held, last, up)
        present |= problem.disassembly.moves[move].moving
        held, last = gravity.grown(held, problem.disassembly.moves[move].moving, present), up
    return lost


def _drops(gravity: GravityCheck, present: PartSet, held: PartSet, old: Vector, new: Vector) -> PartSet:
    lifted = gravity.falls(present, present, held, np.array(new), lifted=True)
    return lifted and lifted & ~gravity.falls(lifted, present, held, np.array(old))


def _secured_early(
    graph: LiaisonGraph, gravity: GravityCheck, scheduler: Scheduler, problem: OrderingProblem, schedule: Schedule
) -> tuple[Schedule, int]:
    """Bring forward the steps that fasten a part which must be held, or which a turn-over would drop.

    Also gives the number of pieces that are dropped all the same.
    """
    moves, order, lost = problem.disassembly.moves, list(schedule.order), 0
    present = problem.disassembly.base
    held = gravity.cluster(present, present)

    def drops(old: Vector, new: Vector) -> PartSet:
        return _drops(gravity, present, held, old, new)

    def pull(at: int, pulled: list[int], up: Vector) -> None:
        order[at:] = [(move, up) for move in pulled] + [each for each in order[at:] if each[0] not in pulled]

    settled = 0  # the steps before this one have been brought forward already
    for at in range(len(order)):
        last, up = order[at - 1]
        dropped = drops(up, order[at][1]) if at > settled and order[at][1] != up else 0
        if at > settled and order[at][1] != up and (cheaper := _without_turn(scheduler, problem, order, at, dropped)):
            order = cheaper
        elif dropped:
            pulled = _securing(graph, problem, order, at, dropped)
            # The work may also lie on a side on which nothing drops, if that makes those steps easier.
            turn = scheduler.costs.standard("turn_over").seconds or 0.0
            ways = [way for way in problem.choices[last] if pulled and _are_handy(problem, pulled, way)]
            ways.sort(key=lambda way: turn * (way != up) + sum(problem.choices[move][way].seconds for move in pulled))
            if safe := next((way for way in ways if way == up or not drops(up, way)), None):
                pull(at, pulled, safe)
                settled = at + len(pulled) - 1
            else:
                lost |= dropped
        elif at and problem.choices[last][up].falls:
            pulled = _securing(graph, problem, order, at, moves[last].moving)
            if pulled and _are_handy(problem, pulled, up):
                pull(at, pulled, up)
        moving = moves[order[at][0]].moving
        present |= moving
        held = gravity.grown(held, moving, present)
    return replace(schedule, order=tuple(order)), graph.count(lost)


def _without_turn(
    scheduler: Scheduler, problem: OrderingProblem, order: Steps, at: int, dropped: PartSet
) -> Steps | None:
    """The order with the next run of steps done as the work lies, if turning it is not worth while."""
    up = order[at - 1][1]
    run = [move for move, _ in takewhile(lambda each: each[1] == order[at][1], order[at:])]
    if not all(up in problem.choices[move] for move in run):
        return None
    unturned = [*order[:at], *((move, up) for move in run), *order[at + len(run) :]]
    window = slice(at - 1, at + len(run) + 1)
    old, new = (
        scheduler.seconds(problem, Schedule(tuple(each[window]), 0.0), shun_holding=True) for each in (order, unturned)
    )
    return unturned if new <= old + FALL_SECONDS * bool(dropped) else None


def _securing(graph: LiaisonGraph, problem: OrderingProblem, order: Steps, at: int, loose: PartSet) -> list[int]:
    """The later steps of the joints that fasten some loose parts, with all that they wait for."""
    moves = problem.disassembly.moves
    done = {move for move, _ in order[:at]}
    group = problem.disassembly.base | sum(move.moving for move in moves)
    joints = set(graph.joints_at(loose, group))
    joints.update(filter(None, map(graph.joint_of, graph.pieces(loose & graph.fastener_parts))))
    later = sum(moves[move].moving for move, _ in order[at:])
    # A joint that also clamps a part still to come fastens that part, and waits for it.
    fasteners = sum(joint.hardware for joint in [each for each in joints if not each.clamped & later] or joints)
    wanted = {
        move for move, _ in order[at:] if moves[move].moving & fasteners and moves[move].moving in graph.fasteners
    }
    for move, _ in reversed(order[at:]):
        if move in wanted:
            needs = problem.needs[move]
            wanted |= set(needs.after) - done
            if needs.after_any and not done.intersection(needs.after_any):
                wanted.add(next(other for other, _ in order if other in needs.after_any))
    return [move for move, _ in order[at:] if move in wanted]


def _are_handy(problem: OrderingProblem, moves: list[int], up: Vector) -> bool:
    """A fastener can be fitted from below; a body only if it stays there."""
    return all(up in problem.choices[move] and not problem.choices[move][up].falls for move in moves)


def _is_ready(problem: OrderingProblem, task: list[int], done: set[int]) -> bool:
    def there(move: int) -> bool:
        return move in done or move in task

    needs = [problem.needs[move] for move in task]
    return all(
        all(map(there, each.after)) and (not each.after_any or any(map(there, each.after_any))) for each in needs
    )
