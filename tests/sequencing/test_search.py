import math
import random
from collections import Counter

import pytest
from sequencing.random_problems import assembly_problem, brute_force, cost_of, is_valid, small_problem

from buildorder.model.errors import InputError
from buildorder.runtime.budget import Budget, Wait
from buildorder.sequencing.beam import Beam
from buildorder.sequencing.bounds import Bounds, plain_bounds
from buildorder.sequencing.exact import solve_exactly
from buildorder.sequencing.greedy import first_order
from buildorder.sequencing.heuristics import Rounds
from buildorder.sequencing.jobs import Jobs
from buildorder.sequencing.problem import Option, Problem, Task
from buildorder.sequencing.record import Record
from buildorder.sequencing.search import search
from buildorder.sequencing.twins import merge_twins


def checked_cost(problem, order):
    assert is_valid(problem, order.tasks)
    chosen = [problem.tasks[task].options[option] for task, option in zip(order.tasks, order.options, strict=True)]
    assert order.cost == pytest.approx(cost_of(problem, chosen))
    return order.cost


@pytest.mark.parametrize("seeds", [range(first, first + 50) for first in range(0, 300, 50)])
def test_every_method_equals_brute_force_and_no_bound_passes_it(seeds):
    for seed in seeds:
        problem = small_problem(seed)
        optimum = brute_force(problem)
        for method in ("auto", "enumerate", "exact", "beam", "local"):
            result = search(problem, Budget(), method=method, iterations=3 if method == "beam" else 1)
            cost = checked_cost(problem, result.best)
            assert result.lower_bound <= optimum + 1e-6, (seed, method)
            assert result.proved or method in ("beam", "local"), (seed, method)
            if result.proved or not (method == "beam" and problem.alternatives):  # a beam keeps the first choice
                assert cost == pytest.approx(optimum), (seed, method)


def claimed_bounds(jobs):
    """What each method claims when it knows of no order, so that no cost can cap a bound that is too high."""
    bounds = plain_bounds(jobs)
    yield "plain", bounds.lowest
    rounds = Rounds(Record(jobs, 1, Budget()), bounds, 0)
    yield "assignment and arborescence", rounds.record.lower_bound
    for width in (1, 2, 4):
        for beam in () if jobs.has_conditions else (Beam(jobs, bounds), rounds.beam):
            yield f"beam of {width}", beam.run(width, Record(jobs, 1, Budget()))[1]
        record = Record(jobs, 1, Budget())
        record.bound_improvements = (claims := []).append
        solve_exactly(record, bounds, width)
        yield from ((f"didppy at {width}", record.cost if claim == math.inf else claim) for claim in claims)


def test_no_bound_passes_brute_force_when_nothing_caps_it():
    met = Counter()
    for seed in range(300, 700):
        problem = small_problem(seed)
        optimum = brute_force(problem)
        for posed in (problem, merge_twins(problem)[0]):
            for name, bound in claimed_bounds(Jobs(posed)):
                assert bound <= optimum + 1e-6, (seed, name)
                met[name] += bound > optimum - 1e-6
    assert len(met) == 8 and min(met.values()) > 50  # each is tight so often that a small excess would show


def test_a_bound_that_is_too_high_is_not_hidden(monkeypatch):
    problem = assembly_problem(12, 0)
    monkeypatch.setattr(Bounds, "lowest", 1e6)
    assert search(problem, Budget()).lower_bound == 1e6


@pytest.mark.parametrize("method", ["enumerate", "exact", "beam", "local"])
def test_work_alone_ends_a_search(method):
    problem, budgets = assembly_problem(90, 1, side_price=1.5), [Budget(0.1), Budget(0.1)]
    first, second = (search(problem, each, method=method, iterations=None, stall=None) for each in budgets)
    assert first == second and not first.proved and not first.cut_short
    assert 0.01 < budgets[0].spent == budgets[1].spent < 0.15


