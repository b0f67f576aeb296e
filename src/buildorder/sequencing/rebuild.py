"""Compiled local search for jobs that share set-ups: take some out, put each back where and how it is cheapest.

A job that is taken out keeps its place as a ghost that costs nothing, and every move is one that precedence allows.
So the order is valid throughout, whatever kinds of constraint it has. Worse orders are accepted as in annealing.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from buildorder.model.bitsets import members
from buildorder.runtime.jit import kernel
from buildorder.sequencing.jobs import Jobs, Picks, inverted, packed

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Lists = tuple[Ints, Ints]
MOST_TAKEN = 16
SWAPS_A_REBUILD = 12


class Options(NamedTuple):
    """See Jobs."""

    first: Ints
    job: Ints
    task: Ints
    state: Ints
    cost: Floats
    change: Floats


class Links(NamedTuple):
    before: Lists
    later: Lists
    """By job."""
    sets: Lists
    """The jobs of each "at least one" set."""
    set_owner: Ints
    own_sets: Lists
    in_sets: Lists
    """By job: the sets that it waits for, and those that it is in."""
    tasks_before: Lists
    tasks_later: Lists
    """By task: the conditional arcs."""
    job_of_task: Ints


class Rebuilder:
    """Improves orders of one problem."""

    def __init__(self, jobs: Jobs) -> None:
        self.options = Options(jobs.first, jobs.job, jobs.task, jobs.state, jobs.cost, jobs.change)
        sets = [list(members(each)) for own in jobs.any_sets for each in own]
        owners = [job for job, own in enumerate(jobs.any_sets) for _ in own]
        tasks = len(jobs.conditional)
        self.links = Links(
            packed(jobs.before),
            packed(jobs.later),
            packed(sets),
            np.array(owners, np.int64),
            packed(inverted([[owner] for owner in owners], jobs.count)),
            packed(inverted(sets, jobs.count)),
            packed(jobs.conditional),
            packed(inverted(jobs.conditional, tasks)),
            np.array([jobs.job_of[task] for task in range(tasks)]),
        )

    def temperatures(self, jobs: Jobs, picks: Picks) -> Floats:
        """Hot, mild, cool and cold, on the scale of the order's change-overs."""
        states = jobs.state[picks]
        changes = jobs.change[states[:-1], states[1:]]
        paid = changes[changes > 0] if changes.any() else np.array([jobs.total(picks) / jobs.count])
        return max(paid.mean(), 1e-9) * np.array([1.2, 0.45, 0.08, 0.04])

    def walk(self, picks: Picks, best: Picks, temperature: float, steps: int, random: np.random.Generator) -> None:
        """Move `picks` about at one temperature, and keep the cheapest order that is met in `best`."""
        _walk(self.options, self.links, picks, best, temperature, steps, random)


@kernel
def _total(options: Options, picks: Picks) -> float:
    here, total = len(options.change) - 1, 0.0
    for option in picks:
        total += options.change[here, options.state[option]] + options.cost[option]
        here = options.state[option]
    return total + options.change[here, -1]


@kernel
def _copy(source: Ints, target: Ints) -> None:
    for index in range(len(source)):
        target[index] = source[index]


@kernel
def _window(options: Options, links: Links, picks: Picks, place: Ints, job: int, task: int) -> tuple[int, int]:
    """The places of the last job that must stay before this one and of the first that must stay after it."""
    low, high = -1, len(picks)
    starts, values = links.before
    for entry in range(starts[job], starts[job + 1]):
        low = max(low, place[values[entry]])
    starts, values = links.later
    for entry in range(starts[job], starts[job + 1]):
        high = min(high, place[values[entry]])
    starts, values = links.tasks_before
    for entry in range(starts[task], starts[task + 1]):
        at = place[links.job_of_task[values[entry]]]
        if options.task[picks[at]] == values[entry]:
            low = max(low, at)
    starts, values = links.tasks_later
    for entry in range(starts[task], starts[task + 1]):
        at = place[links.job_of_task[values[entry]]]
        if options.task[picks[at]] == values[entry]:
            high = min(high, at)
    starts, values = links.own_sets
    for entry in range(starts[job], starts[job + 1]):
        low = max(low, _earliest(links.sets, values[entry], place, job))
    starts, values = links.in_sets
    for entry in range(starts[job], starts[job + 1]):
        owner_at = place[links.set_owner[values[entry]]]
        if owner_at < high and _earliest(links.sets, values[entry], place, job) > owner_at:
            high = owner_at
    return low, high


