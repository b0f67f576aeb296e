"""Plans written by hand, so that timing is tested apart from the planner."""

import json

from buildorder.api.shop import shop
from buildorder.formats.plan_json import plan_text
from buildorder.model.plan import Facts, Plan, PlanPart, Step
from buildorder.sequencing.timing import time_steps

UP, DOWN = (0.0, 0.0, 1.0), (0.0, 0.0, -1.0)


def joined(base, *joins):
    """Each join is (parts, kind, comes from, up, after)."""
    onto, steps = (base,), []
    for parts, kind, comes_from, up, after in joins:
        moving = tuple(parts.split("+"))
        steps.append(Step(moving, onto, (), up, id=parts, after=after, facts=Facts(kind, comes_from=comes_from)))
        onto += moving
    return steps


def boards(nuts_up=DOWN):
    """The published best plan."""
    planks = [(f"board {n}", "part", UP, UP, ()) for n in (2, 3, 4)]
    bolts = [(f"bolt {n}", "bolt", UP, UP, ("board 2", "board 3", "board 4")) for n in range(1, 5)]
    nuts = [(f"nut {n}", "nut", DOWN, nuts_up, (f"bolt {n}",)) for n in range(1, 5)]
    return joined("board 1", *planks, *bolts, *nuts)


def document(steps, shop_name):
    timed = time_steps(steps, shop(shop_name))
    plan = Plan(
        "test",
        "",
        "mm",
        "",
        0.1,
        tuple(PlanPart(part, part) for part in sorted({part for step in steps for part in step.moving + step.onto})),
        (),
        (),
        (),
        (),
        (),
        timed.steps,
        timed.operations,
        (),
        timed.seconds,
        shop=shop_name,
    )
    return json.loads(plan_text(plan))


def saved(tmp_path, plan):
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    return tmp_path / "plan.json"
