"""What goes wrong in practice, each as a small model."""

import numpy as np
import pytest
from kit import Placed, at, ball, bolt, box, hexagon, nut, rod, screw, tube, washer
from manifold3d import CrossSection, Manifold
from plan_checks import joining, line_of, planned, step_of

Z, X = (0, 0, 1), (1, 0, 0)


def slab(z, half=30):
    return box((-half, half), (-half, half), z)


def threaded(size, length):
    """A socket screw with a real helix."""
    section = CrossSection.circle(0.45 * size, 32).translate((0.05 * size, 0))
    turns = round(length / (size / 6))
    shank = section.extrude(length, 12 * turns, 360 * turns).translate((0, 0, -length))
    return screw(size, 0.01) + shank


@pytest.mark.parametrize("modelled", [False, True], ids=["wider than its hole", "modelled thread"])
def test_a_screw_goes_in_along_its_axis(modelled):
    shank = threaded(6, 12) if modelled else screw(6, 12)
    base = slab((-15, 0)) - (shank.translate((0, 0, 3)) if modelled else rod(5, (-12, 1)))
    plan = planned(
        [Placed("base", base), Placed("lid", slab((0, 3), 15) - rod(6.5, (-1, 4))), Placed("s", shank, at(z=3))]
    )
    (found,) = plan.fasteners
    assert (found.kind, found.size, found.holds, found.threads_into) == ("screw", "M6x12", ("lid",), ("base",))
    assert plan.complete
    assert plan.steps[-1].moving == ("s",)
    assert line_of(plan.steps[-1]) == Z
    assert not plan.steps[-1].deforms


def test_washers_go_on_along_the_axis_and_before_their_screw_or_nut():
    hole = rod(6.6, (-20, 20))
    plan = planned(
        [
            Placed("base", slab((-8, 0)) - hole),
            Placed("lid", slab((0, 4), 15) - hole),
            Placed("upper", washer(6), at(z=4)),
            Placed("bolt", bolt(6, 25), at(z=5.2)),
            Placed("lower", washer(6), at(z=-9.2)),
            Placed("nut", nut(6), at(z=-9.2)),
        ]
    )
    assert [step.moving[0] for step in plan.steps] == ["lid", "upper", "bolt", "lower", "nut"]
    assert {line_of(step) for step in plan.steps} == {Z}


def test_a_ball_bearing_is_one_bought_unit_and_one_step():
    groove = CrossSection.circle(2.5, 24).translate((11, 0)).revolve(48).translate((0, 0, 4))
    sphere = ball(5)
    balls = [Placed("b", sphere, at(11 * np.cos(a), 11 * np.sin(a), 4)) for a in np.arange(8) * np.pi / 4]
    rings = [Placed("i", tube(12, 19.5, (0, 8)) - groove), Placed("o", tube(24.5, 32, (0, 8)) - groove)]
    parts = [Placed("housing", slab((-5, 8)) - rod(32, (0, 9))), *rings, *balls]
    plan = planned(parts)
    assert [(unit.reason, len(unit.parts)) for unit in plan.units] == [("bought", 10)]
    assert len(plan.steps) == 1
    assert len(planned(parts, rules='leave_out = "i"').left_out) == 10
    assert [len(unit.parts) for unit in planned(parts, rules='[[unit]]\nparts = ["housing", "o"]').units] == [11]


def test_a_servo_with_its_own_screws_is_one_bought_unit():
    holes = rod(1.6, (5, 30), -8) + rod(1.6, (5, 30), 8)
    own, shank = ("SG90 servo",), screw(2, 8)
    plan = planned(
        [
            Placed("bracket", slab((-4, 0))),
            Placed("case", box((-12, 12), (-6, 6), (0, 16)) - holes, within=own),
            Placed("top", box((-12, 12), (-6, 6), (16, 19)) - holes, within=own),
            *(Placed("screw", shank, at(x, 0, 19), own) for x in (-8, 8)),
        ]
    )
    assert [(unit.reason, len(unit.parts)) for unit in plan.units] == [("bought", 4)]
    assert len(plan.steps) == 1
    assert len(plan.fasteners) == 2


