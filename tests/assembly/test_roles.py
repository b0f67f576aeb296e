"""What a part is, beyond fasteners: retaining rings, circuit boards, cable ties and hidden bodies."""

from dataclasses import replace

import kit
import numpy as np
import pytest
from kit import Placed, at, box, clipped_axle, rod, tube
from plan_checks import line_of, planned

import buildorder
from buildorder.assembly.parts.names import shared_name
from buildorder.cad import read_product


def case(shared, name):
    return planned(read_product(shared / "data/cases" / f"{name}.step"))


def notes(step):
    return [each.code for each in step.note_messages]


@pytest.mark.parametrize(("name", "line"), [("clip-locked", (1, 0, 0)), ("clip-shaft-as-screw", (0, 0, 1))])
def test_a_retaining_ring_goes_on_last_and_its_shaft_is_no_screw(shared, name, line):
    plan = case(shared, name)
    assert plan.complete and len(plan.steps) == 2 and not plan.fasteners
    last = plan.steps[-1]
    assert "din" in last.id and last.deforms
    assert line_of(last) == pytest.approx(line, abs=0.05)
    assert [bool(item.bought_message) for item in plan.items] == [False, False, True]


@pytest.mark.parametrize(("name", "misfits"), [("clip-too-small", 1), ("clip-locked", 0), ("clip-shaft-as-screw", 0)])
def test_a_clip_that_does_not_suit_its_groove_is_found(shared, name, misfits):
    found = buildorder.critique(shared / "data/cases" / f"{name}.step").critique.standing("warning")
    assert [each.rule for each in found] == ["ring-misfit"] * misfits
    for each in found:
        assert (each.measured.value, each.measured.limit) == pytest.approx((3.2, 4), abs=0.06)


@pytest.mark.parametrize(("opening_mm", "note"), [(3.2, "note-e-clip"), (1.0, "note-circlip")])
def test_a_ring_is_known_by_its_shape_however_the_product_lies(opening_mm, note):
    plan = planned(kit.moved(kit.product(clipped_axle(opening_mm=opening_mm)), at(5, -9, 2, turn=(20, 50, 10))))
    assert plan.steps[-1].deforms == (("keeper", "axle"),)
    assert note in notes(plan.steps[-1])


def test_a_ring_in_a_bore_holds_what_is_under_it():
    housing = box((-25, 25), (-25, 25), (0, 20)) - rod(22, (4, 21)) - rod(23, (11, 12.1))
    ring = tube(18.5, 23, (11.05, 12.05)) - box((0, 20), (-2, 2), (10, 13))
    plan = planned([Placed("housing", housing), Placed("race", tube(8, 21.9, (4, 11))), Placed("keeper", ring)])
    assert [step.id for step in plan.steps] == ["race", "keeper"]
    assert [each.arguments for each in plan.steps[-1].note_messages if each.code == "note-circlip"] == [
        {"on_shaft": False}
    ]


def test_an_open_washer_with_no_groove_is_no_retaining_ring():
    roller, _, ring = clipped_axle()
    plan = planned([roller, Placed("axle", rod(11, (-3, 0)) + rod(4, (0, 16))), ring])
    assert not any(step.deforms for step in plan.steps)


def test_a_circuit_board_is_one_bought_unit(shared):
    plan = case(shared, "circuit-board")
    assert [(unit.reason, len(unit.parts)) for unit in plan.units] == [("bought", 14)]
    assert len(plan.steps) == 3


@pytest.mark.parametrize(("size", "is_board"), [((2, 1.2, 0.6), True), ((6, 4, 3), False)])
def test_a_plate_with_nameless_chips_is_a_board_and_one_with_blocks_is_not(size, is_board):
    piece = box(*((0, side) for side in size))
    parts = [Placed("tray", box((-5, 95), (-5, 35), (-8, -1.6))), Placed("sheet", box((0, 90), (0, 30), (-1.6, 0)))]
    plan = planned([*parts, *(Placed("body", piece, at(x, 10)) for x in np.arange(5, 85, 10))])
    assert [len(unit.parts) for unit in plan.units] == ([9] if is_board else [])


