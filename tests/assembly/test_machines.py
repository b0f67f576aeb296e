"""Whole machines: copies are planned once, a flat list of parts is divided, and a knot spoils nothing else."""

from collections import Counter

import kit
import numpy as np
import pytest
from kit import Placed, at, box, rod, screw
from manifold3d import CrossSection
from plan_checks import faults, planned
from scipy.optimize import nnls

from buildorder.assembly.liaisons import branches, modules
from buildorder.assembly.planner import plan_assembly
from buildorder.assembly.selection import assembly_tree
from buildorder.assembly.settings import Settings
from buildorder.formats.shop_file import load_shop
from buildorder.geometry.statics import _left_over
from buildorder.runtime import progress
from buildorder.runtime.progress import Stages

HOUSING = box((-20, 20), (-12, 12), (0, 20)) - box((-8, 8), (-8, 8), (4, 21)) - rod(2.5, (10, 21), 14)
HOUSING -= rod(2.5, (-1, 6), -14)
LID = box((-20, 20), (-12, 12), (20, 23)) - rod(3.4, (19, 24), 14)
CORE, SCREW = box((-8, 8), (-8, 8), (4, 20)), screw(3, 10)


def machine(count, *, tree):
    """Closed housings on a deck, each turned by its own angle, and screwed on from below."""
    deck, parts = box((-40, 60 * count), (-40, 40), (-5, 0)), []
    for number in range(count):
        pose, within = at(60 * number, turn=(0, 0, 50 * number)), (f"unit {number}",) if tree else ()
        parts += [
            Placed(name, solid, pose, within) for name, solid in (("housing", HOUSING), ("core", CORE), ("lid", LID))
        ]
        parts += [Placed("screw", SCREW, pose @ at(14, 0, 23), within)]
        parts += [Placed("screw", SCREW, pose @ at(-14, 0, -5, turn=(180, 0, 0)))]
        deck -= rod(3.4, (-6, 1), *(pose @ (-14, 0, 0, 1))[:2])
    return [*parts, Placed("deck", deck)]


@pytest.fixture
def searched(monkeypatch):
    """The groups that are taken apart."""
    take_apart, groups = assembly_tree.take_apart, set()
    monkeypatch.setattr(
        assembly_tree, "take_apart", lambda *arguments: groups.add(arguments[1]) or take_apart(*arguments)
    )
    return groups


def test_turned_copies_of_a_subassembly_are_planned_once(searched):
    plan = planned(machine(5, tree=True))
    assert plan.complete
    assert [len(each.parts) for each in plan.subassemblies] == [4] * 5
    assert sum(group.bit_count() == 4 for group in searched) == 1


def test_a_copy_with_a_part_missing_is_planned_by_itself(searched):
    parts = machine(3, tree=True)
    del parts[1]
    assert planned(parts).complete
    assert {3, 4} <= {group.bit_count() for group in searched}


def test_a_large_machine_with_no_tree_is_divided_into_what_its_frame_carries(monkeypatch):
    for module in (branches, modules):
        monkeypatch.setattr(module, "MOST_SIDE_BY_SIDE", 20)
    plan = planned(machine(14, tree=False))
    names = [Counter(part.split(".")[0] for part in each.parts) for each in plan.subassemblies]
    assert names == [Counter(["housing", "core", "lid", "screw"])] * 14


@pytest.mark.parametrize("time_limit", [15, 30])
def test_a_knot_is_the_only_locked_unit_whatever_the_limit(time_limit):
    link = CrossSection.circle(1, 16).translate((8, 0)).revolve(32)
    knot = [Placed("link", link, at(30, 25, 1)), Placed("link", link, at(43.8, 25, 1, turn=(90, 0, 0)))]
    *parts, deck = machine(2, tree=True)
    product = kit.product([*parts, *knot, Placed("deck", deck.solid - box((34, 54), (22, 28), (-6, 1)))])
    plan = plan_assembly(product, Settings(load_shop(), time_limit=time_limit), Stages()).plan
    assert [unit.parts for unit in plan.locked] == [("link.1", "link.2")]
    assert len(plan.steps) == len(product.parts) - 2
    assert faults(product, plan) == []


def test_a_long_stage_says_how_far_it_has_come(monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    said = []
    plan_assembly(kit.product(machine(5, tree=True)), Settings(load_shop()), Stages(said.append))
    for stage in ("finding contacts", "taking apart"):
        percents = [news.wording.arguments["percent"] for news in said if news.startswith(f"{stage}, ")]
        assert len(percents) > 3
        assert percents == sorted(set(percents))


@pytest.mark.parametrize("seed", range(3))
def test_the_balance_of_forces_agrees_with_scipy(seed):
    random = np.random.default_rng(seed)
    for _ in range(30):
        bodies, count = random.integers(1, 8), random.integers(1, 300)
        rows = 6 * random.integers(0, bodies, (count, 2))
        forces = random.normal(size=(count, 2, 6)) + 2 * random.random() * random.normal(size=6)
        forces[rows[:, 0] == rows[:, 1], 1] = 0
        forces /= np.linalg.norm(forces, axis=(1, 2), keepdims=True)
        matrix, load = np.zeros((6 * bodies, count)), random.normal(size=6 * bodies)
        for column, side in np.ndindex(count, 2):
            matrix[rows[column, side] : rows[column, side] + 6, column] += forces[column, side]
        assert np.linalg.norm(_left_over(forces, rows, load)) == pytest.approx(nnls(matrix, load)[1], abs=1e-3)
