"""Whole plans in a cell. Every exported run is replayed by benchmarks/cell_replay.py, which shares no code with it."""

import copy
import csv
import json
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from cell_replay import Replay
from kit import Placed, at, box, product, rod, screw

from buildorder.api.assembly.planning import PlanJob, UserFiles, example, plan
from buildorder.api.simulation.cell import simulate
from buildorder.formats.constraints_file import read_constraints
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages

PLATE = Placed("plate", box((-60, 60), (-40, 40), (-10, 0)) - rod(10.4, (-6, 1)))
PEG = Placed("peg", rod(10, (-6, 25)))


@cache
def planned_example(name):
    return plan(example(name))


def made(tmp_path, parts, rules=None, shop=None):
    if rules:
        (tmp_path / "rules.toml").write_text(rules)
    job = PlanJob(shop, files=UserFiles(read_constraints(tmp_path / "rules.toml") if rules else None))
    return job.run(product(parts), Stages(), Memo())


def shop(tmp_path, text, extends="six-axis-cell"):
    (tmp_path / "shop.toml").write_text(f'extends = "{extends}"\n{text}')
    return tmp_path / "shop.toml"


def replayed(tmp_path, planned, **options):
    planned.write(tmp_path)
    result = simulate(tmp_path, **{"keep": 0, **options})
    result.write(tmp_path)
    assert Replay(tmp_path).faults() == []
    return result


def kinds(result, arm=0):
    return [motion["kind"] for motion in result.trajectories()["motions"] if motion["arm"] == arm]


@pytest.mark.parametrize("cell", ["gantry-cell", "six-axis-cell"])
@pytest.mark.parametrize("name", ["boards", "mouse"])
def test_the_boards_and_the_mouse_are_assembled_in_full(name, cell, tmp_path):
    result = replayed(tmp_path, planned_example(name), shop=cell, keep=1)
    assert result.complete
    exported = result.trajectories()
    assert set(exported["groups"][exported["motions"][-1]["work"]]["parts"]) == {part.id for part in result.plan.parts}
    assert kinds(result).count("grip") == len(result.plan.steps) + 1
    ranks = [(run["steps_needing_help"], run["expected_seconds"]) for run in result.document()["ranked"]]
    assert ranks == sorted(ranks)
    if (name, cell) == ("mouse", "six-axis-cell"):  # its case is loose when it is turned over for the last screws
        assert kinds(result, 1).index("hold") < kinds(result, 1).index("turn over") < kinds(result, 1).index("release")


