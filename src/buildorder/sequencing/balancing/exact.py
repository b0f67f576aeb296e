"""Do the tasks fit so many stations? Asked of didppy, which settles a small line before compiled code could load."""

from __future__ import annotations

import math

import didppy as dp

from buildorder.runtime.budget import Budget
from buildorder.sequencing.balancing.line import Line, Stations, measures

WIDEST = 256
"""The beam's width, which alone ends this search: it takes a fraction of a second at most."""
MOVE_PRICE = 1.7e-7
"""The work of trying one task in one state."""
NEXT_STATION = "next"


def fit_exactly(line: Line, cycle: int, stations: int, budget: Budget) -> tuple[Stations | None, bool]:
    """An assignment if one is found, and whether there is certainly none. The total time must fit 31 bits."""
    times = line.times.tolist()
    model = dp.Model()
    task_type = model.add_object_type(number=len(times))
    left = model.add_set_var(object_type=task_type, target=list(range(len(times))))
    room = model.add_int_resource_var(target=0, less_is_better=False)
    model.add_base_case([left.is_empty()])
    nothing_fits = []
    for task, time in enumerate(times):
        before = model.create_set_const(object_type=task_type, value=line.before[task])
        fits = left.contains(task) & (room >= time) & left.isdisjoint(before)
        effects = [(left, left.remove(task)), (room, room - time)]
        model.add_transition(dp.Transition(str(task), dp.IntExpr.state_cost(), [fits], effects))
        nothing_fits.append(~fits)
    opening = dp.Transition(NEXT_STATION, 1 + dp.IntExpr.state_cost(), nothing_fits, [(room, cycle)])
    model.add_transition(opening, forced=True)
    sizes, capacities = measures(line.times, cycle)
    model.add_dual_bound(math.ceil((model.add_int_table(times)[left] - room) / cycle))
    for column, capacity in zip(sizes.T[1:].tolist(), capacities[1:].tolist(), strict=True):
        model.add_dual_bound(math.ceil(model.add_int_table(column)[left] / capacity) - 1)  # one station is open

    solution, _ = dp.CABS(model, primal_bound=stations + 1, max_beam_size=WIDEST, quiet=True).search_next()
    budget.spend(MOVE_PRICE * len(times) * solution.expanded)
    held: Stations = [[]]
    for transition in solution.transitions:
        if transition.name != NEXT_STATION:
            held[-1].append(int(transition.name))
        elif sum(times[task] for task in held[-1]):  # tasks that take no time may precede the first opening
            held.append([])
    return held if solution.transitions else None, solution.is_infeasible
