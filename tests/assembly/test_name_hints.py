"""What names suggest, by the built-in words and a shop's own."""

import pytest
from kit import Placed, at, box
from plan_checks import planned

from buildorder.assembly.parts.name_hints import vocabulary, words_of
from buildorder.model.name_hints import NameHints


def test_one_tokeniser_serves_every_way_of_writing_a_name():
    assert {words_of(name) for name in ("HexNut_M3", "hex-nut m3", "HEX NUT (M3)", "Hex.Nut.\uff2d3")} == {
        "hex nut m 3"
    }


@pytest.mark.parametrize(
    ("name", "kinds"),
    [
        ("M3x8SHCS", {"screw"}),
        ("ISO4029-M4x6", {"set_screw"}),
        ("Zylinderschraube", {"screw"}),
        ("Écrou M5", {"nut"}),
        ("六角ボルトM6", {"screw"}),
        ("Шайба 6", {"washer"}),
        ("pinion", set()),
        ("visor", set()),
    ],
)
def test_fasteners_are_named_in_many_languages(name, kinds):
    assert vocabulary().fastener_kinds(name) == kinds


@pytest.mark.parametrize(
    ("name", "is_bought"),
    [
        ("ball bearing 6000", True),
        ("deep_groove_bearing_SKF6204", True),
        ("Motor left", True),
        ("6x3 magnet", True),
        ("LM8UU", True),
        ("bearing cap", False),
        ("housing for fan", False),
        ("battery tube", False),
        ("motor mount", False),
        ("モータブラケット", False),
    ],
)
def test_a_compound_is_named_for_its_last_word(name, is_bought):
    assert vocabulary().is_catalogue_item(name) == is_bought


@pytest.mark.parametrize(
    ("name", "serves"),
    [("belt clamp", True), ("spring keeper", True), ("belt upper", False), ("extruder spring", False)],
)
def test_what_acts_on_a_flexible_part_is_not_one(name, serves):
    assert vocabulary().serves_flexible_part(name) == serves


def test_a_shops_words_are_plain_words_and_no_patterns():
    words = vocabulary(NameHints(bought=("(a+)+$ [x", "KX#*")))
    assert words.find("bought", "A x") and words.find("bought", "kx120b")
    assert not words.find("bought", "aaaa")


def module(names, group, side=9):
    slabs = [Placed(name, box((0, side), (0, 9), (3 * n, 3 * n + 3)), at(), (group,)) for n, name in enumerate(names)]
    return [Placed("table", box((-20, 30), (-20, 30), (-4, 0))), *slabs]


def test_a_shop_adds_its_own_words(tmp_path):
    parts = module(["shell", "lever"], "Zorbo")
    assert not planned(parts).units
    (tmp_path / "shop.toml").write_text('extends = "manual-bench"\n[name_hints]\nbought = ["zorbo"]\n')
    plan = planned(parts, shop=tmp_path / "shop.toml")
    assert [(unit.reason, unit.name) for unit in plan.units] == [("bought", "Zorbo")]
    assert [bool(item.bought_message) for item in plan.items] == [False, True]


def test_a_vendors_parts_share_one_code_and_a_designers_do_not():
    assert planned(module([f"KT40_B02_{each}" for each in ("CASE", "HORN", "LID")], "RS-540")).units
    assert not planned(module([f"KT40_B0{n}_{each}" for n, each in enumerate(("CASE", "HORN", "LID"))], "RS-540")).units


@pytest.mark.parametrize(("side", "is_bought"), [(9, True), (60, False)])
def test_a_short_code_is_enough_only_for_a_small_component(side, is_bought):
    assert bool(planned(module(["K4T shell", "K4T lever"], "K4T", side)).units) == is_bought