@kernel
def _earliest(sets: Lists, number: int, place: Ints, but: int) -> int:
    starts, values = sets
    earliest = len(place)
    for entry in range(starts[number], starts[number + 1]):
        if values[entry] != but:
            earliest = min(earliest, place[values[entry]])
    return earliest


@kernel
def _put_back(
    options: Options, links: Links, picks: Picks, place: Ints, ghost: Ints, job: int, only: int, luck: float
) -> int:
    """Give a ghost its cheapest place and option (or the option `only`); `luck` settles ties. Returns the steps."""
    first, job_of, task_of, state_of, cost, change = options
    count, outside = len(picks), len(change) - 1
    lowest, best_option, best_from, best_to, steps = np.inf, picks[place[job]], place[job], place[job], 0
    begin = first[job]
    while begin < first[job + 1]:
        end = begin + 1
        while end < first[job + 1] and task_of[end] == task_of[begin]:
            end += 1
        low, high = _window(options, links, picks, place, job, task_of[begin])
        left = low
        while left >= 0 and ghost[job_of[picks[left]]]:
            left -= 1
        last_pair = -1
        while left < high and low < high:  # each gap between jobs that are in place
            right = left + 1
            while right < count and ghost[job_of[picks[right]]]:
                right += 1
            source = state_of[picks[left]] if left >= 0 else outside
            target = state_of[picks[right]] if right < count else outside
            steps += 1
            if source * len(change) + target != last_pair:
                last_pair = source * len(change) + target
                luck = luck * 7.31 + 0.137
                luck -= int(luck)
                saved = change[source, target] + 1e-6 * luck
                for option in range(begin, end):
                    added = change[source, state_of[option]] + change[state_of[option], target] + cost[option] - saved
                    if added < lowest and (only < 0 or option == only):
                        lowest, best_option = added, option
                        best_from, best_to = max(left, low) + 1, min(right, high)
                steps += end - begin
            left = right
        begin = end

    # It goes to the far end of its gap, which leaves the ghosts behind it the most room to follow.
    at = place[job]
    goal = best_to - 1 if best_from > at else best_from if best_to < at else at
    step = 1 if goal > at else -1
    while at != goal:
        picks[at] = picks[at + step]
        place[job_of[picks[at]]] = at
        at += step
    picks[at], place[job], ghost[job] = best_option, at, 0
    return steps + 20


@kernel
def _may_swap(options: Options, links: Links, picks: Picks, place: Ints, start: int, middle: int, end: int) -> bool:
    """Whether the jobs from `middle` up to `end` may go before those from `start` up to `middle`."""
    for at in range(middle, end):
        job, task = options.job[picks[at]], options.task[picks[at]]
        starts, values = links.before
        for entry in range(starts[job], starts[job + 1]):
            if start <= place[values[entry]] < middle:
                return False
        starts, values = links.tasks_before
        for entry in range(starts[task], starts[task + 1]):
            other_at = place[links.job_of_task[values[entry]]]
            if start <= other_at < middle and options.task[picks[other_at]] == values[entry]:
                return False
        starts, values = links.own_sets
        for entry in range(starts[job], starts[job + 1]):
            met = False
            for member in range(links.sets[0][values[entry]], links.sets[0][values[entry] + 1]):
                other_at = place[links.sets[1][member]]
                met = met or other_at < start or middle <= other_at < at
            if not met:
                return False
    return True


