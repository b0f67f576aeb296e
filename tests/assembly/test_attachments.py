"""What holds each part, and the order of work that follows from it."""

import csv
import io

import numpy as np
import pytest
from kit import Placed, at, bolt, box, hexagon, nut, product, rod, screw, tube
from plan_checks import joining, planned, step_of

from buildorder import InputError
from buildorder.formats.shop_file import load_shop
from buildorder.report.manual.bom import bom_csv
from buildorder.report.manual.groups import joins_of
from buildorder.report.manual.instructions import instructions_html
from buildorder.report.manual.pages import paginate
from buildorder.sequencing.timing import time_steps

CORNERS = [(x, y) for x in (-20, 20) for y in (-20, 20)]


def drilled(solid, diameter, z, places=CORNERS):
    for x, y in places:
        solid -= rod(diameter, z, x, y)
    return solid


def square_tube(length):
    """30 x 30 x 3, along Z."""
    return box((-15, 15), (-15, 15), (0, length)) - box((-12, 12), (-12, 12), (-1, length + 1))


def table(within=()):
    """Two legs and a rail between them, with a switch on the rail."""
    leg, rail = square_tube(400), square_tube(300)
    return [
        Placed("switch", box((100, 130), (-10, 10), (315, 330))),
        *(Placed("leg", leg, at(x), within) for x in (0, 330)),
        Placed("rail", rail, at(15, 0, 300, (0, 90, 0)), within),
    ]


def boxed(*, screws=True):
    """A body with a bearing, a magnet and four inserts, under a lid."""
    body = drilled(box((-30, 30), (-30, 30), (-20, 0)), 4.6, (-5, 1)) - rod(22, (-7, 1)) - rod(6, (-3, 1), 0, 20)
    parts = [
        Placed("lid", drilled(box((-30, 30), (-30, 30), (0, 3)), 3.4, (-1, 4))),
        Placed("a", rod(6, (-3, 0), 0, 20)),
        Placed("b", tube(8, 22, (-7, 0))),
        Placed("body", drilled(body, 3, (-9, 1))),
    ]
    insert, own = tube(3, 4.6, (-5, 0)), screw(3, 8)
    parts += [Placed("insert", insert, at(x, y)) for x, y in CORNERS]
    return parts + [Placed("M3x8", own, at(x, y, 3)) for x, y in CORNERS if screws]


def first_step(plan, *prefixes):
    return [n for n, step in enumerate(plan.steps) if len(step.moving) == 1 and step.moving[0].startswith(prefixes)]


def roles(plan):
    return {piece[0]: item.role for item in plan.items for piece in item.pieces}


def test_roles_come_from_shape_and_place_and_each_has_its_evidence():
    plan = planned(boxed())
    assert {"a": "magnet", "b": "bearing", "body": "made", "insert.1": "insert"}.items() <= roles(plan).items()
    assert all(item.role_message for item in plan.items)
    assert {item.role for item in plan.items if not item.bought_message} == {"made", "sheet"}
    assert next(item.names for item in plan.items if item.kind == "screw") == ("M3x8",)


def test_heat_comes_before_force_and_both_before_magnets_and_the_lid():
    plan = planned(boxed())
    order = [first_step(plan, prefix) for prefix in ("insert", "b", "a", "lid", "m3x8")]
    assert [number for each in order for number in each] == list(range(len(plan.steps)))
    codes = [[note.code for note in plan.steps[each[0]].note_messages] for each in order[:3]]
    assert codes == [["note-insert"], ["note-press-bearing"], ["note-polarity"]]


def test_a_part_and_its_screws_share_a_page():
    plan = planned(boxed())
    last = paginate(plan, joins_of(plan))[-1]
    assert [(item.label, count) for item, count in last.parts] == [("lid", 1), ("M3x8 screw", 4)]


def test_a_part_is_prepared_while_it_is_loose():
    plate = Placed("base plate", box((-90, 90), (-90, 90), (-30, -20)))
    plan = planned([plate, *boxed()])
    assert joining(plan, "b", "body") < joining(plan, "body", "base-plate")


def test_tubes_that_meet_are_welded_first_and_the_time_follows_the_seam():
    plan = planned(table())
    assert [step.facts.attachment for step in plan.steps[:2]] == ["weld", "weld"]
    assert plan.steps[2].moving == ("switch",)
    assert [step.facts.seam_mm for step in plan.steps[:2]] == pytest.approx([4 * 30] * 2, rel=0.1)
    handling = load_shop(None).handling
    welding = sum(each.seconds for each in plan.operations if each.kind == "weld")
    assert welding == pytest.approx(2 * (handling.weld_seconds + 120 / handling.weld_mm_per_s), rel=0.05)
    assert time_steps(plan.steps, load_shop(None)).seconds == plan.seconds


