"""No order of a plan's joins beats its lower bound, by brute force."""

import random
from dataclasses import replace
from itertools import permutations, product

import kit
import pytest
from kit import Placed, at, box, screw
from plan_checks import planned

from buildorder.formats.shop_file import load_shop
from buildorder.sequencing.timing import time_steps

UPS = [tuple(float(sign * (axis == each)) for each in range(3)) for axis in range(3) for sign in (1, -1)]


def block_with_parts(seed):
    """A block with three or four parts on random faces: plugs in pockets, and screws."""
    choose = random.Random(seed)
    turns = choose.sample([(0, 0, 0), (180, 0, 0), (90, 0, 0), (-90, 0, 0), (0, 90, 0), (0, -90, 0)], 2)
    block, parts = box((-30, 30), (-30, 30), (-30, 30)), []
    for offset in (-18, -6, 6, 18)[: choose.choice((3, 4))]:
        pose = at(turn=choose.choice(turns)) @ at(offset, offset / 2, 30)
        if choose.random() < 0.5:
            name, solid, hole = "screw", screw(3, 6), kit.rod(2.5, (-7, 1))
        else:
            name, solid, hole = "plug", box((-2, 2), (-2, 2), (-4, 5)), box((-2.1, 2.1), (-2.1, 2.1), (-4, 1))
        block -= hole.transform(pose[:3])
        parts.append(Placed(name, solid, pose))
    return [Placed("block", block), *parts]


def allowed_orders(steps):
    for order in permutations(steps):
        place = {step.id: number for number, step in enumerate(order)}
        if all(place[other] < place[step.id] for step in order for other in step.after):
            onto, restated = steps[0].onto, []
            for step in order:
                restated.append(replace(step, onto=onto))
                onto += step.moving
            yield restated


@pytest.mark.parametrize("shop", ["manual-bench", "reference-cell"])
@pytest.mark.parametrize("seed", range(4))
def test_no_order_and_no_way_up_beats_the_bound(seed, shop):
    plan, loaded = planned(block_with_parts(seed), shop=shop, replay=False), load_shop(shop)
    assert plan.complete and not plan.subassemblies
    times = [
        time_steps([replace(step, up=up or step.up) for step in order], loaded).seconds
        for order, up in product(allowed_orders(plan.steps), [None, *UPS])
    ]
    assert plan.lower_bound_seconds <= min(times) + 0.005
    assert plan.order_proved == (plan.lower_bound_seconds == plan.seconds)
