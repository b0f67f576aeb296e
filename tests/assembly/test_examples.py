"""Whole plans of the bundled models: published times, and what must not depend on pose or order."""

import random
from collections import Counter
from dataclasses import replace
from functools import cache

import kit
import numpy as np
import pytest
from plan_checks import faults, planned

import buildorder
from buildorder.cad import read_product
from buildorder.formats.shop_file import load_shop
from buildorder.sequencing.timing import time_steps


@cache
def model(name):
    return read_product(buildorder.example(name))


@cache
def plan_of(name):
    return planned(model(name))


@pytest.mark.parametrize(("name", "published"), [("boards", 87.5), ("mouse", 116.5)])
def test_the_reference_cell_matches_the_best_published_plans(name, published):
    plan = planned(model(name), shop="reference-cell")
    assert plan.complete
    assert plan.lower_bound_seconds <= plan.seconds <= published
    assert time_steps(plan.steps, load_shop("reference-cell")).seconds == plan.seconds


def test_the_mouse_is_stacked_in_its_base_which_locates_what_the_board_is_screwed_to():
    plan = plan_of("mouse")
    assert not plan.subassemblies
    assert not any(step.facts.hold or np.dot(step.facts.comes_from, step.up) < -0.5 for step in plan.steps[:-2])


def test_the_gearbox_is_built_as_it_was_designed():
    plan = plan_of("gearbox")
    assert Counter(fastener.kind for fastener in plan.fasteners) == {
        "screw": 14,
        "set_screw": 2,
        "nut": 4,
        "washer": 4,
        "pin": 4,
    }
    assert {each.name for each in plan.subassemblies} == {
        "Input shaft assembly",
        "Middle shaft assembly",
        "Output shaft assembly",
        "Hand crank",
        *("Front frame", "Rear frame"),  # with their bearings
        *("Input shaft", "Middle shaft", "Output shaft"),  # with their keys
    }
    assert [unit.reason for unit in plan.units] == ["bought", "bought"]
    assert all(("access", "passed") in step.checks for step in plan.steps)


@pytest.mark.parametrize("name", ["gearbox", "mouse", "toy_car"])
@pytest.mark.slow
def test_turning_and_shuffling_change_neither_fasteners_nor_the_number_of_steps(name):
    turned = kit.moved(model(name), kit.at(310, -75, 41, turn=(37, -61, 112)))
    shuffled = replace(turned, parts=tuple(random.Random(1).sample(turned.parts, len(turned.parts))))

    def essence(plan):
        found = {(f.part, f.kind, f.size, frozenset(f.holds), frozenset(f.threads_into)) for f in plan.fasteners}
        return found, len(plan.steps), plan.complete

    assert essence(planned(shuffled)) == essence(plan_of(name))


def test_equal_seeds_give_equal_plans():
    assert planned(model("mouse")) == plan_of("mouse")


@pytest.mark.usefixtures("shared")
def test_any_order_that_keeps_the_stated_precedence_is_free_of_collisions():
    plan, chance = plan_of("boards"), random.Random(0)
    assert not plan.subassemblies
    orders = set()
    for _ in range(3):
        steps, left = [], list(plan.steps)
        while left:
            done = {step.id for step in steps}
            step = chance.choice(
                [s for s in left if done.issuperset(s.after) and all(done & set(one) for one in s.after_any)]
            )
            left.remove(step)
            steps.append(replace(step, onto=steps[-1].onto + steps[-1].moving if steps else plan.steps[0].onto))
        orders.add(tuple(step.id for step in steps))
        assert faults(model("boards"), replace(plan, steps=tuple(steps))) == []
    assert len(orders) == 3


def test_like_subassemblies_are_marked_but_mirrored_ones_are_not():
    plate, long, short = kit.box((0, 40), (0, 20), (0, 5)), kit.rod(6, (5, 25)), kit.box((0, 4), (0, 4), (5, 9))
    parts = [kit.Placed("floor", kit.box((-20, 200), (-20, 60), (-9, 0)))]
    for number, y in enumerate((2, 2, 14)):
        seats = long.translate((8, 10, -3)) + short.translate((30, y, -3))
        for name, solid, x, across in (("plate", plate - seats, 0, 0), ("post", long, 8, 10), ("pad", short, 30, y)):
            parts.append(
                kit.Placed(name, solid, kit.at(60 * number + x, across, -3 * (name != "plate")), (f"unit {number}",))
            )
    by_name = {each.name: each for each in planned(parts).subassemblies}
    assert sorted(bool(by_name[name].same_as) for name in ("unit 0", "unit 1")) == [False, True]
    assert not by_name["unit 2"].same_as
