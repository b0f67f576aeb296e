"""The AND/OR graph, what to build next, service, and replaying an edited plan."""

import json
import math
from functools import cache
from itertools import combinations

import kit
import pytest
from kit import Placed, at, box, rod, screw
from plan_checks import planned

import buildorder
from buildorder.api.assembly.building import next_joins, verify
from buildorder.api.assembly.trees import TreeCount, assembly_trees
from buildorder.report.glb import parts_glb

CORNERS = [(x, y) for x in (-24, 24) for y in (-24, 24)]


@cache
def boxed():
    """A cell in a case, under a lid that has four screws and carries a knob."""
    case = box((-30, 30), (-30, 30), (-30, 0)) - rod(24, (-25, 1))
    lid, shank = box((-30, 30), (-30, 30), (0, 3)) - rod(2.5, (-1, 4)), screw(3, 10)
    for x, y in CORNERS:
        case, lid = case - rod(2.5, (-9, 1), x, y), lid - rod(3.4, (-1, 4), x, y)
    parts = [Placed("case", case), Placed("lid", lid), Placed("cell", rod(24, (-25, -5)))]
    parts += [Placed("knob", kit.tube(3.4, 16, (3, 9))), Placed("knob screw", screw(3, 8.5), at(z=9))]
    return kit.product([*parts, *(Placed("screw", shank, at(x, y, 3)) for x, y in CORNERS)])


def glb(folder, product):
    (folder / "model.glb").write_bytes(parts_glb(product))
    return folder / "model.glb"


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("boxed")
    return buildorder.plan(glb(folder, boxed())).write(folder / "out").parent


def test_the_toy_car_has_the_published_graph(tmp_path):
    (tmp_path / "rules.toml").write_text('[[unit]]\nparts = "Body and top"')
    trees = assembly_trees(buildorder.example("toy_car"), constraints=tmp_path / "rules.toml")
    assert (trees.distinct, trees.merged) == (TreeCount(True, 35, "184"), TreeCount(True, 13, "14"))
    assert len(trees.cheapest) == 6


def test_a_stack_has_catalan_many_trees(tmp_path):
    stack = [Placed(f"plate {n}", box((0, 60 - 5 * n), (0, 40), (5 * n, 5 * n + 5))) for n in range(6)]
    trees = assembly_trees(glb(tmp_path, kit.product(stack)))
    assert trees.distinct == trees.merged == TreeCount(True, 21, str(math.comb(10, 5) // 6))


def test_parts_that_all_touch_have_the_trees_of_brute_force(tmp_path):
    quarters = [Placed(f"q{n}", box((0, 20), (0, 20 + n), (0, 9)), at(turn=(0, 0, 90 * n))) for n in range(4)]

    @cache
    def trees(parts):
        halves = [frozenset(half) for size in range(1, len(parts)) for half in combinations(parts, size)]
        return sum(trees(half) * trees(parts - half) for half in halves) // 2 or 1

    found = assembly_trees(glb(tmp_path, kit.product([Placed("floor", box((-30, 30), (-30, 30), (-5, 0))), *quarters])))
    assert found.distinct.trees == str(trees(frozenset(range(5)))) == "105"


def test_the_lid_waits_for_the_cell_but_the_knob_need_not(written):
    result = next_joins(written, missing=["cell"])
    assert [({*join.moving, *join.onto}, join.fasteners) for join in result.joins] == [
        ({"knob", "lid"}, ("knob-screw",))
    ]
    assert result.waiting_for == ("cell",)


def test_a_join_waits_for_its_screws_and_builds_on_what_is_done(written):
    assert not next_joins(written, have=["lid, knob"], done=["case", "cell"]).joins
    (join,) = next_joins(written, have=["lid", "screw"], done=["case,cell"]).joins
    assert (join.moving, set(join.onto), len(join.fasteners)) == (("lid",), {"case", "cell"}, 4)


def test_a_lid_that_went_on_too_early_is_reported(written):
    assert "cell" in next_joins(written, done=["case", "lid", "screw"]).stuck


def test_an_unknown_part_is_refused_with_the_nearest(written):
    with pytest.raises(buildorder.InputError, match="'knob'"):
        next_joins(written, have=["knobb"])


def test_to_reach_the_cell_the_lid_comes_off_with_its_knob():
    plan = planned(boxed(), remove="cell")
    assert len(plan.steps) == 6
    assert [set(unit.parts) for unit in plan.units] == [{"lid", "knob", "knob-screw"}]
    assert len(planned(boxed(), remove="knob").steps) == 2


def edited(written, folder, change):
    document = json.loads((written / "plan.json").read_bytes())
    change(document["steps"])
    (folder / "plan.json").write_text(json.dumps(document))
    (folder / "parts.glb").write_bytes((written / "parts.glb").read_bytes())
    return verify(folder).faults


def moving(steps, part):
    return next(step for step in steps if step["moving"] == [part])


def test_verify_accepts_the_plan_and_a_harmless_reordering(written, tmp_path):
    assert verify(written / "plan.json").faults == ()
    assert edited(written, tmp_path, lambda steps: steps.append(steps.pop(steps.index(moving(steps, "screw.1"))))) == ()


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda steps: steps.append(steps.pop(steps.index(moving(steps, "cell")))), "cell runs into lid"),
        (lambda steps: moving(steps, "cell")["path"][0][0].__setitem__(3, 200), "cell runs into case"),
        (lambda steps: moving(steps, "lid")["path"][0][2].__setitem__(3, -1), "does not start clear"),
        (lambda steps: steps.remove(moving(steps, "screw.2")), "no step fits screw.2"),
        (lambda steps: steps.append(moving(steps, "screw.2")), "fitted twice"),
    ],
)
def test_verify_names_what_an_edit_broke(written, tmp_path, change, fault):
    assert any(fault in each for each in edited(written, tmp_path, change))


def test_verify_refuses_a_step_that_names_no_part_of_the_plan(written, tmp_path):
    with pytest.raises(buildorder.InputError, match="'sell'"):
        edited(written, tmp_path, lambda steps: moving(steps, "cell").update(moving=["sell"]))


def test_verify_follows_a_subassembly_that_is_larger_than_what_it_goes_onto(tmp_path):
    (tmp_path / "rules.toml").write_text('base = "case"\nleave_out = "cell"\n[[subassembly]]\nparts = ["lid", "knob"]')
    result = buildorder.plan(glb(tmp_path, boxed()), constraints=tmp_path / "rules.toml")
    assert result.plan.subassemblies
    assert verify(result.write(tmp_path / "out").parent).faults == ()


def test_a_graph_that_is_too_large_gives_lower_bounds(tmp_path):
    pegs = [Placed(f"peg {n}", rod(4, (0, 5 + n), 7 * n)) for n in range(30)]
    trees = assembly_trees(
        glb(tmp_path, kit.product([Placed("rail", box((-9, 220), (-9, 9), (-5, 0))), *pegs])), time_limit=1
    )
    assert not trees.distinct.exact
    assert 1 <= int(trees.distinct.trees) < math.factorial(30)
    assert not trees.cheapest
