"""The user's own rules."""

import pytest
from kit import Placed, at, box, rod
from plan_checks import joining, line_of, planned, step_of

from buildorder import InputError
from buildorder.messages import say
from buildorder.report.manual.groups import joins_of

BLOCK = box((0, 10), (0, 10), (0, 10))
PARTS = [
    Placed(
        "Tray",
        box((-10, 90), (-10, 50), (-5, 25)) - box((-5, 45), (-5, 45), (0, 26)) - box((50, 91), (-11, 51), (0, 26)),
    ),
    Placed("cell", rod(14, (0, 20)), at(20, 20)),
    Placed("lid", box((-10, 50), (-10, 50), (25, 28))),
    Placed("knob", rod(10, (28, 36)), at(20, 20)),
    Placed("left block", BLOCK, at(60, 0), ("blocks",)),
    Placed("right block", BLOCK, at(60, 30), ("blocks",)),
]


@pytest.mark.parametrize(
    ("first", "then"), [("left-block", "right-block"), ("right-block", "left-block"), ("knob", "left-block")]
)
def test_one_part_before_another(first, then):
    plan = planned(PARTS, rules=f'[[before]]\nfirst = "{first}"\nthen = "{then}"')
    assert joining(plan, first, "tray") < joining(plan, then, "tray")
    assert not plan.conflicts


def test_the_base_a_direction_and_what_is_left_out():
    plan = planned(PARTS, rules='base = "LID"\nleave_out = "left*"\n[[direction]]\nparts = "right block"\nfrom = "+x"')
    assert "lid" in plan.steps[-1].onto
    assert any(step.onto == ("lid",) for step in plan.steps)
    assert [(entry.part, entry.reason) for entry in plan.left_out] == [("left-block", "user")]
    assert line_of(next(step for step in plan.steps if step.moving == ("right-block",))) == (1, 0, 0)


def test_a_unit_has_no_steps_and_a_subassembly_has_its_own():
    unit = planned(PARTS, rules='[[unit]]\nparts = ["lid", "knob"]\nname = "cover"')
    assert [(each.reason, each.name) for each in unit.units] == [("user", "cover")]
    assert not any(join.fastens for join in joins_of(unit))
    assert [say(item.bought_message) for item in unit.items if item.kind == "unit"] == [
        "the constraints make it one unit"
    ]
    apart = planned(PARTS, rules='[[subassembly]]\nparts = ["lid", "knob"]\nname = "cover"')
    assert [(each.name, set(each.parts)) for each in apart.subassemblies] == [("cover", {"lid", "knob"})]
    assert len(apart.steps) == len(unit.steps) + 1 == 5


def test_extra_operations_follow_their_parts_and_are_timed():
    rules = '[[operation]]\nname = "cure"\nafter = "blocks"\n[[operation]]\nname = "sing"\nafter = "cell"\nseconds = 7'
    plain, plan = planned(PARTS), planned(PARTS, rules=rules)
    assert plan.seconds == pytest.approx(plain.seconds + 600 + 7)
    last = max(joining(plan, block, "tray") for block in ("left-block", "right-block"))
    assert [extra.name for extra in plan.steps[last].extras] == ["cure"]
    assert step_of(plan, "cell").extras[0].name == "sing"


def before(*pairs):
    return "".join(f'[[before]]\nfirst = "{first}"\nthen = "{then}"\n' for first, then in pairs)


def test_a_cycle_is_reported_without_the_rules_that_are_not_in_it():
    plan = planned(
        PARTS,
        rules=before(("left block", "right block"), ("cell", "lid"), ("right block", "knob"), ("knob", "left block")),
    )
    assert [[rule.split(":")[0] for rule in conflict] for conflict in plan.conflicts] == [
        [f"rules.toml, line {n}" for n in (1, 7, 10)]
    ]
    assert len(plan.steps) == 5


def test_rules_that_the_geometry_forbids_are_reported():
    plan = planned(PARTS[:3] + PARTS[4:], rules=before(("Tray", "cell"), ("left block", "lid"), ("lid", "cell")))
    assert plan.conflicts == (("rules.toml, line 7: lid before cell",),)


def test_a_name_that_a_new_revision_lacks_is_a_warning():
    plan = planned(PARTS, rules=before(("knobb", "cell")))
    assert any("line 2" in warning and "'knob'" in warning for warning in plan.warnings)
    assert plan.complete


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ('[[befor]]\nfirst = "a"', "line 1.*'before'"),
        ('[[direction]]\nparts = "lid"\nfrom = "up"', "line 3.*not a direction"),
        ('[[before]]\nfirst = "lid"', "then.*missing"),
        ('leave_out = "*"', "every part"),
        ('[[operation]]\nname = "glew"\nafter = "lid"', "'glue'"),
        ("format = 2", "Upgrade"),
    ],
)
def test_mistakes_are_refused_with_their_place(rules, words):
    with pytest.raises(InputError, match=words):
        planned(PARTS, rules=rules)