@pytest.mark.parametrize("cell", ["gantry-cell", "six-axis-cell"])
def test_an_obstacle_in_the_way_changes_the_path(cell, tmp_path):
    planned = made(tmp_path, [PLATE, PEG])
    clear = replayed(tmp_path, planned, shop=cell)
    before, replay = clear.trajectories(), Replay(tmp_path)
    carry = next(motion for motion in before["motions"] if motion["kind"] == "carry")
    x, y, z = replay.arms[0].poses("flange", np.array(carry["joints"]))[len(carry["joints"]) // 2, :3, 3].round(1)
    post = f"[cell.obstacles.post]\nat_mm = [{x}, {y}, {z / 2 + 100}]\nsize_mm = [60, 60, {z + 200}]"
    blocked = replayed(tmp_path, planned, shop=shop(tmp_path, post, cell))
    assert blocked.complete
    assert blocked.seconds > clear.seconds
    # The old path would hit it, which also shows that the replay can fail.
    after, stale = blocked.trajectories(), copy.deepcopy(before)
    stale["kits"][stale["furniture"]] = after["kits"][after["furniture"]]
    assert any("into the obstacle 'post'" in fault for fault in Replay(tmp_path, stale).faults())


def test_the_replay_finds_a_tool_in_the_work_a_slipped_grasp_and_a_hasty_joint(tmp_path):
    exported = replayed(tmp_path, made(tmp_path, [PLATE, PEG]), shop="gantry-cell").trajectories()
    insert = [motion for motion in exported["motions"] if motion["kind"] == "insert"][-1]
    insert["joints"] = [[x, y, z + 0.04] for x, y, z in insert["joints"]]
    insert["times"] = [time / 20 for time in insert["times"]]
    faults = " ".join(Replay(tmp_path, exported).faults())
    assert all(text in faults for text in ("into plate", "peg jumps", "arm 0 jumps", "too fast", "accelerates"))


@pytest.mark.parametrize("cell", ["gantry-cell", "six-axis-cell"])
def test_a_magazine_out_of_reach_is_reported(cell, tmp_path):
    far = shop(tmp_path, "[cell.magazines.parts]\nat_mm = [-450, -2500, 280]", cell)
    result = simulate(made(tmp_path, [PLATE, Placed("block", box((20, 50), (-10, 10), (0, 20)))]), shop=far, keep=0)
    assert not result.complete
    failures = {(step["failure"]["cause"], step["failure"]["text"]) for step in result.document()["steps"]}
    assert failures == {("out of reach", "the magazine 'parts' is out of the arm's reach")}


def test_a_public_robot_builds_a_product(tmp_path):
    ur5 = """remove = ["cell.second_arm"]
        [cell.arm]
        urdf = "package://example-robot-data/robots/ur_description/urdf/ur5_robot.urdf"
        flange = "tool0"
        at_mm = [-500, 0, 200]
        home = [0, -100, 80, -70, -90, 0]
        changer_mm = [-550, 450, 600]
        [cell.magazines]
        parts = { at_mm = [-250, -420, 280] }
        fasteners = { at_mm = [-250, 420, 280] }"""
    result = replayed(tmp_path, made(tmp_path, [PLATE, PEG]), shop=shop(tmp_path, ur5))
    assert result.complete
    assert result.trajectories()["arms"][0]["joints"][:2] == ["shoulder_pan_joint", "shoulder_lift_joint"]


def overhang(tmp_path):
    """A plank that tips off its table until a weight is put on its inner end."""
    table = Placed("table", box((-150, 0), (-60, 60), (-40, 0)))
    parts = [
        table,
        Placed("plank", box((-40, 100), (-15, 15), (0, 6))),
        Placed("weight", box((-40, -5), (-20, 20), (6, 56))),
    ]
    found = made(tmp_path, parts, 'base = "table"\n[[before]]\nfirst = "plank"\nthen = "weight"')
    return replace(found, plan=replace(found.plan, steps=tuple(replace(s, up=(0, 0, 1)) for s in found.plan.steps)))


def test_the_second_arm_holds_what_would_fall_until_it_is_safe(tmp_path):
    result = replayed(tmp_path, overhang(tmp_path))
    assert result.complete
    assert [step["held"] for step in result.document()["steps"]] == [[], ["plank"], []]
    order = [(each["arm"], each["kind"], each["step"]) for each in result.trajectories()["motions"]]
    first_lets_go = max(at for at, each in enumerate(order) if each == (0, "release", 0))
    assert order.index((1, "hold", 0)) < first_lets_go < order.index((0, "insert", 1)) < order.index((1, "release", 1))


def test_without_a_second_arm_what_would_fall_is_named(tmp_path):
    result = simulate(overhang(tmp_path), shop=shop(tmp_path, 'remove = ["cell.second_arm"]'), keep=0)
    assert not result.complete
    assert [step["unheld"] for step in result.document()["steps"]] == [[], ["plank"], []]


def well():
    """A block at the foot of a chimney, which a rod could push home but which is deeper than any gripper reaches."""
    chimney = box((-20, 20), (-20, 20), (0, 160)) - box((-8, 8), (-8, 8), (-1, 161))
    floor = Placed("floor", box((-120, 120), (-120, 120), (-12, 0)))
    return [floor, Placed("chimney", chimney), Placed("small block", box((-6, 6), (-6, 6), (0, 8)))]


def test_a_step_with_no_room_is_named_with_its_blocker(tmp_path):
    rules = 'base = "floor"\n[[before]]\nfirst = "chimney"\nthen = "small block"'
    result = replayed(tmp_path, made(tmp_path, well(), rules), shop="gantry-cell", keep=2)
    (failed,) = [step for step in result.document()["steps"] if not step["done"]]
    assert (failed["id"], failed["failure"]["cause"], failed["failure"]["blockers"][0]) == (
        "small-block",
        "no room",
        "chimney",
    )
    # The user's rule is not given up to get round it.
    assert all(run["steps_done"] == 1 for run in result.document()["ranked"])


def test_a_failure_becomes_a_rule_and_the_planner_tries_again(tmp_path):
    """The planner drives both screws after the tower, to save a tool change. Only the cell knows its driver is fat."""
    floor = box((-40, 110), (-35, 35), (-12, 0)) - rod(4, (-11, 1)) - rod(4, (-11, 1), x=90)
    tower = box((-30, 30), (-30, 30), (0, 150)) + box((0, 100), (-10, 10), (0, 3))
    tower -= box((-20, 20), (-20, 20), (-1, 151)) + rod(4.5, (-1, 4), x=90)
    screws = [Placed("inner screw", screw(4, 8)), Placed("outer screw", screw(4, 10), at(90, 0, 3))]
    fat = '[cell.arm]\ngrippers = ["jaws", "driver"]\n[cell.grippers.driver]\nbody_diameter_mm = 60'
    planned = made(tmp_path, [Placed("floor", floor), Placed("tower", tower), *screws], 'base = "floor"', "gantry-cell")
    result = replayed(tmp_path, planned, shop=shop(tmp_path, fat, "gantry-cell"), keep=1)
    assert result.complete
    assert [step["id"] for step in result.document()["ranked"][-1]["failures"]] == ["inner-screw"]
    (rule,) = read_constraints(tmp_path / "cell.constraints.toml").rules.before
    assert (rule.first, rule.then) == (("inner-screw",), ("tower",))
    assert [step.id for step in result.plan.steps] == ["inner-screw", "tower", "outer-screw"]


def test_a_piece_beyond_the_payload_is_refused_with_its_weight(tmp_path):
    parts = [Placed("slab", box((-150, 150), (-150, 150), (-100, 0))), Placed("block", box((0, 20), (0, 20), (0, 20)))]
    base, step = simulate(made(tmp_path, parts, 'base = "slab"'), keep=0).document()["steps"]
    assert base["failure"]["text"] == "it weighs 24.3 kg, and the arm carries 10 kg"
    assert step["done"]


def test_a_tight_insertion_gets_a_check_and_a_retry(tmp_path):
    tight = replayed(tmp_path, made(tmp_path, [PLATE, Placed("peg", rod(10.3, (-6, 25)))]), shop="gantry-cell")
    (check,) = [motion for motion in tight.trajectories()["motions"] if motion["kind"] == "check"]
    assert [motion["kind"] for motion in check["retry"]] == ["back out", "insert", "check"]
    document = tight.document()
    extra = document["steps"][1]["jamming"]["chance"] * sum(motion["seconds"] for motion in check["retry"])
    assert document["expected_seconds"] == pytest.approx(document["seconds"] + extra, abs=0.02)
    easy = simulate(made(tmp_path, [PLATE, Placed("peg", rod(9, (-6, 25)))]), shop="gantry-cell", keep=0)
    assert "check" not in kinds(easy)


def test_the_table_has_the_same_motion_and_a_seed_gives_the_same_run(tmp_path):
    planned = made(tmp_path, [PLATE, PEG])
    wall = shop(tmp_path, "[cell.obstacles.wall]\nat_mm = [-200, -300, 450]\nsize_mm = [200, 20, 900]")
    result = replayed(tmp_path, planned, shop=wall)
    exported = json.loads((tmp_path / "trajectories.json").read_text())
    assert exported == json.loads(json.dumps(simulate(tmp_path, shop=wall, keep=0).trajectories()))
    with (tmp_path / "trajectories.csv").open(encoding="utf-8-sig") as stream:
        rows = list(csv.DictReader(stream))
    times, waist = (np.array([float(row[key]) for row in rows]) for key in ("seconds", "arm.waist"))
    assert (np.diff(times) > 0).all()
    assert (times[0], times[-1]) == (0, pytest.approx(result.seconds))
    for motion in exported["motions"]:
        assert np.interp(motion["start"], times, waist) == pytest.approx(motion["arms"][0]["joints"][0], abs=1e-5)