@pytest.mark.parametrize("side_price", [None, 1.5])
def test_beam_and_didppy_prove_the_same_cost(side_price):
    for seed in range(8):
        problem = assembly_problem(16, seed, side_price)
        exact, beam = (search(problem, Budget(), method=method, stall=None) for method in ("exact", "beam"))
        assert exact.proved and beam.proved
        assert checked_cost(problem, beam.best) == checked_cost(problem, exact.best)


def random_path(seed):
    rng = random.Random(seed)
    tasks = [Task(str(n), (Option(n),), tuple(o for o in range(n) if rng.random() < 0.1)) for n in range(12)]
    return Problem.of(tasks, [[rng.randint(0, 99) for _ in tasks] for _ in tasks])


def test_beams_that_are_too_narrow_claim_no_more_than_is_true():
    missed = 0
    for seed in range(12):
        for problem in (random_path(seed), assembly_problem(18, seed, side_price=1.5)):
            optimum, jobs = search(problem, Budget(), method="exact").cost, Jobs(problem)
            for width in (1, 4, 32):
                record, bounds = Record(jobs, 1, Budget()), plain_bounds(jobs)
                record.offer(first_order(jobs))
                assert Beam(jobs, bounds).run(width, record)[1] <= optimum + 1e-6 or record.cost == optimum
                solve_exactly(record, bounds, width)
                assert record.lower_bound <= optimum <= record.cost
                missed += record.cost > optimum
    assert missed > 10


def test_equal_seeds_and_iterations_give_equal_results():
    problem = assembly_problem(200, 1, side_price=1.5)
    first, second = (search(problem, Budget(), seed=3, iterations=3, keep=2) for _ in range(2))
    assert first == second
    assert not first.cut_short and not first.proved


def test_a_thousand_tasks_get_a_valid_order_with_no_time_at_all():
    problem = assembly_problem(1000, 0)
    result = search(problem, Budget(wait=Wait(0)))
    assert 5000 < result.lower_bound < checked_cost(problem, result.best)
    assert result.cut_short and not result.proved


def test_the_order_to_start_from_wins_ties():
    problem = Problem.of([Task(name, (Option(state),)) for state, name in enumerate("abc")], [[1] * 3] * 3)
    assert search(problem, Budget(), start=[2, 0, 1]).best.tasks == (2, 0, 1)


def test_runners_up_are_ranked_and_differ_in_more_than_the_order_within_a_set_up():
    problem = assembly_problem(30, 2)
    orders = search(problem, Budget(), keep=4).orders
    costs = [checked_cost(problem, order) for order in orders]
    assert len(costs) == 4 and costs == sorted(costs)
    holes = [Task(f"hole {number}", (Option(number % 2, 2),)) for number in range(6)]
    assert [order.cost for order in search(Problem.of(holes, [[0, 9], [9, 0]]), Budget(), keep=5).orders] == [21, 21]


def test_chains_that_share_three_tools_need_three_tool_changes():
    tasks = [
        Task(f"{name} {hole}", (Option(tool, 1 + hole),), (3 * hole + tool - 1,) if tool else ())
        for hole in range(8)
        for tool, name in enumerate(["spot", "drill", "tap"])
    ]
    result = search(Problem.of(tasks, [[10 * (a != b) for b in range(3)] for a in range(3)], start=10), Budget())
    assert result.proved and result.cost == 3 * 10 + 3 * sum(range(1, 9))


def test_contradictions_name_their_tasks():
    one = (Option(0),)
    with pytest.raises(InputError, match="a before b before a"):
        search(Problem.of([Task("a", one, (1,)), Task("b", one, (0,))], [[0]]), Budget())
    waiting = [Task(name, one, (), (tuple({0, 1, 2} - {own}),)) for own, name in enumerate("abc")]
    with pytest.raises(InputError, match="each of a, b, c waits"):
        search(Problem.of(waiting, [[0]]), Budget())
