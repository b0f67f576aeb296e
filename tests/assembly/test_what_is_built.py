"""Files that hold more than one product: doubled parts, several products, and what the user leaves out."""

import json
from dataclasses import replace

import kit
import pytest
from kit import Placed, at, box, rod, screw, tube
from plan_checks import planned

import buildorder
from buildorder.api.assembly.planning import PlanJob, UserFiles
from buildorder.formats.constraints_file import read_constraints
from buildorder.model.product import Node
from buildorder.report.manual.groups import joins_of
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages

PLATE = box((-20, 20), (-20, 20), (-9, 0)) - rod(2.5, (-7, 1))
LID = box((-15, 15), (-15, 15), (0, 3)) - rod(3.4, (-1, 4))
SCREW, KNOB = screw(3, 8), box((-4, 4), (-4, 4), (0, 6))


def clamp(x):
    return [Placed("plate", PLATE, at(x)), Placed("lid", LID, at(x)), Placed("screw", SCREW, at(x, 0, 3))]


def tray(x):
    knobs = [Placed(name, KNOB, at(x + shift)) for name, shift in (("knob", -20), ("stop", 20))]
    return [Placed("tray", box((-60, 60), (-60, 60), (-5, 0)), at(x)), *knobs]


def result_of(parts, constraints=None):
    return PlanJob(files=UserFiles(constraints)).run(kit.product(parts), Stages(), Memo())


@pytest.mark.parametrize("doubled", range(3))
def test_a_part_that_is_modelled_twice_is_built_once(doubled):
    plan = planned([*clamp(0), clamp(0)[doubled]])
    (copy,) = plan.left_out
    assert copy.reason == "duplicate" and copy.part.startswith(clamp(0)[doubled].name)
    assert plan.complete and not plan.units
    assert [step.facts.kind for step in plan.steps] == ["part", "screw"]
    assert plan.seconds == planned(clamp(0)).seconds
    assert [each.code for each in plan.warning_messages] == ["plan-duplicate"]


def gear(diameter):
    """Its many edges and corners are most of its sample points."""
    teeth = (box((0, diameter / 2), (-0.6, 0.6), (0, 7)).rotate((0, 0, turn)) for turn in range(0, 360, 12))
    return sum(teeth, rod(diameter - 2, (0, 7))) - rod(5.1, (-1, 8))


STAND = Placed("stand", box((-30, 30), (-30, 30), (-5, 0)) + rod(5, (0, 9)))


def test_of_two_sizes_of_gear_on_one_post_only_one_is_built():
    plan = planned([STAND, Placed("tight gear", gear(24.5)), Placed("loose gear", gear(23.5))])
    assert plan.complete and len(plan.steps) == 1
    assert [each.reason for each in plan.left_out] == ["alternative"]


def test_a_bought_unit_that_stands_in_anothers_place_is_left_out_whole():
    cap = tube(5.1, 12, (7, 8))
    bodies = [
        Placed(name, solid, within=(f"{make} encoder",))
        for make, diameter in (("old", 24.5), ("new", 23.5))
        for name, solid in (("wheel", gear(diameter)), ("cap", cap))
    ]
    plan = planned([STAND, *bodies])
    assert [len(step.moving) for step in plan.steps] == [2]
    assert [each.reason for each in plan.left_out] == ["alternative"] * 2


@pytest.mark.parametrize(("thickness", "steps"), [(0.005, 2), (0.05, 3)])
def test_lettering_is_no_part_but_a_shim_is(thickness, steps):
    mark = Placed("mark", box((30, 33), (30, 33), (0, thickness)))
    assert len(planned([*tray(0), mark]).steps) == steps


def test_what_the_user_leaves_out_makes_no_plan_incomplete():
    plan = planned([*tray(0), *clamp(500)], rules='leave_out = ["plate", "lid", "screw"]')
    assert len(plan.left_out) == 3 and plan.complete and not plan.separate


def test_products_that_do_not_touch_are_each_planned_and_a_jig_is_not():
    plan = planned([*clamp(300), *tray(0), Placed("jig", KNOB, at(-300))])
    assert [set(each) for each in plan.separate] == [{"plate", "lid", "screw"}, {"tray", "knob", "stop"}]
    assert [(each.part, each.reason) for each in plan.left_out] == [("jig", "loose")]
    assert len(plan.steps) == 4 and plan.complete


def test_like_products_are_separate_however_near_they_stand():
    assert len(planned([*clamp(0), *clamp(42)]).separate) == 2
    assert not planned([*tray(0), *clamp(82)]).separate


def test_like_products_are_shown_once():
    result = result_of([*clamp(0), *clamp(200), *clamp(400)])
    shown = {join.group for join in joins_of(result.plan) if not join.group.original}
    assert [(group.separate, group.copies) for group in shown] == [(True, 3)]
    assert len(result.plan.steps) == 6


def test_several_products_can_be_verified_timed_reordered_and_built_in_part(tmp_path):
    result = result_of([*clamp(300), *tray(0)])
    page = result.write(tmp_path).read_text(encoding="utf-8")
    assert "Product A" in page and "2 products that do not touch" in page
    assert buildorder.verify(tmp_path).faults == ()
    assert buildorder.evaluate(tmp_path / "plan.json").seconds == result.plan.seconds
    assert len(buildorder.next_joins(tmp_path, missing=["stop"]).joins) == 2

    last = result.plan.steps[-1].id
    moved = buildorder.move_step(result, last, 2).plan
    assert [step.id for step in moved.steps[:3]] == ["lid", "screw", last]
    assert buildorder.move_step(result, last, 0).plan is None
    rules = "".join(f"[[order]]\nparts = {json.dumps(row)}\n" for row in buildorder.kept_order(moved))
    (tmp_path / "rules.toml").write_text(rules, encoding="utf-8")
    kept = result_of([*clamp(300), *tray(0)], read_constraints(tmp_path / "rules.toml")).plan
    assert kept.steps == moved.steps and not kept.conflicts

    document = json.loads((tmp_path / "plan.json").read_bytes())
    del document["steps"][1]
    (tmp_path / "plan.json").write_text(json.dumps(document), encoding="utf-8")
    assert buildorder.verify(tmp_path).faults == ("no step fits screw",)


def test_a_unit_that_names_several_copies_of_a_subassembly_makes_a_unit_of_each():
    halves = [("body", KNOB, 0), ("top", KNOB, 6)]
    flat = kit.product([tray(0)[0], *(Placed(n, solid, at(x, 0, z)) for x in (-30, 0, 30) for n, solid, z in halves)])
    parts = [
        part if part.name == "tray" else replace(part, path=(Node(round(part.pose[0, 3]), "Gadget"), *part.path))
        for part in flat.parts
    ]
    plan = planned(replace(flat, parts=tuple(parts)), rules='[[unit]]\nparts = "gadget"')
    assert [len(unit.parts) for unit in plan.units] == [2, 2, 2]
    assert [(item.label, len(item.pieces)) for item in plan.items] == [("tray", 1), ("gadget", 3)]
