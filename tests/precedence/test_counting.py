import csv
import math
from collections import Counter
from itertools import pairwise, permutations, product
from random import Random

import pytest
from nonsense import clock_running

from buildorder.api.tasks.counting import changed_tasks, count, quick_count, read_tasks, share_before
from buildorder.api.tasks.orders import orders, sample_orders
from buildorder.model.tasks import AllOf, AnyOf, Before, Not, TaskGraph, after_any, comparisons, holds
from buildorder.precedence import coupling
from buildorder.precedence.exact import compiled_polynomials, elimination, polynomials, sweep, tree_plan
from buildorder.precedence.exact.done_sets import DoneSets
from buildorder.precedence.quota import Quota
from buildorder.precedence.rules import problem_of
from buildorder.runtime.budget import Budget

W = [(0, 3), (1, 3), (1, 4), (2, 4)]


@pytest.fixture
def stopped_clock():
    """Work alone then ends a count, however busy the machine."""
    with clock_running(0):
        yield


def graph(size, arcs=(), rules=()):
    return TaskGraph(tuple(map(str, range(size))), tuple(arcs), tuple(rules))


def random_graph(random, size, density):
    order = random.sample(range(size), size)
    return [(order[a], order[b]) for b in range(size) for a in range(b) if random.random() < density]


def random_rule(random, size, depth=2):
    if not depth or random.random() < 0.2:
        return Before(*random.sample(range(size), 2), random.random() < 0.2)
    parts = tuple(random_rule(random, size, depth - 1) for _ in range(2))
    return random.choice([AnyOf(parts), AnyOf(parts), AllOf(parts), Not(parts[0])])


def brute_force(tasks):
    """Every way to number the steps, kept if `<=` connects each step's tasks and every constraint holds."""
    size = len(tasks.names)
    links = [{each.first, each.second} for rule in tasks.rules for each in comparisons(rule) if each.or_together]
    found = set()
    for step_of in product(range(size), repeat=size) if links else permutations(range(size)):
        if all(step_of[a] < step_of[b] for a, b in tasks.arcs) and len(set(step_of)) == max(step_of) + 1:
            steps = [{task for task in range(size) if step_of[task] == step} for step in range(max(step_of) + 1)]
            if all(holds(rule, step_of) for rule in tasks.rules) and all(connected(step, links) for step in steps):
                found.add(tuple(tuple(map(str, sorted(step))) if len(step) > 1 else str(*step) for step in steps))
    return found


def connected(step, links):
    reached = {min(step)}
    for _ in step:
        reached = reached.union(*(link for link in links if link <= step and link & reached))
    return reached == step


@pytest.mark.parametrize(
    ("tasks", "expected"),
    [
        (graph(8, [(0, 1), (2, 3), (4, 5), (6, 7), (1, 4), (1, 6), (3, 6)]), 53),
        (graph(5, W), 16),
        (graph(40), math.factorial(40)),
        (graph(25), math.factorial(25)),
        (graph(60, [*pairwise(range(30)), *pairwise(range(30, 60))]), math.comb(60, 30)),
        (graph(30, rules=[Before(a, b, True) for a, b in pairwise(range(30))]), 2**29),
    ],
)
def test_known_counts(tasks, expected):
    assert count(tasks).count == expected


@pytest.mark.usefixtures("stopped_clock")
def test_a_narrow_graph_of_a_thousand_tasks_has_a_fibonacci_number_of_orders():
    a, b = 1, 1
    for _ in range(999):
        a, b = b, a + b
    result = count(
        graph(1000, [(task, task + gap) for gap in (2, 3) for task in range(1000 - gap)]),
        may_compile=False,
        time_limit=0.5,
    )
    assert (result.count, result.search) == (b, "exact")


def test_the_oracle_shows_the_terms_of_an_n():
    tasks = graph(8, [(0, 1), (2, 3), (4, 5), (6, 7), (1, 4), (1, 6), (3, 6), (0, 7)])
    lines = count(tasks, method="oracle", explain=True).explanation
    assert lines[0].startswith("drop      0 < 7")
    assert lines[-1].endswith("factor 53 = 18 + 20 + 15")


def test_an_arc_and_its_reverse_share_out_the_orders():
    tasks = graph(5, W)
    without = changed_tasks(tasks, drop=["1 < 4"])
    assert count(without).count - count(changed_tasks(without, add=["4 < 1"])).count == 16
    assert share_before(tasks, "0", "1").value == sum(o.index("0") < o.index("1") for o in brute_force(tasks)) / 16