def test_the_user_can_say_that_a_frame_is_glued():
    plan = planned(table(), rules='[[attachment]]\nparts = "rail"\nto = "leg"\nkind = "glue"')
    assert [step.facts.attachment for step in plan.steps[:2]] == ["glue", "glue"]


def test_a_screw_of_one_part_goes_in_early_and_one_that_mounts_the_product_last():
    body = drilled(box((-30, 30), (-30, 30), (-10, 0)), 3.4, (-11, 1), CORNERS[:1]) - rod(2.5, (-8, 1), 20, 20)
    own = screw(3, 6)
    parts = [Placed("body", body), Placed("cap", box((-5, 5), (-5, 5), (0, 5)))]
    parts += [Placed("stop", own, at(20, 20)), Placed("mounting", screw(3, 20), at(-20, -20))]
    assert [step.moving[0] for step in planned(parts).steps] == ["stop", "cap", "mounting"]


def test_a_bolt_and_its_nut_follow_each_other():
    plate = drilled(box((-30, 30), (-30, 30), (0, 5)), 6.6, (-1, 6))
    parts = [Placed("plate", plate), Placed("cover", plate.scale((1, 1, 0.6)), at(0, 0, 5))]
    parts += [Placed("bolt", bolt(6, 16), at(x, y, 8)) for x, y in CORNERS] + [
        Placed("nut", nut(6), at(x, y)) for x, y in CORNERS
    ]
    plan = planned([*parts, Placed("knob", rod(10, (8, 20)))])
    hardware = first_step(plan, "bolt", "nut")
    assert hardware == list(range(hardware[0], hardware[0] + 8))


def test_an_end_that_is_drawn_oversize_is_screwed_in_and_not_pressed():
    block = box((-20, 20), (-20, 20), (-20, 0)) - rod(8.5, (-21, 1))
    nozzle = rod(10, (-8, 0)) + rod(30, (0, 30)) - rod(2, (-9, 31))
    (step,) = planned([Placed("block", block), Placed("nozzle", nozzle)]).steps
    assert (step.facts.attachment, step.facts.press_fit) == ("thread", False)


def test_nothing_ends_below_the_bench_and_the_product_stands_on_its_base():
    parts = [Placed("base", box((-60, 60), (0, 8), (-60, 60))), Placed("post", box((-9, 9), (8, 150), (-9, 9)))]
    parts += [Placed("arm", box((-9, 90), (150, 160), (-9, 9))), Placed("hook", box((70, 90), (60, 150), (-5, 5)))]
    plan, corners = planned(parts), {part.id: part.vertices for part in product(parts).parts}
    assert plan.upright == (0, 1, 0)
    for step in plan.steps:
        lowest = [min((corners[part] @ step.up).min() for part in group) for group in (step.moving, step.onto)]
        assert lowest[0] >= lowest[1] - 1e-6
    assert planned(parts, rules='upright = "-x"').upright == (-1, 0, 0)


def test_implied_screws_hold_their_parts_take_time_and_are_listed_as_assumed():
    parts = boxed(screws=False)
    plan, bare = planned(parts), planned(parts, rules="[[implied]]\nrefuse = true")
    assert [(each.kind, each.size[:2], each.holds[0], each.step) for each in plan.implied] == [
        ("screw", "M3", "lid", "lid")
    ] * 4
    assert not bare.implied
    assert [step_of(each, "lid").facts.attachment for each in (plan, bare)] == ["implied", "rests"]
    assert [each.tool for each in plan.operations if each.kind == "fasten"][-4:] == ["2.5 mm hex key"] * 4
    assert plan.seconds > bare.seconds + 4 * load_shop(None).operations.fasten.seconds
    row = list(csv.DictReader(io.StringIO(bom_csv(plan).decode("utf-8-sig"))))[-1]
    assert (row["Quantity"], row["Detail"]) == ("4", "assumed: not in the model")
    assert "(assumed)" in instructions_html(product(parts), plan)


def test_the_user_can_confirm_or_change_implied_screws():
    parts = boxed(screws=False)
    assert not any(each.confirmed for each in planned(parts).implied)
    changed = planned(parts, rules='[[implied]]\nsize = "m3"\nuse = "M3x7"')
    assert {(each.size, each.length_mm, each.confirmed) for each in changed.implied} == {("M3x7", 7, True)}
    assert "rule-no-implied" in [
        each.code for each in planned(parts, rules='[[implied]]\nsize = "M8"').warning_messages
    ]
    with pytest.raises(InputError, match="no standard thread"):
        planned(parts, rules='[[implied]]\nuse = "long ones"')


