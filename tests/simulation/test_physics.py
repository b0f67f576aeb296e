"""The planner's verdicts on gravity, against MuJoCo."""

from dataclasses import replace

import numpy as np
import pytest
from kit import Placed, at, box, product, rod
from physics import verdicts
from physics_engine import MOVED, Body, travel

from buildorder.api.assembly.planning import PlanJob, UserFiles, example, plan
from buildorder.formats.constraints_file import read_constraints
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages

TABLE = Placed("table", box((-200, 0), (-60, 60), (-40, 0)))


def judged(parts, folder):
    """With Z up, whichever way the planner would rather have it, and with no fixing assumed."""
    (folder / "rules.toml").write_text('[[attachment]]\nparts = "*"\nkind = "none"')
    job = PlanJob(files=UserFiles(read_constraints(folder / "rules.toml")))
    result = job.run(product([TABLE, *parts]), Stages(), Memo())
    assert result.plan.steps[0].onto == ("table",)
    steps = tuple(replace(step, up=(0.0, 0.0, 1.0)) for step in result.plan.steps)
    return [(each.stable, each.stayed) for each in verdicts(result.product, replace(result.plan, steps=steps))]


def test_the_boards_stay_put_at_every_step():
    result = plan(example("boards"))
    found = list(verdicts(result.product, result.plan))
    assert len(found) >= 4
    assert all(each.stable and each.stayed for each in found)


@pytest.mark.parametrize(("overhang", "stable"), [(45, True), (55, False)])
def test_a_plank_falls_once_more_than_half_of_it_overhangs(overhang, stable, tmp_path):
    assert judged([Placed("plank", box((-100, 0), (-15, 15), (0, 10)), at(overhang))], tmp_path) == [(stable, stable)]


def test_a_weight_tips_the_plank_that_it_is_put_on(tmp_path):
    plank, weight = box((-60, 40), (-15, 15), (0, 6)), rod(24, (6, 46), x=26)
    assert judged([Placed("plank", plank), Placed("weight", weight)], tmp_path) == [(True, True), (False, False)]


@pytest.mark.parametrize(("slope", "slides"), [(0.26, False), (0.34, True)])
def test_the_engine_itself_slides_a_block_past_the_angle_of_friction(slope, slides):
    parts = {part.id: part for part in product([TABLE, Placed("block", box((-120, -80), (-20, 20), (0, 10)))]).parts}
    up = np.array([slope, 0, 1]) / np.hypot(slope, 1)
    assert (travel(Body([parts["table"]]), [Body([parts["block"]])], up, None)[0] > MOVED) == slides
