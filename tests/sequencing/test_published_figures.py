"""The README's figures. Each search gets the work of the default time limit and no clock, so load cannot fail them."""

import csv
from itertools import pairwise
from statistics import mean

import numpy as np
import pytest

from buildorder.precedence.read import read_tasks
from buildorder.runtime.budget import Budget
from buildorder.sequencing.balancing.line import Line
from buildorder.sequencing.balancing.solve import Effort, fewest_stations
from buildorder.sequencing.published import read_sop
from buildorder.sequencing.search import search

WORK = Budget.of(10).work


def rows_of(path):
    with path.open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream, delimiter="\t"))


def gap(path, best_known):
    """The first rounds of a search are the same however many follow, so a few will do if they reach the best."""
    problem = read_sop(path, None)
    for iterations in (3, 6, None):
        result = search(problem, Budget(WORK), iterations=iterations, stall=None)
        if result.cost <= best_known:
            break
    order = [int(problem.tasks[task].name) - 1 for task in result.best.tasks]
    matrix = np.array(path.read_text().partition("EDGE_WEIGHT_SECTION")[2].split()[1:-1], int).reshape(len(order), -1)
    assert sorted(order) == list(range(len(matrix))) and (np.triu(matrix[np.ix_(order, order)]) >= 0).all()
    assert result.cost == sum(matrix[a, b] for a, b in pairwise(order))
    assert result.lower_bound <= best_known, path.name
    return result.cost / best_known - 1


@pytest.mark.slow
def test_the_27_tsplib_problems_are_within_0_18_percent_of_the_best_known(shared):
    folder = shared / "data" / "sequencing"
    gaps = [gap(folder / row["file"], int(row["best_known"])) for row in rows_of(folder / "best.tsv")]
    assert len(gaps) == 27
    assert round(100 * mean(gaps), 2) <= 0.18


@pytest.mark.slow
def test_all_269_balancing_optima_are_matched(shared):
    folder = shared / "data" / "precedence"
    rows = rows_of(folder / "salbp1_optima.tsv")
    assert len(rows) == 269
    for row in rows:
        graph, cycle = read_tasks(folder / row["file"]), int(row["cycle_time"])
        optimum = int(row["optimal_stations"].strip("[]").split(",")[-1])  # one is published as a range
        before = [[a for a, b in graph.arcs if b == task] for task in range(len(graph.names))]
        found = fewest_stations(Line(list(map(int, graph.times)), before), cycle, Effort(Budget(WORK), enough=optimum))
        assert graph.allows([task for tasks in found.stations for task in tasks])
        assert all(sum(graph.times[task] for task in tasks) <= cycle for tasks in found.stations)
        assert found.lower_bound <= optimum == len(found.stations), row