@kernel
def _swap_stretches(
    options: Options, links: Links, picks: Picks, place: Ints, spare: Ints, allowed: float, random: np.random.Generator
) -> float:
    """Try a few times to exchange neighbouring stretches of whole set-ups. Returns the change in cost."""
    state_of, change = options.state, options.change
    count, outside = len(picks), len(change) - 1
    cuts = 1
    spare[0] = 0
    for at in range(1, count + 1):
        if at == count or state_of[picks[at]] != state_of[picks[at - 1]]:
            spare[cuts] = at
            cuts += 1
    for _ in range(SWAPS_A_REBUILD if cuts > 2 else 0):
        cut = 1 + int(random.random() * (cuts - 2))
        start = spare[cut - 1 - int(random.random() ** 2 * cut)]
        middle, end = spare[cut], spare[cut + 1 + int(random.random() ** 2 * (cuts - 1 - cut))]
        ahead = state_of[picks[start - 1]] if start else outside
        behind = state_of[picks[end]] if end < count else outside
        first_in, first_out = state_of[picks[start]], state_of[picks[middle - 1]]
        second_in, second_out = state_of[picks[middle]], state_of[picks[end - 1]]
        rise = change[ahead, second_in] + change[second_out, first_in] + change[first_out, behind]
        rise -= change[ahead, first_in] + change[first_out, second_in] + change[second_out, behind]
        if rise <= allowed and _may_swap(options, links, picks, place, start, middle, end):
            for at in range(start, end):
                spare[at + end - middle if at < middle else at - middle + start] = picks[at]
            for at in range(start, end):
                picks[at] = spare[at]
                place[options.job[picks[at]]] = at
            return rise
    return 0.0


@kernel
def _take_out(options: Options, picks: Picks, ghost: Ints, taken: Ints, random: np.random.Generator) -> int:
    """Make ghosts of a stretch or two, and list them in the order in which they are to be put back."""
    count, number = len(picks), 0
    for _ in range(1 + int(random.random() * 2.5)):
        length = 1 + int(random.random() ** 2 * min(MOST_TAKEN, count))
        start = int(random.random() * (count + length - 1)) - length + 1
        for at in range(max(start, 0), min(start + length, count)):
            job = options.job[picks[at]]
            if not ghost[job]:
                ghost[job], taken[number] = 1, job
                number += 1
    way = random.random()
    for index in range(number):
        other = index
        if way < 0.4:
            other = int(random.random() * (index + 1))
        elif way < 0.7 and 2 * index < number:
            other = number - 1 - index
        taken[index], taken[other] = taken[other], taken[index]
    return number


@kernel
def _walk(
    options: Options,
    links: Links,
    picks: Picks,
    best: Picks,
    temperature: float,
    steps: int,
    random: np.random.Generator,
) -> None:
    count = len(picks)
    place, ghost, taken = np.empty(count, np.int64), np.zeros(count, np.int64), np.empty(count, np.int64)
    spare = np.empty(count + 1, np.int64)
    cost, lowest = _total(options, picks), _total(options, best)
    while steps > 0:
        for at in range(count):
            place[options.job[picks[at]]] = at
        cost += _swap_stretches(options, links, picks, place, spare, -temperature * np.log(random.random()), random)
        _copy(picks, spare)
        for index in range(_take_out(options, picks, ghost, taken, random)):
            job, only = taken[index], -1
            if index == 0 and random.random() < 0.5:  # a set-up that is dear for one job may pay when others join it
                only = options.first[job] + int(random.random() * (options.first[job + 1] - options.first[job]))
            steps -= _put_back(options, links, picks, place, ghost, job, only, random.random())
        rebuilt = _total(options, picks)
        if rebuilt <= cost - temperature * np.log(random.random()):
            cost = rebuilt
        else:
            _copy(spare[:count], picks)
        if cost < lowest - 1e-9:
            lowest = cost
            _copy(picks, best)
        steps -= 100 + 2 * count