def test_the_screw_comes_before_the_wheel_that_covers_its_head():
    # The screw itself would pass through the wheel's hole; a driver's handle would not.
    plan = planned(
        [
            Placed("frame", slab((-10, 0), 60) - rod(3.3, (-8, 1), 20) + rod(8, (0, 125))),
            Placed("clip", box((12, 28), (-8, 8), (0, 3)) - rod(4.4, (-1, 4), 20)),
            Placed("screw", bolt(4, 10), at(20, 0, 3)),
            Placed("wheel", tube(8, 100, (4, 40)) + tube(8, 14, (0, 4)) - rod(8.6, (0, 50), 20)),
        ]
    )
    assert joining(plan, "screw", "frame") < joining(plan, "wheel", "frame")
    assert step_of(plan, "screw").why == "Before the wheel, which would leave no room for the tool."
    assert ("access", "passed") in step_of(plan, "screw").checks


def test_where_no_order_gives_access_the_step_says_so():
    tunnel = slab((-10, 40)) - rod(3.3, (-8, 1)) - rod(8.6, (0, 41))
    plan = planned(
        [Placed("block", tunnel), Placed("spacer", tube(4.3, 8.4, (0, 5))), Placed("bolt", bolt(4, 12), at(z=5))]
    )
    assert ("access", "failed") in step_of(plan, "bolt").checks
    assert "room for a tool" in " ".join(step_of(plan, "bolt").notes)


def test_a_nut_in_a_pocket_goes_in_with_its_screw():
    hole = rod(4.4, (-30, 30))
    feet = [Placed("foot", rod(10, (-18, -10)), at(x, y)) for x in (-20, 20) for y in (-20, 20)]
    plan = planned(
        [
            Placed("base", slab((-10, 0)) - hole - hexagon(7.2, (-11, -5))),
            Placed("nut", nut(4), at(z=-5)),
            Placed("a", slab((0, 4), 20) - hole),
            Placed("b", slab((4, 8), 15) - hole),
            Placed("screw", screw(4, 18), at(z=8)),
            *feet,
        ]
    )
    nut_step, screw_step = step_of(plan, "nut"), step_of(plan, "screw")
    assert plan.steps.index(screw_step) == plan.steps.index(nut_step) + 1
    assert nut_step.up == screw_step.up
    assert screw_step.tool == "3 mm hex key"
    assert nut_step.tool is None


@pytest.mark.parametrize("plates", [1, 2], ids=["a joint that fastens nothing", "an ordinary joint"])
def test_a_bolt_is_held_while_its_nut_is_turned(plates):
    parts = [Placed("plate", slab((-8 * (n + 1) / plates, -8 * n / plates)) - rod(6.6, (-9, 1))) for n in range(plates)]
    plan = planned([*parts, Placed("screw", screw(6, 20)), Placed("nut", nut(6), at(z=-8))])
    last = plan.steps[-1]
    assert {last.tool, *last.other_tools} == {"10 mm spanner", "5 mm hex key"}
    assert f"from turning with a second tool ({last.other_tools[0]})." in " ".join(last.notes)


@pytest.mark.parametrize(("sunk", "tools"), [(False, ("10 mm spanner",)), (True, ())], ids=["on a face", "in a pocket"])
def test_a_hexagon_head_needs_a_second_spanner_unless_walls_hold_it(sunk, tools):
    plate = slab((-8, 5 * sunk)) - rod(6.6, (-9, 1)) - hexagon(10.3, (0, 6))
    plan = planned([Placed("plate", plate), Placed("bolt", bolt(6, 20)), Placed("nut", nut(6), at(z=-8))])
    assert (plan.steps[-1].tool, plan.steps[-1].other_tools) == ("10 mm spanner", tools)


def test_a_bolt_that_nothing_can_hold_fails_the_check_of_access():
    tunnel = slab((-8, 40)) - rod(4.4, (-9, 1)) - rod(8.6, (0, 41))
    plan = planned([Placed("block", tunnel), Placed("bolt", bolt(4, 16)), Placed("nut", nut(4), at(z=-8))])
    assert ("access", "failed") in plan.steps[-1].checks


@pytest.mark.parametrize(
    ("well", "tools"), [(False, ()), (True, ("tweezers or a rod",))], ids=["in the open", "down a well"]
)
def test_a_sleeve_on_a_long_rod_is_pinched_where_fingers_fit_beside_it(well, tools):
    stand = box((-30, 90), (-30, 30), (-10, 0)) + rod(8, (0, 90))
    stand += tube(24, 40, (0, 90)) if well else Manifold()
    plan = planned([Placed("stand", stand), Placed("sleeve", tube(8.2, 16, (0, 30)))], rules='base = "stand"')
    assert step_of(plan, "sleeve").other_tools == tools