def test_rules_name_parts_by_role_and_by_path():
    plan = planned(
        boxed(), rules='[[before]]\nfirst = "magnets"\nthen = "bearing"\n[[note]]\nparts = "screw"\ntorque_nm = 1'
    )
    assert joining(plan, "a", "body") < joining(plan, "b", "body")
    assert [bool(step.remarks) for step in plan.steps].count(True) == 4
    assert not plan.warnings
    block = box((0, 10), (0, 10), (0, 10))
    parts = [Placed("floor", box((-9, 99), (-9, 99), (-5, 0)))]
    parts += [Placed("pad", block, at(x), (side, "Pads")) for x, side in ((0, "Left"), (50, "Right"))]
    plan = planned(parts, rules='leave_out = "right/pads"')
    paths = {part.id: part.path for part in plan.parts}
    assert [paths[each.part] for each in plan.left_out] == [("Right", "Pads")]


def test_a_stated_role_stands_above_the_shape():
    plan = planned(boxed(), rules='[[role]]\nparts = "a"\nrole = "made"')
    assert roles(plan)["a"] == "made"
    assert not step_of(plan, "a").note_messages


def test_before_holds_in_the_order_of_the_pages_when_a_part_is_prepared():
    plate = Placed("base plate", box((-90, 90), (-90, 90), (-30, -20)))
    parts = [plate, Placed("label", box((60, 80), (60, 80), (-20, -19))), *boxed()]
    for first, then in (("label", "insert"), ("insert", "label")):
        plan = planned(parts, rules=f'[[before]]\nfirst = "{first}"\nthen = "{then}"')
        assert max(first_step(plan, first)) < min(first_step(plan, then))
        assert not plan.conflicts


def test_the_user_can_overrule_a_lock_and_the_step_is_marked_as_not_checked():
    can = box((-20, 20), (-20, 20), (-20, 20)) - box((-12, 12), (-12, 12), (-12, 12))
    parts = [Placed("can", can), Placed("core", box((-12, 12), (-12, 12), (-12, 12)))]
    rule = '[[direction]]\nparts = "core"\nfrom = "+z"'
    assert planned(parts, rules=rule).locked
    plan = planned(parts, rules=f"{rule}\nunchecked = true", replay=False)
    (step,) = plan.steps
    assert plan.complete and step.on_trust and ("collision", "not checked") in step.checks
    assert np.array(step.path[0])[2, 3] > 0


def test_print_supports_and_parts_in_one_place_are_left_out_unless_the_user_builds_them():
    base = Placed("base", box((-40, 40), (-40, 40), (-5, 0)))
    parts = [
        base,
        Placed("short arm", box((0, 30), (0, 10), (0, 10))),
        Placed("long arm", box((0, 36), (0, 10), (0, 10))),
    ]
    parts.append(Placed("support", box((-30, -10), (-30, -29.6), (0.2, 15))))
    plan = planned(parts)
    assert sorted(each.reason for each in plan.left_out) == ["alternative", "support"]
    assert plan.complete
    assert [each.reason for each in planned(parts, rules='build = "support"').left_out] == ["alternative"]


def test_versions_of_one_product_are_planned_once_but_a_left_and_a_right_hand_are_not_versions():
    def unit(cover, x):
        return [
            Placed("cover", cover, at(x)),
            *(Placed("peg", hexagon(5, (4, 9)), at(x + 8 * n + 5, 5)) for n in range(3)),
        ]

    plain = box((0, 40), (0, 30), (0, 4))
    left, right = (plain - box((x, x + 9), (20, 26), (3, 5)) for x in (3, 28))
    versions = planned(unit(plain, 0) + unit(left, 100))
    assert (len(versions.steps), {each.reason for each in versions.left_out}) == (3, {"alternative"})
    assert len(planned(unit(left, 0) + unit(right, 100)).separate) == 2


def test_like_parts_are_one_item_unless_their_part_numbers_differ():
    block, floor = box((0, 10), (0, 10), (0, 10)), Placed("floor", box((-9, 99), (-9, 99), (-5, 0)))

    def labels(*names):
        plan = planned([floor, *(Placed(name, block, at(30 * n)) for n, name in enumerate(names))], replay=False)
        return sorted(item.label for item in plan.items if item.label != "floor")

    assert labels("left foot", "right foot") == ["foot"]
    assert labels("10431 foot", "10432 foot") == ["10431 foot", "10432 foot"]


def test_a_screw_whose_name_and_shape_disagree_is_reported():
    block = Placed("block", box((-9, 9), (-9, 9), (-20, 0)) - rod(2.5, (-15, 1)))
    for name, is_wrong in (("M3x12", True), ("M3x8", False)):
        plan = planned([block, Placed(name, screw(3, 8))])
        assert ("plan-misnamed" in [each.code for each in plan.warning_messages]) == is_wrong
