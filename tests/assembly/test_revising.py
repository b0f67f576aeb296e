"""Moving steps, keeping an order, ranked plans, corrections and notes."""

import json
import random

import kit
import pytest
from kit import Placed, at, box, rod
from plan_checks import faults, planned

import buildorder
from buildorder.api.assembly.planning import PlanJob, UserFiles
from buildorder.api.assembly.revising import kept_order, move_step
from buildorder.formats.constraints_file import read_constraints
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages
from buildorder.sequencing.timing import bases

BLOCK = box((0, 10), (0, 10), (0, 10))
TRAY = box((-10, 90), (-10, 50), (-5, 25)) - box((-5, 45), (-5, 45), (0, 26)) - box((50, 91), (-11, 51), (0, 26))
PARTS = [
    Placed("tray", TRAY),
    Placed("cell", rod(14, (0, 20)), at(20, 20)),
    Placed("lid", box((-10, 50), (-10, 50), (25, 28))),
    Placed("knob", rod(10, (28, 36)), at(20, 20)),
    Placed("left", BLOCK, at(60, 0)),
    Placed("right", BLOCK, at(60, 30)),
]
PNG = b"\x89PNG\r\n\x1a\n" + bytes(20)


def rules(rows):
    return "".join(f"[[order]]\nparts = {json.dumps(row)}\n" for row in rows)


@pytest.fixture(scope="module")
def gearbox():
    return buildorder.plan(buildorder.example("gearbox"), keep=3)


@pytest.mark.parametrize(
    "rows",
    [
        [["tray", "right", "cell", "left", "lid", "knob"]],
        [["lid", "knob"], ["tray", "cell", "left", "lid", "right"]],
    ],
)
def test_a_kept_order_is_followed(rows):
    plan = planned(PARTS, rules=rules(rows))
    assert (kept_order(plan), plan.conflicts) == (rows, ())


def test_a_kept_order_outlives_a_new_part_and_a_dropped_one():
    plan = planned(PARTS, rules=rules([["tray", "right", "gone", "cell", "lid", "left"]]))
    assert kept_order(plan) == [["tray", "right", "cell", "lid", "knob", "left"]]
    assert not plan.conflicts
    assert any("'gone'" in warning for warning in plan.warnings)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([["tray", "lid", "cell", "knob", "left", "right"]], "cell would run into lid"),
        ([["tray", "cell", "knob", "lid", "left", "right"]], "knob would have nothing to rest on"),
        ([["tray", "cell"], ["lid", "knob"]], "do not join"),
        ([["tray", "cell"], ["lid", "knob"], ["knob", "lid"]], "do not join"),
    ],
)
def test_an_impossible_order_is_given_up_with_its_cause(rows, cause):
    plan = planned(PARTS, rules=rules(rows))
    assert cause in plan.conflicts[0][0]
    assert kept_order(plan) == kept_order(planned(PARTS))


def test_each_allowed_move_replays_and_each_refusal_names_parts(gearbox, shared):
    steps, draw = gearbox.plan.steps, random.Random(1)
    tries = [(old, min(max(old + draw.randint(-8, 8), 0), len(steps) - 1)) for old in range(len(steps))]
    moved = [(old, to, move_step(gearbox, steps[old].id, to)) for old, to in tries if old != to]
    allowed = [each for each in moved if each[2].plan]
    collisions = [each[2] for each in moved if "run into" in each[2].reason]
    assert len(allowed) >= 5 and collisions
    for old, to, each in allowed:
        wanted = [step.id for step in steps]
        wanted.insert(to, wanted.pop(old))
        assert sorted(step.id for step in each.plan.steps) == sorted(wanted)
        own = {step.id for step, base in zip(steps, bases(steps), strict=True) if base == bases(steps)[old]}
        assert [step.id for step in each.plan.steps if step.id in own] == [each for each in wanted if each in own]
    assert all(each.moving and each.blockers for each in collisions)
    for _, _, each in sorted(allowed, key=lambda each: -abs(each[0] - each[1]))[:1]:
        assert faults(gearbox.product, each.plan) == []


def test_a_moved_step_and_a_runner_up_come_back_from_the_file(gearbox, tmp_path):
    steps = gearbox.plan.steps
    moved = (move_step(gearbox, step.id, len(steps) - 1).plan for step in steps[:-1])
    for wanted in (next(filter(None, moved)), gearbox.runners_up[0]):
        (tmp_path / "rules.toml").write_text(rules(kept_order(wanted)))
        again = buildorder.plan(buildorder.example("gearbox"), constraints=tmp_path / "rules.toml").plan
        assert [step.id for step in again.steps] == [step.id for step in wanted.steps] != [step.id for step in steps]
        assert (again.seconds, again.conflicts) == (wanted.seconds, ())