def test_a_t_nut_goes_in_before_its_slot_is_closed():
    length = (-60, 60)
    rail = box(length, (-12, 12), (-20, 0)) - box((-61, 61), (-5.3, 5.3), (-7.3, -2)) - box((-61, 61), (-3, 3), (-3, 1))
    cap = box((0, 3), (-12, 12), (-20, 0))
    plan = planned(
        [
            Placed("rail", rail),
            Placed("T-nut", box((-5, 5), (-5, 5), (-6, -2)) - rod(5, (-9, 0))),
            Placed("cap", cap, at(60)),
            Placed("cap", cap, at(-63)),
            Placed("bracket", box((-15, 15), (-12, 12), (0, 4)) - rod(5.5, (-1, 5))),
            Placed("screw", screw(5, 10), at(z=4)),
        ]
    )
    assert line_of(step_of(plan, "t-nut")) == X
    assert joining(plan, "t-nut", "rail") < max(joining(plan, cap, "rail") for cap in ("cap.1", "cap.2"))
    assert joining(plan, "t-nut", "rail") < joining(plan, "screw", "rail")


def test_parts_go_onto_a_shaft_in_order_even_one_with_no_flat_face():
    teeth = Manifold.batch_boolean([box((0, 22), (-2, 2), (0, 8)).rotate((0, 0, a)) for a in range(0, 360, 30)], 0)
    gear = teeth + rod(36, (0, 8)) - rod(10, (-1, 9))
    doughnut = CrossSection.circle(6, 24).translate((11, 0)).revolve(48)
    stack = {
        "gear": (gear, 0),
        "spacer": (tube(10, 16, (0, 12)), 8),
        "knob": (doughnut, 25.3),
        "race": (tube(10, 30, (0, 9)), 31.3),
    }
    shaft = Placed("shaft", rod(10, (0, 50)) + rod(70, (-12, 0)))
    plan = planned([shaft, *(Placed(name, solid, at(z=z)) for name, (solid, z) in stack.items())])
    assert [step.moving for step in plan.steps] == [(name,) for name in stack]
    assert {line_of(step) for step in plan.steps} == {Z}


def test_a_snap_pin_deforms():
    barb = Manifold.cylinder(3, 2, 3.7, 48).translate((0, 0, -11))
    pin = rod(6, (-8, 0)) + rod(10, (0, 2)) + barb - box((-0.8, 0.8), (-5, 5), (-12, -3))
    hole = rod(6.1, (-20, 5))
    plan = planned(
        [Placed("base", slab((-8, -4)) - hole), Placed("lid", slab((-4, 0), 20) - hole), Placed("snap pin", pin)]
    )
    assert plan.complete
    assert [step.moving for step in plan.steps if step.deforms] == [("snap-pin",)]
    assert line_of(plan.steps[-1]) == Z


def test_a_clip_deforms():
    shaft = rod(10, (0, 60)) - tube(8, 11, (30, 33))
    clip = tube(8, 16, (30, 33)) - box((0, 9), (-3.3, 3.3), (0, 60))
    plan = planned([Placed("shaft", shaft), Placed("clip", clip)])
    assert plan.complete
    assert plan.steps[0].deforms == (("clip", "shaft"),)
    assert line_of(plan.steps[0]) == X


def test_a_trapped_part_is_named_and_the_rest_is_planned():
    cage = slab((0, 30), 15) - box((-10, 10), (-10, 10), (5, 25)) - rod(4, (0, 31))
    plan = planned(
        [
            Placed("cage", cage),
            Placed("ball", ball(18), at(z=14)),
            Placed("base", slab((-5, 0))),
            Placed("top", slab((30, 33), 15)),
        ]
    )
    (unit,) = plan.locked
    assert (set(unit.parts), unit.blockers) == ({"ball", "cage"}, ("cage",))
    assert len(plan.steps) == 2
    assert not plan.complete


def test_a_part_far_from_the_rest_is_left_out_and_named():
    plan = planned([Placed("base", slab((-9, 0))), Placed("lid", slab((0, 3))), Placed("jig", slab((0, 3), 9), at(90))])
    assert [(entry.part, entry.reason) for entry in plan.left_out] == [("jig", "loose")]
    assert any("jig" in warning for warning in plan.warnings)
    assert len(plan.steps) == 1
