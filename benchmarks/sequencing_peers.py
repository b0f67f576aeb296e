"""The textbook models of sequential ordering and line balancing for didppy and CP-SAT, each on one thread.

An order is a list of nodes from 0; a line is a list of stations. Each model also says whether it has a proof.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

Matrix = Sequence[Sequence[int]]


def _possible_arcs(matrix: Matrix) -> list[tuple[int, int]]:
    size = len(matrix)
    earlier = [
        {j for j in range(size) if j != i and (matrix[i][j] == -1 or j == 0 or i == size - 1)} for i in range(size)
    ]
    later = [{j for j in range(size) if i in earlier[j]} for i in range(size)]
    pairs = ((i, j) for i in range(size) for j in range(size) if i != j and j not in earlier[i])
    return [(i, j) for i, j in pairs if later[i].isdisjoint(earlier[j])]


def _solved(model: Any, time_limit: float, seed: int) -> tuple[Any, bool]:
    """The CP-SAT solver, or None if it has no solution; and whether that is optimal."""
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = time_limit, 1
    solver.parameters.random_seed = seed
    status = solver.solve(model)
    return solver if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None, status == cp_model.OPTIMAL


def didppy_order(matrix: Matrix, time_limit: float, seed: int) -> tuple[list[int] | None, bool]:
    """Complete anytime beam search over (unvisited, last), with cheapest-in and cheapest-out bounds."""
    import didppy as dp

    size, arcs = len(matrix), _possible_arcs(matrix)
    model = dp.Model()
    node = model.add_object_type(number=size)
    unvisited = model.add_set_var(object_type=node, target=list(range(1, size)))
    last = model.add_element_var(object_type=node, target=0)
    cost = model.add_int_table([[max(entry, 0) for entry in row] for row in matrix])
    model.add_base_case([unvisited.is_empty()])
    for j in range(1, size):
        earlier = [i for i in range(size) if i != j and (matrix[j][i] == -1 or j == size - 1)]
        ready = [unvisited.contains(j), unvisited.isdisjoint(model.create_set_const(object_type=node, value=earlier))]
        effects = [(unvisited, unvisited.remove(j)), (last, j)]
        model.add_transition(dp.Transition(str(j), cost[last, j] + dp.IntExpr.state_cost(), ready, effects))
    cheapest_in = model.add_int_table([min((matrix[i][j] for i, j in arcs if j == k), default=0) for k in range(size)])
    cheapest_out = model.add_int_table([min((matrix[i][j] for i, j in arcs if i == k), default=0) for k in range(size)])
    model.add_dual_bound(cheapest_in[unvisited])
    model.add_dual_bound(cheapest_out[unvisited] + cheapest_out[last])
    solution = dp.CABS(model, time_limit=time_limit, quiet=True).search()
    order = [0, *(int(transition.name) for transition in solution.transitions)]
    return (order if solution.transitions else None), solution.is_optimal


def cpsat_order(matrix: Matrix, time_limit: float, seed: int) -> tuple[list[int] | None, bool]:
    """A circuit with position variables, without the arcs that precedence rules out."""
    from ortools.sat.python import cp_model

    size = len(matrix)
    model = cp_model.CpModel()
    used = {arc: model.new_bool_var("") for arc in _possible_arcs(matrix)}
    place = [model.new_int_var(0, size - 1, "") for _ in range(size)]
    model.add_circuit([(i, j, literal) for (i, j), literal in used.items()] + [(size - 1, 0, True)])
    model.add(place[0] == 0)
    for (i, j), literal in used.items():
        model.add(place[j] == place[i] + 1).only_enforce_if(literal)
    for i, row in enumerate(matrix):
        for j in (j for j, entry in enumerate(row) if entry == -1 and j != i):
            model.add(place[j] < place[i])
    model.minimize(sum(matrix[i][j] * literal for (i, j), literal in used.items()))
    solver, proved = _solved(model, time_limit, seed)
    if solver is None:
        return None, False
    return sorted(range(size), key=lambda node: solver.value(place[node])), proved


def didppy_line(
    times: Sequence[int], arcs: Sequence[tuple[int, int]], cycle: int, time_limit: float, seed: int
) -> tuple[list[list[int]] | None, bool]:
    """Complete anytime beam search over (tasks left, idle time), with the three classical bounds."""
    import didppy as dp

    model = dp.Model()
    task = model.add_object_type(number=len(times))
    left = model.add_set_var(object_type=task, target=list(range(len(times))))
    idle = model.add_int_resource_var(target=0, less_is_better=False)
    model.add_base_case([left.is_empty()])
    nothing_fits = []
    for number, time in enumerate(times):
        earlier = model.create_set_const(object_type=task, value=[a for a, b in arcs if b == number])
        fits = [left.contains(number), idle >= time, left.isdisjoint(earlier)]
        effects = [(left, left.remove(number)), (idle, idle - time)]
        model.add_transition(dp.Transition(str(number), dp.IntExpr.state_cost(), fits, effects))
        nothing_fits.append(~fits[0] | ~fits[1] | ~fits[2])
    model.add_transition(dp.Transition("open", 1 + dp.IntExpr.state_cost(), nothing_fits, [(idle, cycle)]), forced=True)
    halves = [(2 * time > cycle) + (2 * time >= cycle) for time in times]
    sixths = [2 * (3 * t >= cycle) + (3 * t > cycle) + (3 * t >= 2 * cycle) + 2 * (3 * t > 2 * cycle) for t in times]
    model.add_dual_bound(math.ceil((model.add_int_table(list(times))[left] - idle) / cycle))
    for sizes, parts, least in ((halves, 2, 2), (sixths, 6, 3)):
        model.add_dual_bound(
            math.ceil(model.add_int_table(sizes)[left] / parts) - (least * idle >= cycle).if_then_else(1, 0)
        )
    solution = dp.CABS(model, time_limit=time_limit, quiet=True).search()
    stations: list[list[int]] = []
    for transition in solution.transitions:
        if transition.name == "open":
            stations.append([])
        else:
            stations[-1].append(int(transition.name))
    return stations or None, solution.is_optimal


def cpsat_line(
    times: Sequence[int], arcs: Sequence[tuple[int, int]], cycle: int, time_limit: float, seed: int
) -> tuple[list[list[int]] | None, bool]:
    """Each task is an interval one station long, under one cumulative constraint."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    least = math.ceil(sum(times) / cycle)
    most = min(len(times), 2 * least)
    count = model.new_int_var(least, most, "")
    station = [model.new_int_var(0, most - 1, "") for _ in times]
    model.add_cumulative([model.new_fixed_size_interval_var(each, 1, "") for each in station], times, cycle)
    for first, second in arcs:
        model.add(station[first] <= station[second])
    for each in station:
        model.add(each < count)
    model.minimize(count)
    solver, proved = _solved(model, time_limit, seed)
    if solver is None:
        return None, False
    places = [solver.value(each) for each in station]
    stations = [[task for task, at in enumerate(places) if at == place] for place in sorted(set(places))]
    return stations, proved
