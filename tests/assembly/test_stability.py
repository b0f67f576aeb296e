"""Gravity, against closed forms."""

import numpy as np
import pytest
from kit import Placed, at, bolt, box, nut, product, rod
from plan_checks import planned

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.gravity import GravityCheck
from buildorder.assembly.feasibility.tool_access import ToolSizes
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.stated import Stated, StatedBond
from buildorder.assembly.parts.survey import survey_product
from buildorder.geometry.statics import GROUND, Bearing, Mass, falling
from buildorder.runtime.progress import Stages

UP = np.array([0.0, 0.0, 1.0])
LENGTH = 100
TABLE = Placed("a table", box((-300, 0), (-40, 40), (-20, 0)))


def fallen(parts, up=UP, friction=0.3):
    survey = survey_product(product(parts), 0, Stages())
    everything = (1 << len(parts)) - 1
    graph = LiaisonGraph(survey, [], stated=Stated(bonds=[StatedBond(everything, everything, None)]))
    gravity = GravityCheck(MotionChecks(survey, graph, ToolSizes()), friction)
    return gravity.falls(everything, everything, 1, up, lifted=True)


@pytest.mark.parametrize("count", [1, 2, 4])
@pytest.mark.parametrize("share", [0.93, 1.07])
def test_a_stack_overhangs_by_half_the_harmonic_sum(count, share):
    block = box((-LENGTH, 0), (-15, 15), (0, 10))
    edges = np.cumsum([share * LENGTH / (2 * above) for above in range(count, 0, -1)])
    stack = [Placed("block", block, at(edge, 0, 10 * level)) for level, edge in enumerate(edges)]
    assert bool(fallen([TABLE, *stack])) == (share > 1)


@pytest.mark.parametrize("friction", [0.2, 0.5])
@pytest.mark.parametrize("heading", [0, 37])
@pytest.mark.parametrize("share", [0.95, 1.05])
def test_a_block_slides_when_the_slope_passes_the_friction(friction, heading, share):
    slope = share * friction
    up = np.array([slope * np.cos(np.radians(heading)), slope * np.sin(np.radians(heading)), 1])
    block = Placed("block", box((-100, -60), (-20, 20), (0, 10)))
    assert bool(fallen([TABLE, block], up / np.linalg.norm(up), friction)) == (share > 1)


@pytest.mark.parametrize("share", [0.93, 1.07])
def test_a_tall_block_tips_when_the_slope_passes_its_width_over_its_height(share):
    up = np.array([share * 20 / 80, 0, 1])
    block = Placed("block", box((-100, -80), (-20, 20), (0, 80)))
    assert bool(fallen([TABLE, block], up / np.linalg.norm(up), friction=0.9)) == (share > 1)


def test_a_pin_stays_in_its_hole_until_the_work_is_upside_down():
    parts = [Placed("a plate", box((-30, 30), (-30, 30), (-30, 0)) - rod(8, (-20, 1))), Placed("pin", rod(8, (-20, 5)))]
    assert [bool(fallen(parts, np.array(up, dtype=float))) for up in ((0, 0, 1), (1, 0, 0), (0, 0, -1))] == [
        False,
        False,
        True,
    ]


def test_no_bolt_is_turned_upside_down_before_it_has_its_nut():
    places = [(x, y) for x in (-20, 20) for y in (-20, 20)]
    base, lid = box((-40, 40), (-40, 40), (-8, 0)), box((-30, 30), (-30, 30), (0, 4))
    for x, y in places:
        base, lid = base - rod(6.6, (-9, 9), x, y), lid - rod(6.6, (-9, 9), x, y)
    shank, ring = bolt(6, 20), nut(6)
    fasteners = [
        Placed(name, solid, at(x, y, z))
        for x, y in places
        for name, solid, z in (("bolt", shank, 4), ("nut", ring, -8))
    ]
    plan = planned([Placed("base", base), Placed("lid", lid), *fasteners])
    loose = 0
    for step in plan.steps:
        assert not loose or step.up[2] > -0.5
        loose += step.moving[0].startswith("bolt") - step.moving[0].startswith("nut")
    assert all(("gravity", "passed") in step.checks for step in plan.steps)


def test_a_part_that_would_fall_off_is_fixed_unless_the_user_says_that_nothing_holds_it():
    cube, pad = box((-20, 20), (-20, 20), (-20, 20)), box((-5, 5), (-5, 5), (20, 23))
    parts = [Placed("cube", cube), *(Placed("pad", pad, at(turn=(0, turn, 0))) for turn in (0, 90, -90))]
    assert sorted(step.facts.attachment for step in planned(parts).steps) == ["fix", "fix", "rests"]
    plan = planned([parts[0], *parts[2:]], rules='[[attachment]]\nparts = "pad"\nkind = "none"')
    (step,) = [step for step in plan.steps if ("gravity", "failed") in step.checks]
    assert "the pad" in step.notes[0]


def test_a_body_does_not_hang_by_squeezing_walls_that_lean_over_it():
    def falls(rise):
        normals = np.array([[1, 0, rise], [-1, 0, rise]]) / np.hypot(1, rise)
        walls = Bearing(0, GROUND, np.array([[-1.0, 0, 0], [1.0, 0, 0]]), normals)
        return falling([Mass(1.0, np.zeros(3), 1.0)], [walls], np.array([0.0, 0, 1]), 0.3)

    assert (falls(-0.1), falls(0.1)) == ([0], [])
