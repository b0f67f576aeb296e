import random
import xml.etree.ElementTree as ElementTree
from functools import cache

import pytest
from sequencing.hand_plans import boards, document, saved

from buildorder.api.tasks.balancing import balance
from buildorder.model.errors import InputError
from buildorder.sequencing.balancing.line import Line


def fewest(times, waits, cycle):
    """By trying every order. Each of a task's `waits` is a set of which one must come first."""

    @cache
    def stations(done, room):
        ready = [t for t in range(len(times)) if t not in done and all(done & others for others in waits[t])]
        costs = (
            stations(done | {t}, room - times[t]) if times[t] <= room else 1 + stations(done | {t}, cycle - times[t])
            for t in ready
        )
        return min(costs, default=0)

    return 1 + stations(frozenset(), cycle)


def table(tmp_path, times, waits, scale=1):
    cells = [";".join(" or ".join(f"t{other}" for other in others) for others in own) for own in waits]
    rows = [f"t{task},{cell},{time * scale:.2f}" for task, (cell, time) in enumerate(zip(cells, times, strict=True))]
    (tmp_path / "line.csv").write_text("\n".join(["task,predecessors,time", *rows]))
    return tmp_path / "line.csv"


def check(result, times, waits, cycle):
    stations = [[int(name[1:]) for name in names] for names in result.stations]
    order = [task for tasks in stations for task in tasks]
    assert sorted(order) == list(range(len(times)))
    assert all(others & set(order[:at]) for at, task in enumerate(order) for others in waits[task])
    assert all(sum(times[task] for task in tasks) <= cycle for tasks in stations)


@pytest.mark.parametrize(("with_sets", "compiled"), [(False, False), (False, True), (True, False)])
def test_both_problems_equal_brute_force(with_sets, compiled, tmp_path, monkeypatch):
    if compiled:
        monkeypatch.setattr("buildorder.sequencing.balancing.solve.FEW_TASKS", 0)
    for seed in range(150):
        rng = random.Random(seed)
        size, scale = rng.randint(2, 10), rng.choice([1, 0.1, 0.07])
        times = [rng.randint(task == 0, 12) for task in range(size)]
        waits = [[{other} for other in range(task) if rng.random() < 0.25] for task in range(size)]
        for task in range(2, size) if with_sets else ():
            waits[task] += [set(rng.sample(range(task), 2))] * (rng.random() < 0.4)
        path, cycle, count = table(tmp_path, times, waits, scale), max(times) + rng.randint(0, 8), rng.randint(1, 4)

        result, optimum = balance(path, cycle=cycle * scale, time_limit=100), fewest(times, waits, cycle)
        check(result, times, waits, cycle)
        assert result.lower_bound <= optimum <= len(result.stations), seed
        assert result.proved or with_sets

        result = balance(path, stations=count, time_limit=100)
        optimum = next(cycle for cycle in range(max(times), 200) if fewest(times, waits, cycle) <= count)
        check(result, times, waits, round(result.cycle / scale))
        assert len(result.stations) <= count and round(result.lower_bound / scale) <= optimum, seed
        assert result.proved or with_sets


def test_the_bound_on_stations_never_passes_brute_force():
    met = 0
    for seed in range(400):
        rng = random.Random(seed)
        times = [rng.randint(1, 12) for _ in range(rng.randint(2, 9))]
        before = [[other for other in range(task) if rng.random() < 0.3] for task in range(len(times))]
        cycle = max(times) + rng.randint(0, 8)
        optimum = fewest(times, [[{other} for other in own] for own in before], cycle)
        bound = Line(times, before).fewest_stations(cycle)
        assert bound <= optimum, seed
        met += bound == optimum
    assert met > 300


def test_equal_seeds_and_iterations_give_equal_lines(shared):
    path = shared / "data" / "precedence" / "scholl" / "SCHOLL.IN2"
    first, second = (balance(path, cycle=1483, iterations=3, seed=5, time_limit=600) for _ in range(2))
    assert first == second and not first.cut_short


def test_loads_are_evened_out(tmp_path):
    assert balance(table(tmp_path, [1] * 12, [[]] * 12), cycle=11).loads == (6, 6)


def test_a_plans_steps_add_up_to_its_time(tmp_path):
    result = balance(saved(tmp_path, document(boards(), "reference-cell")), cycle=30)
    order = [name for names in result.stations for name in names]
    assert sum(result.loads) == 87.5 and len(result.stations) == 3
    assert all(order.index(f"bolt {n}") < order.index(f"nut {n}") for n in range(1, 5))
    roomy = balance(tmp_path, cycle=50)
    assert [name for names in roomy.stations for name in names] == [step.id for step in boards()]


@pytest.mark.parametrize(
    ("times", "options", "message"),
    [
        ([3, 9], {"cycle": 8}, "t1 takes 9 s, more than the cycle"),
        ([3, 9], {"cycle": 9, "stations": 2}, "both are given"),
        ([3, 9], {"cycle": float("nan")}, "not a positive time"),
        ([0, 0], {"cycle": 9}, "gives no task a time"),
    ],
)
def test_impossible_requests_are_refused(times, options, message, tmp_path):
    with pytest.raises(InputError, match=message):
        balance(table(tmp_path, times, [[], []]), **options)


def test_the_drawing_shows_every_name_whole(tmp_path):
    names = [f"Fit_the_part_with_a_long_name_{number}" for number in range(12)]
    (tmp_path / "t.csv").write_text("task,time\n" + "".join(f"{name},{2 + at}\n" for at, name in enumerate(names)))
    balance(tmp_path / "t.csv", stations=2).write(tmp_path / "loads.svg")
    texts = (each.text for each in ElementTree.parse(tmp_path / "loads.svg").iter() if each.tag.endswith("text"))
    assert set(names) <= set(" ".join(texts).split())


def test_the_drawing_has_a_bar_to_scale_for_each_task_and_names_stay_text(tmp_path):
    (tmp_path / "t.csv").write_text("task,time\n<script>&\x07,6\nb,3\n")
    balance(tmp_path / "t.csv", cycle=12).write(tmp_path / "loads.svg")
    bars = [each for each in ElementTree.parse(tmp_path / "loads.svg").iter() if "task" in each.get("class", "")]
    assert [bar[0].text for bar in bars] == ["<script>& : 6 s", "b: 3 s"]
    assert float(bars[0].get("width")) == 2 * float(bars[1].get("width"))
