"""Timing, kinematics and jamming, against closed forms."""

import numpy as np
import pytest
from kit import Placed, box, product, rod
from manifold3d import Manifold

from buildorder.api.assembly.planning import PlanJob
from buildorder.assembly.queries.stored_plan import checks_as_planned, gravity_as_planned, survey_as_planned
from buildorder.formats.shop_file import load_shop
from buildorder.model.cell import Arm
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages
from buildorder.simulation.cell import jamming
from buildorder.simulation.cell.product import CellProduct
from buildorder.simulation.cell.robot import Robot
from buildorder.simulation.cell.timing import timed

SHOP = load_shop("six-axis-cell")
CELL = SHOP.cell
SIGMA = np.sqrt(2 * 0.05**2 + 0.1**2 + 2 * 0.1**2 + 2 * 0.025**2) / 3
"""The arm and the carrier; the grip; the places and the radii of both parts."""
UP = np.array([0.0, 0.0, 1.0])


@pytest.mark.parametrize(("distance", "seconds"), [(3.0, 3 / 2 + 2 / 8), (0.18, 2 * np.sqrt(0.18 / 8))])
def test_a_move_takes_as_long_as_its_slowest_joint(distance, seconds):
    times, _ = timed(np.array([[0, 0], [distance, distance / 10]]), np.array([2.0, 2.0]), np.array([8.0, 8.0]))
    assert times[-1] == pytest.approx(seconds)


def test_a_tight_curve_is_slowed_to_keep_the_accelerations():
    angles = np.linspace(0, 2 * np.pi, 40)
    times, values = timed(0.05 * np.column_stack([np.cos(angles), np.sin(angles)]), np.full(2, 5.0), np.full(2, 2.0))
    assert 1.0 < np.abs(np.diff(values, 2, axis=0)).max() / times[1] ** 2 <= 2.01


def test_inverse_kinematics_finds_reachable_poses_within_the_limits():
    robot, random = Robot("arm", CELL.arm), np.random.default_rng(0)
    assert robot.flange(np.zeros(6))[:3, 3] == pytest.approx([-750, 0, 450 + 600 + 600 + 90])
    for values in random.uniform(0.8 * robot.low, 0.8 * robot.high, (20, 6)):
        found = next(robot.solutions(robot.flange(values), robot.home, 0))
        assert robot.flange(found) == pytest.approx(robot.flange(values), abs=0.01)
        assert (robot.low <= found).all() and (found <= robot.high).all()


def test_an_endless_joint_a_visual_shape_and_a_finger_off_the_chain(tmp_path):
    shape = '<visual><geometry><sphere radius="0.02"/></geometry></visual>'
    limit = '<limit lower="0" upper="0.3" velocity="1" effort="1"/>'
    joints = [("a", "b", "continuous", "0 0 0.1"), ("b", "c", "prismatic", "0.2 0 0"), ("c", "d", "prismatic", "0 0 0")]
    text = "".join(f'<link name="{name}">{shape}</link>' for name in "abcd")
    for parent, child, kind, place in joints:
        text += f"""<joint name="to {child}" type="{kind}"><parent link="{parent}"/><child link="{child}"/>
            <origin xyz="{place}"/><axis xyz="0 0 -1"/>{limit}</joint>"""
    (tmp_path / "own.urdf").write_text(f'<robot name="own">{text}</robot>', encoding="utf-8-sig")
    robot = Robot("arm", Arm(urdf=str(tmp_path / "own.urdf"), flange="c"))
    assert (robot.names, len(robot.links)) == (["to b", "to c"], 4)
    assert robot.axes == pytest.approx(np.array([[0, 0, -1], [0, 0, -1]]))
    assert robot.flange(np.array([np.pi / 2, 0.05]))[:3, 3] == pytest.approx([0, -200, 50])


def risk(peg, hole):
    parts = [Placed("plate", box((-30, 30), (-30, 30), (-20, 0)) - hole), Placed("peg", peg)]
    result = PlanJob().run(product(parts), Stages(), Memo())
    survey = survey_as_planned(result.product, result.plan, SHOP, 0, Stages())
    checks = checks_as_planned(survey, result.plan, SHOP)
    work = CellProduct(survey, checks.graph, result.plan.fasteners, 2700)
    return jamming.estimate(work, work.piece(["peg"], gravity_as_planned(checks, result.plan)), ["plate"], UP, CELL)


@pytest.mark.parametrize("clearance", [0.06, 0.12, 0.2])
def test_a_plain_peg_misses_as_the_rayleigh_distribution_says(clearance):
    found = risk(rod(10, (-12, 10)), rod(10 + 2 * clearance, (-12, 1)))
    assert found.clearance_mm == pytest.approx(clearance, rel=0.03)
    assert found.chance == pytest.approx(np.exp(-((clearance / SIGMA) ** 2) / 2), rel=0.15)
    assert found.risky == (clearance < 0.2)


def test_a_key_in_a_slot_misses_as_drawn_errors_do():
    found = risk(box((-4, 4), (-10, 10), (-12, 10)), box((-4.1, 4.1), (-40, 40), (-12, 1)))
    drawn = np.abs(np.random.default_rng(0).normal(0, SIGMA, 200_000)) > 0.1
    assert found.chance == pytest.approx(drawn.mean(), rel=0.05)


@pytest.mark.parametrize("on_peg", [True, False])
def test_a_chamfer_on_either_part_leads_in(on_peg):
    peg, hole = rod(10, (-12, 10)), rod(10.1, (-12, 1))
    if on_peg:
        peg = rod(10, (-11.2, 10)) + Manifold.cylinder(0.8, 4.2, 5, 48).translate((0, 0, -12))
    else:
        hole += Manifold.cylinder(0.8, 5.05, 5.85, 48).translate((0, 0, -0.8))
    found = risk(peg, hole)
    assert found.lead_in_mm == pytest.approx(0.8, abs=0.06)
    assert not found.risky


def test_a_close_fit_wedges_in_spite_of_its_chamfer():
    peg = rod(40, (-11, 10)) + Manifold.cylinder(1, 19, 20, 48).translate((0, 0, -12))
    limit = (0.024 / 40) / 0.3 / (np.radians(0.2) / 3)
    assert risk(peg, rod(40.024, (-12, 1))).chance == pytest.approx(np.exp(-(limit**2) / 2), rel=0.1)


def test_a_block_against_one_wall_cannot_jam():
    assert risk(box((0, 10), (-10, 10), (-12, 10)), box((0, 40), (-40, 40), (-12, 1))) is None
