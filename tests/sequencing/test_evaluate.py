from dataclasses import replace
from pathlib import Path

import pytest
from sequencing.hand_plans import UP, boards, document, joined, saved

from buildorder.api.tasks.evaluation import evaluate
from buildorder.model.errors import InputError
from buildorder.model.plan import Extra

PLANS = Path(__file__).parents[2] / "examples" / "plans"
POOR = ["board 2", "board 3", "board 4", *(f"{kind} {n}" for n in range(1, 5) for kind in ("bolt", "nut"))]


@pytest.mark.parametrize(
    ("name", "counts", "slow", "fast"),
    [
        ("boards-best", (3, 2, 12, 0, 1), 87.5, 63.5),
        ("boards-poor", (9, 8, 12, 0, 1), 144.5, 111.5),
        ("mouse-by-hand", (5, 2, 14, 5, 1), 116.5, 86.5),
        ("mouse-middling", (9, 7, 14, 5, 1), 159.5, 123.5),
        ("mouse-aapf", (9, 9, 14, 5, 1), 169.5, 133.5),
        ("block-best", (5, 2, 1, 6, 1), 53.5, 43.0),
        ("block-poor", (13, 6, 1, 6, 1), 109.5, 87.0),
    ],
)
def test_the_published_plans_have_their_operations_and_totals(name, counts, slow, fast):
    result = evaluate(PLANS / f"{name}.toml")
    columns = ["tool_change", "clamp turn_over", "place assemble fasten", "drill insert_screw", "move"]
    assert tuple(sum(each.kind in kinds.split() for each in result.operations) for kinds in columns) == counts
    assert (result.seconds, evaluate(PLANS / f"{name}.toml", shop="reference-cell-fast").seconds) == (slow, fast)
    assert result.cost == pytest.approx(slow / 3600 * 30, abs=1e-4)


def test_an_unedited_plan_takes_its_own_time(tmp_path):
    plan = document(boards(), "reference-cell")
    result = evaluate(saved(tmp_path, plan).parent)
    assert (result.seconds, plan["seconds"], result.warnings) == (87.5, 87.5, ())
    assert evaluate(tmp_path, shop="reference-cell-fast").seconds == 63.5


def test_a_shop_that_works_from_above_turns_the_work_for_nuts_from_below(tmp_path):
    path = saved(tmp_path, document(boards(nuts_up=UP), "manual-bench"))
    assert "turn_over" not in evaluate(path).by_kind
    result = evaluate(path, shop="reference-cell")
    assert result.seconds == 87.5 and "cannot reach 4 of the steps" in result.warnings[0]


@pytest.mark.parametrize("lists", [["steps"], ["operations"], ["steps", "operations"]])
def test_a_reordered_plan_gets_its_change_overs_again(lists, tmp_path):
    plan = document(boards(), "reference-cell")
    for key in lists:
        plan[key].sort(key=lambda entry: [*POOR, None].index(entry.get("id") or entry["join"]))
    result = evaluate(saved(tmp_path, plan))
    assert result.seconds == 144.5 and "Gravity was not checked" in result.warnings[0]


def test_a_broken_constraint_is_named(tmp_path):
    plan = document(boards(), "reference-cell")
    plan["steps"].insert(0, plan["steps"].pop())
    with pytest.raises(InputError, match="nut 4 must come after bolt 4"):
        evaluate(saved(tmp_path, plan))
    plan["steps"][0] |= {"after": [], "after_any": [["bolt 3", "bolt 4"]]}
    with pytest.raises(InputError, match="nut 4 must come after one of bolt 3, bolt 4"):
        evaluate(saved(tmp_path, plan))


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda plan: plan["steps"].pop(8), "nut 2 is not once in"),
        (lambda plan: (plan["steps"].pop(8), plan["operations"].clear()), "do not join into one product"),
        (lambda plan: (plan["steps"].pop(), plan["operations"].clear()), "no step places nut 4"),
        (
            lambda plan: (plan["steps"].reverse(), plan["operations"].insert(3, plan["operations"].pop(4))),
            "differently",
        ),
        (lambda plan: plan["steps"][4].update(after=["bord 2"]), "nearest valid one is 'board 2'"),
        (lambda plan: plan["steps"][4].update(up=[0, 0, 0]), "`up`"),
        (lambda plan: plan["steps"][4].update(path=[[[1, 0, 0]]], facts={}), "four rows of four"),
        (lambda plan: plan.update(shop="elsewhere"), "Give --shop"),
    ],
)
def test_other_edits_are_refused_with_their_cause(edit, message, tmp_path):
    plan = document(boards(), "reference-cell")
    edit(plan)
    with pytest.raises(InputError, match=message):
        evaluate(saved(tmp_path, plan))


def test_extra_operations_count_once_and_unattended_ones_cost_no_labour(tmp_path):
    steps = boards()
    bare = evaluate(saved(tmp_path, document(steps, "manual-bench")))
    steps[1] = replace(steps[1], extras=(Extra("glue", 7), Extra("cure")))
    plan = document(steps, "manual-bench")
    plan["operations"].insert(-1, {"kind": "inspect"})
    result = evaluate(saved(tmp_path, plan))
    assert result.seconds == pytest.approx(bare.seconds + 7 + 600 + 20)
    assert result.cost == pytest.approx(bare.cost + (27 * 36 + 600 * 6) / 3600, abs=1e-3)


def test_a_subassembly_is_finished_and_put_aside_before_it_is_fitted(tmp_path):
    shaft = joined("shaft", ("gear", "part", UP, UP, ()))
    frame = joined("frame", ("foot", "part", UP, UP, ()), ("shaft+gear", "subassembly", UP, UP, ()))
    plan = document(shaft + frame, "reference-cell")
    assert plan["seconds"] == 4.5 + 2 * (5 + 5 + 4) + 3 * 5
    plan["steps"].append(plan["steps"].pop(0))
    with pytest.raises(InputError, match="must come after gear"):
        evaluate(saved(tmp_path, plan))