@pytest.mark.parametrize("seed", range(200))
def test_general_constraints_agree_with_brute_force(seed):
    random = Random(seed)
    size = 5 if seed % 2 else 7
    if seed % 2:
        rules = [random_rule(random, size) for _ in range(random.randint(1, 3))]
    else:
        picks = [random.sample(range(size), random.randint(3, 4)) for _ in range(random.randint(0, 3))]
        rules = [after_any(task, options) for task, *options in picks]
    tasks = graph(size, random_graph(random, size, random.random() / 2), rules)
    truth = brute_force(tasks)
    assert count(tasks).count == quick_count(tasks, Budget(0.5)).count == len(truth)
    assert Counter(map(tuple, orders(tasks))) == Counter(truth)
    assert set(map(tuple, sample_orders(tasks, 5, seed=seed))) <= truth
    for result in (count(tasks, method="oracle"), count(tasks, time_limit=1e-9, may_compile=False)):
        assert result.lower <= len(truth) <= result.upper


@pytest.mark.parametrize("seed", range(30))
def test_the_exact_methods_agree(seed):
    random, quota = Random(seed), Quota()
    size = random.choice([10, 14, 70, 140])
    arcs = [(a, b) for b in range(size) for a in range(b) if random.random() < (0.25 if size < 20 else (b - a) / 5)]
    rules = [after_any(task, options) for task, *options in (random.sample(range(9), 3) for _ in range(seed % 3))]
    problem, upper = problem_of(graph(size, arcs, rules)), math.factorial(size)
    if problem is None:
        assert not list(orders(graph(size, arcs, rules)))
        return
    expected = DoneSets(problem).count(quota)
    search = sweep.Sweep(problem)
    while not search.explored:
        search.advance(quota)
    assert search.count(upper, quota) == count(graph(size, arcs, rules)).count == expected
    if problem.is_plain and size < 20:
        plan = next(offer.best for offer in tree_plan.plans(problem) if offer.best)
        compiled = compiled_polynomials.CompiledAlgebra(size, plan.width, upper, quota)
        for algebra in (polynomials.PlainAlgebra(size, upper, quota), compiled):
            assert elimination.integrate(plan, algebra, quota) == expected


@pytest.mark.parametrize("rules", [[], [after_any(4, [0, 3])], [Before(0, 2, True)]])
def test_drawing_is_uniform(rules):
    from scipy.stats import chisquare

    tasks = graph(6, W, rules)
    seen = Counter(map(tuple, sample_orders(tasks, 4000, time_limit=600)))
    assert set(seen) == brute_force(tasks)
    assert chisquare(list(seen.values())).pvalue > 0.001


def test_coupling_from_the_past_is_uniform():
    from scipy.stats import chisquare

    seen = Counter(map(tuple, coupling.kept_orders(problem_of(graph(5, W)), 4000, None, Quota(), Random(0))))
    assert len(seen) == 16
    assert chisquare(list(seen.values())).pvalue > 0.001


@pytest.mark.usefixtures("stopped_clock")
@pytest.mark.parametrize("rules", [[], [after_any(0, [1, 2]), after_any(3, [4, 5])], [Before(0, 1, True)]])
def test_an_estimate_is_near_and_is_not_called_exact(rules):
    tasks = graph(24, random_graph(Random(3), 24, 0.12), rules)
    truth, result = count(tasks).count, count(tasks, method="estimate", time_limit=2)
    assert result.lower <= truth <= result.upper
    assert result.ln_estimate == pytest.approx(math.log(truth), abs=0.05)
    assert result.count in (None, truth)


@pytest.mark.usefixtures("stopped_clock")
def test_the_published_graphs(shared):
    folder = shared / "data" / "precedence"
    with (folder / "expected.tsv").open() as stream:
        rows = [row for row in csv.DictReader(stream, delimiter="\t") if row["exact_count"]]
    n_fold = 0
    for row in rows:
        tasks, truth = read_tasks(folder / row["file"]), int(row["exact_count"])
        oracle = count(tasks, method="oracle")
        assert oracle.lower <= truth <= oracle.upper, row["file"]
        assert count(tasks).count == truth, row["file"]
        n_fold += oracle.exact and row["file"].startswith("scholl")
    assert (len(rows), n_fold) == (48, 6)


@pytest.mark.usefixtures("stopped_clock")
def test_23_of_the_25_real_lines_are_exact_within_the_work_of_the_default_limit(shared):
    lines = sorted((shared / "data" / "precedence" / "scholl").glob("*.IN2"))
    assert len(lines) == 25
    assert sum(count(path).exact for path in lines if path.stem not in ("MUKHERJE", "SCHOLL")) == 23


@pytest.mark.usefixtures("stopped_clock")
def test_arc111_is_counted_and_the_estimate_agrees(shared):
    tasks = read_tasks(shared / "data" / "precedence" / "scholl" / "ARC111.IN2")
    exact, estimated = count(tasks), count(tasks, method="estimate", time_limit=8)
    assert exact.exact
    assert estimated.lower <= exact.count <= estimated.upper
    assert estimated.ln_estimate == pytest.approx(exact.ln_estimate, abs=0.3)
