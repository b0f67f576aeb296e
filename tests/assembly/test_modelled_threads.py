"""Threads that are modelled in full: the part screws in, and never snaps."""

import kit
import numpy as np
import pytest
from kit import Placed, at, box, rod
from manifold3d import CrossSection
from plan_checks import joining, planned, step_of
from scipy.spatial.transform import Rotation

from buildorder.geometry.helices import helices
from buildorder.geometry.surface import Surface


def thread(diameter, lead, z, *, play=0.0):
    """With flanks of 30 degrees. A negative lead is left-handed, and `play` makes it larger, to cut a hole."""
    if lead < 0:
        return thread(diameter, -lead, z, play=play).mirror((0, 1, 0))
    angles, turns = np.arange(48) / 48, (z[1] - z[0]) / lead
    radii = diameter / 2 + play - lead * np.clip(0.866 * np.abs(2 * angles - 1) - 0.11, 0, 0.54)
    outline = radii[:, None] * np.column_stack([np.cos(2 * np.pi * angles), np.sin(2 * np.pi * angles)])
    solid = CrossSection([outline]).extrude(z[1] - z[0], round(48 * turns) - 1, 360 * turns)
    return solid.rotate((0, 0, 360 * z[0] / lead)).translate((0, 0, z[0]))


def jar(lead=3.0):
    neck = thread(40, lead, (30, 33)) + rod(50, (0, 30)) - rod(30, (2, 50))
    cap = rod(48, (30.5, 36)) - thread(40, lead, (27, 33), play=0.2)
    return [Placed("jar", neck), Placed("cap", cap)]


def advance_per_turn(step):
    path = np.array(step.path)[1:]
    angles = Rotation.from_matrix(path[1:, :3, :3] @ path[:-1, :3, :3].transpose(0, 2, 1)).as_rotvec()
    return -path[0, 2, 3] / angles[:, 2].sum() * 2 * np.pi


@pytest.mark.parametrize("lead", [0.5, 1.5, -2.0])
def test_the_lead_and_the_axis_of_a_thread_are_measured(lead):
    shape = kit.product([Placed("stud", thread(12, lead, (0, 8)).translate((5, -7, 0)))]).parts[0].shape
    found = max(helices(Surface(shape.vertices, shape.triangles), np.eye(3)[2]), key=lambda each: np.ptp(each.heights))
    assert found.lead == pytest.approx(lead, rel=2e-3)
    assert found.origin[:2] == pytest.approx([5, -7], abs=0.01)


def test_grooves_and_chamfers_are_no_thread():
    outline = [(0, 0), *((6 - number % 2, number) for number in range(12)), (0, 11)]
    shape = kit.product([Placed("barb", CrossSection([outline]).revolve(48))]).parts[0].shape
    assert not helices(Surface(shape.vertices, shape.triangles), np.eye(3)[2])


@pytest.mark.parametrize("lead", [3.0, -3.0], ids=["right hand", "left hand"])
def test_a_cap_is_screwed_onto_its_jar(lead):
    plan = planned(jar(lead), replay=lead > 0)  # the replay of many turns is slow
    (step,) = plan.steps
    assert (step.facts.attachment, step.deforms) == ("thread", ())
    assert advance_per_turn(step) == pytest.approx(lead, rel=2e-3)
    assert ("left-hand" in " ".join(step.notes)) == (lead < 0)


def test_a_lever_is_screwed_in_before_the_post_that_it_would_swing_into():
    base = box((-50, 50), (-50, 50), (-12, 0)) - thread(16, 2, (-10, 2), play=0.1) - rod(8, (-8, 1), 0, 30)
    lever = thread(16, 2, (-2, 2)) + box((-9, 45), (-9, 9), (2, 8))
    plan = planned(
        [Placed("base", base), Placed("lever", lever), Placed("post", box((-2.8, 2.8), (27.2, 32.8), (-8, 40)))]
    )
    assert plan.complete
    assert joining(plan, "lever", "base") < joining(plan, "post", "base")
    assert step_of(plan, "lever").id in step_of(plan, "post").after


def test_a_part_that_has_no_room_to_turn_is_locked_and_does_not_snap():
    base = box((-50, 50), (-50, 50), (-12, 0)) - thread(16, 2, (-10, 2), play=0.1) + rod(8, (0, 40), 0, 30)
    plan = planned([Placed("base", base), Placed("lever", thread(16, 2, (-2, 2)) + box((-9, 45), (-9, 9), (2, 8)))])
    assert len(plan.locked) == 1


def test_a_turned_product_screws_together_alike():
    (step,) = planned(kit.moved(kit.product(jar()), at(30, -200, 7, turn=(40, 15, -70))), replay=False).steps
    assert (step.facts.attachment, step.deforms) == ("thread", ())
