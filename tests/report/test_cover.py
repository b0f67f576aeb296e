from dataclasses import replace

import pytest
from report.handmade import beam, gearbox
from report.reading import read, text

from buildorder.messages import say
from buildorder.messages.quantities import order_count
from buildorder.model.message import Parts, message
from buildorder.model.plan import Operation, OrderCount, Unit


def test_the_cover_says_what_is_doubtful():
    product, plan = gearbox()
    plan = replace(
        plan,
        unit="cm",
        unit_origin="assumed",
        warnings=("A file is missing.",),
        units=(Unit(("lid", "base"), "locked", "lid", "they are modelled in the same place"),),
        conflicts=(("lid before base", "base before lid"),),
    )
    assert [text(line) for line in read((product, plan)).find_class("cautions")[0].iter("li")] == [
        "These pages treat the 2 parts of the lid and the base as one piece: they are modelled in the same place.",
        "The rule “base before lid” was given up: no order was found that keeps it together with “lid before base”.",
        "Left out, lying apart from the product: the jig.",
        "The model states no unit, so cm was assumed. Check a size against a real part.",
        "A file is missing.",
    ]


def test_a_left_out_part_is_mentioned_once():
    product, plan = gearbox()
    warning = message("plan-left-out", gap_mm=150, parts=Parts(("jig",)))
    document = read((product, replace(plan, warnings=(say(warning),), warning_messages=(warning,))))
    assert text(document.find_class("cautions")[0]).count("jig") == 1


def test_what_was_checked_is_counted_from_the_steps():
    product, plan = beam(pins=3)
    verdicts = "passed", "failed", "passed"
    steps = [
        replace(step, checks=(("collision", "passed"), ("access", verdict)))
        for step, verdict in zip(plan.steps, verdicts, strict=True)
    ]
    document = read((product, replace(plan, steps=tuple(steps))))
    collisions, access, gravity = map(text, document.get_element_by_id("checked").iter("dd"))
    assert collisions.startswith("3 joins passed On points")
    assert access.startswith("2 joins passed 1 join failed")
    assert access.endswith("See step 2.")
    assert gravity == "3 joins not checked"
    assert "access: failed Gravity: not checked" in text(document.get_element_by_id("step-2"))


@pytest.mark.parametrize(("proved", "claim"), [(True, "is quicker (proved)"), (False, "takes less than 1 min 30 s")])
def test_times_are_broken_down_and_marked_as_estimates(proved, claim):
    product, plan = beam(pins=2)
    timed = ("place", 0, 7), ("assemble", 0, 4), ("tool_change", 1, 5), ("assemble", 1, 6), ("cure", 1, 80)
    plan = replace(
        plan,
        operations=tuple(Operation(kind, step, seconds=seconds) for kind, step, seconds in timed),
        seconds=102,
        lower_bound_seconds=90.9,
        order_proved=proved,
        shop="bench",
        cost=1.5,
        currency="EUR",
        orders=OrderCount(True, "2", "2", "2"),
    )
    document = read((product, plan))
    assert text(document.get_element_by_id("times")) == (
        "Estimated time 1 min 42 s about 1.50 EUR shop: bench "
        "Placing parts 10 s Tool changes 5 s Setting up 7 s Cure 1 min 20 s"
    )
    assert [text(time) for time in document.find_class("time")] == ["about 7 s", "about 1 min 35 s"]
    assert claim in text(document)
    assert "Possible orders: 2 (exact)" in text(document)


def test_proved_bounds_are_rounded_outwards():
    bounded = OrderCount(False, None, "1239" + "0" * 20, "1991" + "0" * 5000)
    assert say(order_count(bounded)) == "1.23e23 to 2.00e5003 (proved)"
    assert say(order_count(OrderCount(True, *["9996" + "0" * 20] * 3))) == "1.00e24 (exact, shown rounded)"