def test_a_boards_own_subassembly_is_one_piece_though_a_header_touches_the_case():
    chip, within = box((0, 2), (0, 1.2), (0, 0.6)), ("controller",)
    parts = [Placed("case", box((-5, 95), (-5, 35), (-8, 8)) - box((0, 90), (0, 30), (-1.6, 9)))]
    parts += [Placed("sheet", box((0, 90), (0, 30), (-1.6, 0)), within=within)]
    parts += [Placed("body", chip, at(x, 10), within) for x in np.arange(5, 85, 10)]
    parts += [Placed("socket", box((80, 90), (20, 28), (0, 6)), within=within)]
    plan = planned(parts)
    assert ([len(unit.parts) for unit in plan.units], len(plan.steps)) == ([10], 1)


@pytest.mark.parametrize(("name", "kinds"), [("body", ["screw"]), ("D_SOD-323", []), ("M3x8 1206", ["screw"])])
def test_a_part_with_the_name_of_an_electronic_package_is_no_screw(name, kinds):
    shape = kit.rod(3, (-8, 0)) + kit.rod(5.5, (0, 3)) - kit.hexagon(2.5, (1, 4))
    block = box((-20, 20), (-20, 20), (-12, 0)) - kit.rod(3, (-10, 1))
    assert [each.kind for each in planned([Placed("block", block), Placed(name, shape)]).fasteners] == kinds


@pytest.mark.parametrize(("name", "steps"), [("AB2.5-CD-2P", 1), ("AB2 stack", 3)])
def test_a_small_subassembly_with_only_a_type_code_is_bought(name, steps):
    shell = (
        box((-4, 4), (-3, 3), (0, 6)) - box((-2.4, -1.6), (-0.4, 0.4), (2, 7)) - box((1.6, 2.4), (-0.4, 0.4), (2, 7))
    )
    contact = box((-0.4, 0.4), (-0.4, 0.4), (2, 9))
    pieces = [Placed("AB2.5-CD-shell", shell, within=(name,))]
    pieces += [Placed("AB2.5-CD-contact", contact, at(x), (name,)) for x in (-2, 2)]
    assert len(planned([Placed("tray", box((-40, 40), (-40, 40), (-5, 0))), *pieces]).steps) == steps


def test_a_toothed_pulley_on_a_bolt_is_no_insert():
    teeth = (box((0, 6), (-0.4, 0.4), (1, 8)).rotate((0, 0, turn)) for turn in range(0, 360, 18))
    pulley = sum(teeth, rod(10.5, (0, 9)) + rod(15, (0, 1)) + rod(15, (8, 9))) - rod(5, (-1, 10))
    base = box((-30, 30), (-30, 30), (-10, 0)) - rod(4.2, (-11, 1))
    plan = planned([Placed("base", base), Placed("wheel", pulley), Placed("bolt", kit.screw(5, 16), at(z=9))])
    assert [each.kind for each in plan.fasteners] == ["screw"]


def test_a_screw_is_listed_as_it_is_sold_though_drawn_a_little_off():
    drawn = rod(5, (-15.7, 0)) + rod(8.5, (0, 5)) - kit.hexagon(4.09, (2, 6))
    base = box((-30, 30), (-30, 30), (-20, 0)) - rod(4.2, (-21, 1))
    (found,) = planned([Placed("base", base), Placed("M5x16", drawn)]).fasteners
    assert (found.size, found.drive_mm) == ("M5x16", 4)


@pytest.mark.parametrize(
    ("names", "label"), [(["left link", "right link"], "link"), (["Gear part", "Housing part"], "Gear part")]
)
def test_like_parts_go_by_the_telling_words_that_they_share(names, label):
    assert shared_name(names) == label


def test_a_zip_tie_goes_on_last(shared):
    plan = case(shared, "zip-tie")
    assert plan.complete
    assert [step.id for step in plan.steps] == ["modem", "zip-tie"]


def test_a_hidden_body_is_left_out_with_a_warning(shared):
    plan = case(shared, "hidden-body")
    assert [(each.part, each.reason) for each in plan.left_out] == [("trial-cap", "hidden")]
    assert plan.complete and len(plan.steps) == 3
    assert [each.code for each in plan.warning_messages] == ["plan-hidden"]
    assert {each.holds for each in plan.fasteners} == {("cap",)}


def test_a_hidden_copy_is_not_the_one_that_is_built():
    product = kit.product([*clipped_axle(), clipped_axle()[0]])
    parts = tuple(replace(part, hidden=part.id == "roller.1") for part in product.parts)
    assert [(each.part, each.reason) for each in planned(replace(product, parts=parts)).left_out] == [
        ("roller.1", "hidden")
    ]
