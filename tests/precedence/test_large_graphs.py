"""Graphs that are too large for the usual methods still get true answers."""

import math
import random
from decimal import Decimal
from itertools import permutations

import numpy as np

import buildorder
from buildorder.messages.quantities import decimal_of
from buildorder.model.tasks import TaskGraph
from buildorder.precedence.bounds import rough_bounds
from buildorder.precedence.orders import plain_orders
from buildorder.precedence.rules import Problem
from buildorder.sequencing import problem as work
from buildorder.sequencing.one_pass import in_one_pass


def graphs():
    for seed in range(40):
        draw = random.Random(seed)
        order = draw.sample(range(size := draw.randint(1, 6)), size)
        arcs = [(a, b) for at, a in enumerate(order) for b in order[at + 1 :] if draw.random() < 0.3]
        yield size, arcs, [list(p) for p in permutations(range(size)) if all(p.index(a) < p.index(b) for a, b in arcs)]


def test_orders_and_rough_bounds_agree_with_brute_force():
    for size, arcs, orders in graphs():
        problem = Problem(size, tuple(arcs))
        assert list(plain_orders(problem)) == orders
        lower, upper = rough_bounds(problem)
        assert 1 <= lower <= len(orders) <= upper


def test_one_pass_gives_a_valid_order_and_a_true_bound():
    for size, arcs, orders in graphs():
        after = [tuple(a for a, b in arcs if b == task) for task in range(size)]
        tasks = [work.Task(str(task), (work.Option(task % 3, task),), after[task]) for task in range(size)]
        problem = work.Problem.of(tasks, 5 - 5 * np.eye(3), 1, 2)
        found, best = in_one_pass(problem), min(problem.cost(order, [0] * size) for order in orders)
        assert list(found.best.tasks) in orders and found.lower_bound <= best <= found.cost
        assert found.cost == best or not found.proved


def test_a_short_limit_gives_bounds_and_a_long_one_the_count():
    graph = TaskGraph(tuple(map(str, range(6000))), tuple((2 * pair, 2 * pair + 1) for pair in range(3000)))
    true, hurried = math.factorial(6000) >> 3000, buildorder.count(graph, time_limit=0.1)
    assert not hurried.exact and hurried.lower <= true <= hurried.upper < 102 * true // 100
    assert buildorder.count(graph, time_limit=60).count == true
    assert decimal_of(true) == Decimal(true)