def test_a_note_or_an_order_needs_no_new_search_and_gives_the_same_plan(tmp_path):
    product = kit.product(PARTS)

    def run(text, earlier=None):
        (tmp_path / "rules.toml").write_text(text)
        job = PlanJob(files=UserFiles(read_constraints(tmp_path / "rules.toml")))
        return job.run(product, Stages(), Memo(), earlier=earlier)

    first = run("format = 1")
    edited = '[[note]]\nparts = "lid"\ntext = "Gently"\n' + rules([["tray", "right", "cell", "left", "lid", "knob"]])
    again = run(edited, first)
    assert "taking apart" not in again.stage_seconds
    assert again.plan == run(edited).plan != first.plan
    assert "taking apart" in run('base = "lid"', again).stage_seconds


def test_the_constraints_beside_the_model_are_read(tmp_path):
    model = tmp_path / "boards v1.2.step"
    model.write_bytes(buildorder.example("boards").read_bytes())
    (tmp_path / "boards v1.2.constraints.toml").write_text('leave_out = "*nut*"')
    plan = buildorder.plan(model).plan
    assert (len(plan.left_out), plan.constraints_file) == (4, str(tmp_path / "boards v1.2.constraints.toml"))


def test_ranked_plans_differ_and_replace_earlier_ones(gearbox, tmp_path, shared):
    assert len({str(kept_order(plan)) for plan in gearbox.ranked}) == 3
    assert faults(gearbox.product, gearbox.runners_up[0]) == []
    gearbox.write(tmp_path)
    assert buildorder.evaluate(tmp_path / "plan.rank-3.json").seconds == pytest.approx(gearbox.ranked[2].seconds)
    buildorder.plan(buildorder.example("boards")).write(tmp_path)
    assert not list(tmp_path.glob("plan.rank*"))


def test_corrections_of_fasteners_and_bought_units(gearbox, tmp_path):
    bought = next(unit for unit in gearbox.plan.units if unit.reason == "bought")
    pin = next(each.part for each in gearbox.plan.fasteners if each.kind == "screw")
    washer = next(each.part for each in gearbox.plan.fasteners if each.kind == "washer")
    text = f'[[fastener]]\nparts = "{pin}"\nkind = "rivet"\n[[fastener]]\nparts = "{washer}"\nkind = "none"\n'
    (tmp_path / "rules.toml").write_text(f'split = "{bought.parts[0]}"\n{text}')
    plan = buildorder.plan(buildorder.example("gearbox"), constraints=tmp_path / "rules.toml", time_limit=3).plan
    kinds = {each.part: each.kind for each in plan.fasteners}
    assert kinds[pin] == "rivet" and washer not in kinds
    assert not any(unit.reason == "bought" and bought.parts[0] in unit.parts for unit in plan.units)


def test_a_shape_that_cannot_be_the_fastener_asked_for_gets_a_warning():
    plan = planned(PARTS, rules='[[fastener]]\nparts = "lid"\nkind = "nut"')
    assert not plan.fasteners
    assert any("lid is planned as a plain part" in warning for warning in plan.warnings)


def test_notes_torques_and_pictures_reach_the_page(tmp_path):
    (tmp_path / "project").mkdir()
    for path in (tmp_path / "project/shown.png", tmp_path / "outside.png"):
        path.write_bytes(PNG)
    nut = next(each.part for each in buildorder.plan(buildorder.example("boards")).plan.fasteners if each.kind == "nut")
    (tmp_path / "project/rules.toml").write_text(
        f'[[note]]\nparts = "{nut}"\ntext = "<b>Loctite</b>"\ntorque_nm = 2.5\npicture = "shown.png"\n'
        f'[[note]]\nparts = "{nut}"\npicture = "../outside.png"\n'
    )
    result = buildorder.plan(buildorder.example("boards"), constraints=tmp_path / "project/rules.toml")
    page = result.write(tmp_path / "out").read_text(encoding="utf-8")
    assert [step.id for step in result.plan.steps if step.remarks] == [nut]
    assert "Tighten to 2.5 N·m. &lt;b&gt;Loctite&lt;/b&gt;" in page
    assert page.count("data:image/png;base64,iVBORw0KGgo") == 1
    assert any("outside the folder" in warning for warning in result.plan.warnings)
