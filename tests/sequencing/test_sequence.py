import csv
import json
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from sequencing.hand_plans import boards, document, saved

from buildorder.api.tasks.evaluation import evaluate
from buildorder.api.tasks.sequencing import sequence
from buildorder.model.errors import InputError
from buildorder.sequencing.assignment import arborescence_cost, leaving_prices

EXAMPLES = Path(__file__).parents[2] / "examples"
BRACKET = """
alternatives = [["ream", "bore"]]
tasks = [
  { name = "face", seconds = 40, tool = "face mill", up = "top" },
  { name = "drill", seconds = 20, tool = "8 mm drill", machine = ["drill press", "CNC mill"], after = "face" },
  { name = "ream", seconds = 30, tool = "reamer", up = "top", after = "drill" },
  { name = "bore", seconds = 50, tool = "boring bar", up = "top", after = "drill" },
  { name = "deburr", operation = "deburr", after_any = [["ream", "bore"]] },
]"""


def written(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    return tmp_path / name


@pytest.mark.parametrize(("name", "shop"), [("block.toml", None), ("block.csv", "reference-cell")])
def test_the_six_hole_block_takes_its_published_time(name, shop):
    result = sequence(EXAMPLES / "tasks" / name, shop=shop)
    assert (result.cost, result.lower_bound, result.proved) == (53.5, 53.5, True)


def test_machines_and_alternatives_are_chosen_and_the_written_order_evaluates_the_same(tmp_path):
    result = sequence(written(tmp_path, "bracket.toml", BRACKET), shop="job-shop")
    assert [(each.task, each.machine) for each in result.orders[0].tasks] == [
        *((name, "CNC mill") for name in ("face", "drill", "ream")),
        ("deburr", None),
    ]
    at_mill, at_bench = 3 + 1200 + 30 + 3 * 6 + 40 + 20 + 30, 20 + 1.5 + 45 + 2.5
    result.write(tmp_path / "ordered.toml")
    assert result.cost == evaluate(tmp_path / "ordered.toml").seconds == at_mill + at_bench


def test_time_and_money_can_choose_different_machines(tmp_path):
    path = written(tmp_path, "t.csv", "task,time,machine\nlong,4000,lathe or mill\n")
    shop = """extends = "job-shop"
        machines.mill = { kind = "mill", per_hour = 90, setup_seconds = 10 }"""
    chosen = [sequence(path, shop=written(tmp_path, "s.toml", shop), minimise=goal) for goal in ("time", "cost")]
    assert [(each.orders[0].tasks[0].machine, each.unit) for each in chosen] == [("mill", "s"), ("lathe", "USD")]


def test_a_plan_is_reordered(tmp_path):
    steps = boards()
    poor = steps[:3] + [step for pair in zip(steps[3:7], steps[7:], strict=True) for step in pair]
    assert sequence(saved(tmp_path, document(poor, "reference-cell"))).cost == 87.5


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('after = "face"', 'after = "fase"', r"line 5: tasks\[2\].after: no task is called 'fase'.*'face'"),
        ("seconds = 30", "second = 30", r"line 6: tasks\[3\].second: .*'seconds'"),
        ('"bore", seconds', '"ream", seconds', "line 7: .*listed twice"),
        ('operation = "deburr"', 'operation = "debur"', "line 8: .*'deburr'"),
        ('"face mill",', '"face mill", machine = "lathe",', "line 4: .*no lathe takes the face mill"),
        ("seconds = 40, ", "", "line 4: .*Give the task's seconds"),
        (
            '"face mill",',
            '"face mill", after = "drill",',
            "bracket.toml: no order can have face before drill before face",
        ),
    ],
)
def test_mistakes_in_a_task_file_are_named(old, new, message, tmp_path):
    with pytest.raises(InputError, match=message):
        sequence(written(tmp_path, "bracket.toml", BRACKET.replace(old, new)))


def test_an_arc_from_an_alternative_binds_only_if_that_one_is_chosen(tmp_path):
    def operation(machine, *after):
        return {"machines": [machine], "tools": ["t"], "directions": ["z"], "after": after, "times": [1]}

    case = {
        "objective": "time",
        "machine_change": {"a": {"b": 10}, "b": {"a": 50}},
        "tool_change": 2,
        "setup_change": 3,
    }
    operations = {"x": operation("b"), "y": operation("b"), "first": operation("a", "x")}
    path = written(tmp_path, "c.json", json.dumps(case | {"alternatives": [["x", "y"]], "operations": operations}))
    result = sequence(path)
    assert (result.order, result.cost, result.proved) == (("first", "y"), 17, True)


def test_the_relaxations_agree_with_scipy_and_networkx():
    import networkx as nx

    random = np.random.default_rng(0)
    for size in range(2, 30):
        arcs = random.integers(0, 40, (size, size)) + np.diag([np.inf] * size)
        leave = leaving_prices(arcs)
        assert leave.sum() + (arcs - leave[:, None]).min(axis=0).sum() == arcs[linear_sum_assignment(arcs)].sum()
        graph = nx.DiGraph([(a, b, {"weight": arcs[a, b]}) for a in range(size) for b in range(size - 1) if a != b])
        assert arborescence_cost(arcs) == nx.minimum_spanning_arborescence(graph).size("weight")


def known(folder):
    with (folder / "best.tsv").open(encoding="utf-8") as stream:
        return {row["file"]: row for row in csv.DictReader(stream, delimiter="\t")}


def test_every_process_planning_case_is_read_and_none_is_worse_than_the_peers(shared):
    folder = shared / "data" / "sequencing" / "capp"
    for name, row in known(folder).items():
        result = sequence(folder / name, iterations=4, time_limit=600)
        assert result.lower_bound <= result.cost <= float(row["best_measured"] or "inf"), name
        if row["proved_optimal"] == "yes":
            assert result.cost == float(row["best_measured"]), name
