"""Ways in that are not one straight line."""

import numpy as np
from kit import Placed, at, box, rod, screw, tube
from manifold3d import CrossSection, Manifold
from plan_checks import line_of, planned, step_of


def turns(step):
    return not np.allclose(np.array(step.path)[:, :3, :3], np.eye(3))


def test_a_keyhole_takes_two_moves():
    slot = rod(13, (-1, 5), 14) + box((-3.2, 14), (-3.2, 3.2), (-1, 5))
    stud = rod(6, (0, 4)) + rod(12, (-3, 0)) + box((-12, 12), (-12, 12), (4, 9))
    plan = planned([Placed("wall", box((-40, 40), (-30, 30), (0, 4)) - slot), Placed("hanger", stud)])
    (step,) = plan.steps
    assert plan.complete
    assert len(step.path) == 3
    assert not turns(step)
    assert not step.deforms


def test_a_bayonet_turns():
    lugs = box((-19, 19), (-4, 4), (5, 10))
    way_in = box((-20, 20), (-5, 5), (5, 21)).rotate((0, 0, 60))
    socket = rod(50, (0, 20)) - rod(24.2, (4, 21)) - rod(40, (4.9, 10.1)) - way_in
    plan = planned([Placed("socket", socket), Placed("plug", rod(24, (4, 30)) + lugs)])
    (step,) = plan.steps
    assert plan.complete
    assert turns(step)
    assert not step.deforms


def test_a_long_part_is_tilted_through_a_short_opening():
    tray = box((-40, 40), (-16, 16), (0, 50)) - box((-35, 35), (-8, 8), (5, 45)) - box((-16, 16), (-8, 8), (40, 51))
    plan = planned([Placed("tray", tray), Placed("bar", box((-21, 21), (-6, 6), (5, 12)))])
    assert plan.complete
    assert turns(plan.steps[0])
    assert not plan.steps[0].deforms


def test_an_o_ring_is_stretched_into_its_groove():
    ring = CrossSection.circle(2.5, 16).translate((17.5, 0)).revolve(64).translate((0, 0, 20))
    plan = planned([Placed("piston", rod(40, (0, 40)) - tube(30, 41, (17.5, 22.5))), Placed("part 7", ring)])
    assert plan.complete
    assert plan.steps[0].flexible == ("part-7",)
    assert line_of(plan.steps[0]) == (0, 0, 1)


def test_a_belt_goes_on_after_its_flanged_pulleys():
    pulley = tube(6, 20, (3, 11)) + tube(6, 30, (0, 3)) + tube(6, 30, (11, 14))
    inner, outer = (Manifold.batch_hull([rod(d, z, x) for x in (-30, 30)]) for d, z in ((20, (0, 14)), (23, (4, 10))))
    base = box((-60, 60), (-25, 25), (-8, 0)) + rod(6, (0, 14), -30) + rod(6, (0, 14), 30)
    plan = planned(
        [Placed("base", base), Placed("GT2 belt", outer - inner), *(Placed("pulley", pulley, at(x)) for x in (-30, 30))]
    )
    assert plan.complete
    assert plan.steps[-1] is step_of(plan, "gt2-belt")
    assert plan.steps[-1].flexible == ("gt2-belt",)


def test_a_screw_under_an_overhang_comes_in_from_the_side():
    frame = (
        box((-30, 30), (-30, 30), (-10, 0)) + box((-30, -20), (-30, 30), (0, 45)) + box((-30, 30), (-30, 30), (40, 45))
    )
    clip = box((-8, 8), (-8, 8), (0, 3)) - rod(4.4, (-1, 4))
    plan = planned(
        [Placed("frame", frame - rod(3.3, (-8, 1))), Placed("clip", clip), Placed("screw", screw(4, 10), at(z=3))]
    )
    step = step_of(plan, "screw")
    assert len(step.path) == 3
    assert step.facts.comes_from == (0, 0, 1)
    assert "L-shaped key" in " ".join(step.notes)
    assert not step.deforms
