"""Evening out the stations' loads, which the search leaves full at one end of the line."""

from __future__ import annotations

from bisect import bisect_left

from buildorder.sequencing.balancing.line import Line, Stations

MOST_STEPS = 400_000


def unshuffled(times: list[int], count: int) -> Stations:
    """The tasks in their own order, cut into at most `count` stations with the shortest cycle that this allows."""

    def cut(cycle: int) -> Stations:
        stations: Stations = [[]]
        room = cycle
        for task, time in enumerate(times):
            if time > room:
                stations.append([])
                room = cycle
            stations[-1].append(task)
            room -= time
        return stations

    cycles = range(max(times), sum(times) + 1)
    return cut(cycles[bisect_left(cycles, True, key=lambda cycle: len(cut(cycle)) <= count)])


def levelled(line: Line, stations: Stations, count: int) -> Stations:
    """Move and swap tasks from fuller stations to emptier ones, of up to `count`. No load grows past the largest."""
    times = line.times.tolist()
    held = [list(tasks) for tasks in stations] + [[] for _ in range(count - len(stations))]
    where = {task: station for station, tasks in enumerate(held) for task in tasks}
    loads = [sum(times[task] for task in tasks) for tasks in held]

    def window(task: int) -> range:
        first = max((where[other] for other in line.before[task]), default=0)
        return range(first, 1 + min((where[other] for other in line.later[task]), default=len(held) - 1))

    def move(task: int, station: int) -> None:
        held[where[task]].remove(task)
        loads[where[task]] -= times[task]
        held[station].append(task)
        loads[station] += times[task]
        where[task] = station

    steps, moved = 0, True
    while moved and steps < MOST_STEPS:
        moved = False
        for task in range(len(times)):
            home, best, linked = where[task], (0, 0, -1), {*line.before[task], *line.later[task]}
            for station in window(task) if steps < MOST_STEPS else ():
                lead = loads[home] - loads[station]
                steps += 1 + len(held[station]) * (lead > 0)
                for other in (-1, *held[station]) if lead > 0 else ():  # -1 gives nothing in exchange
                    shift = times[task] - (times[other] if other >= 0 else 0)
                    gain = shift * (lead - shift)  # half the fall in the sum of the loads' squares
                    if gain > best[0] and (other < 0 or (other not in linked and home in window(other))):
                        best = (gain, station, other)
            if best[0]:
                moved = True
                move(task, best[1])
                if best[2] >= 0:
                    move(best[2], home)

    in_order: Stations = [[] for _ in held]
    for task in line.ranked([-where[task] * len(times) - task for task in range(len(times))]):
        in_order[where[task]].append(task)
    return [tasks for tasks in in_order if tasks]
