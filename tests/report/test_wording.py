from dataclasses import replace

import numpy as np
import pytest
from report.handmade import DOWN, SIDE, Bench, block, lathe, path, shifted, tube
from report.reading import read, text, words

from buildorder.model.message import Parts, message
from buildorder.model.plan import Facts
from buildorder.report.manual.labels import Labels


def plate():
    bench = Bench("Plate")
    bench.add("base", block(60, 60, 10), [(0, 0, 0)])
    return bench


@pytest.mark.parametrize(
    ("kind", "join", "away", "said"),
    [
        ("screw", "screw", DOWN, "Fit the M3 screw into the base from below, and tighten it."),
        ("screw", "bolt", DOWN, "Push the M3 screw into the base from below."),
        ("nut", "part", DOWN, "Seat the M3 nut in the base from below."),
        ("nut", "part", SIDE, "Seat the M3 nut in the base, edge first."),
        ("washer", "washer", DOWN, "Place the M3 washer against the base from below."),
    ],
)
def test_a_fastener_is_tightened_only_where_the_plan_says_so(kind, join, away, said):
    bench = plate()
    bench.add("it", tube(3, 1, 2), [(0, 0, 1)], f"M3 {kind}", kind)
    bench.fasten("it", kind)
    bench.join("it", "base", away, facts=Facts(join))
    assert words(bench.finish())[1] == said


def test_like_screws_in_unlike_places_share_a_sentence():
    bench = plate()
    for name, x in ("lid", -15), ("cap", 15):
        bench.add(name, block(20, 20, 2), [(x, 0, 10)])
        bench.join(name, "base")
    screws = bench.add("screw", tube(1, 0, 8), [(-20, 0, 4), (15, 0, 4), (-10, 0, 4)], "M2 screw", "screw")
    for screw, held in zip(screws, ("lid", "cap", "lid"), strict=True):
        bench.fasten(screw, "screw", holds=(held,), threads_into=("base",))
        bench.join(screw, held, facts=Facts("screw"))
    assert words(bench.finish())[3] == (
        "Fit 3 M2 screws into the base, and tighten them: 2 through the lid 1 through the cap"
    )


def test_a_sleeve_goes_onto_a_shaft_that_is_thicker_elsewhere():
    bench = Bench("Cutter")
    bench.add("shaft", lathe([(0, 0), (20, 0), (20, 10), (5, 10), (5, 40), (0, 40)]), [(0, 0, 0)])
    bench.add("sleeve", tube(8, 5, 10), [(0, 0, 10)])
    bench.join("sleeve", "shaft")
    assert words(bench.finish())[1] == "Slide the sleeve onto the shaft."


@pytest.mark.parametrize(("radius", "word"), [(2, "through"), (12, "into")])
def test_only_what_is_slender_goes_through(radius, word):
    bench = Bench("Ring")
    bench.add("ring", tube(30, radius, 4), [(0, 0, 10)])
    bench.add("core", tube(radius, 0, 24), [(0, 0, 0)])
    bench.join("core", "ring")
    assert words(bench.finish())[1] == f"Lower the core {word} the ring."


def test_a_target_of_the_same_item_is_the_one_in_place():
    bench = Bench("Stack")
    low, high = bench.add("board", block(50, 20, 4), [(0, 0, 0), (0, 0, 4)])
    bench.join(high, low)
    assert words(bench.finish())[1] == "Lower one board onto the board already in place."


def test_a_part_that_only_gets_inserts_is_prepared():
    bench = plate()
    bench.add("lid", block(60, 60, 6), [(0, 0, 10)])
    bench.add("insert", tube(2, 1, 4), [(0, 0, 12)], "M3 insert", "insert")
    bench.fasten("insert", "insert")
    bench.join("insert", "lid")
    bench.join("lid", "base")
    first, _, last = words(bench.finish())
    assert first.startswith("Prepare the lid before it is fitted. Press the M3 insert into the lid.")
    assert last == "Lower the prepared lid onto the base."


def test_a_turn_names_what_ends_up_on_top_and_warns_first():
    bench = plate()
    bench.add("tower", block(20, 20, 50), [(0, 0, 10)])
    bench.add("foot", block(9, 9, 3), [(0, 0, -3)])
    bench.join("tower", "base")
    bench.join("foot", "base", DOWN, DOWN, note_messages=(message("note-turn-over-drop", parts=Parts(("tower",))),))
    assert words(bench.finish())[2] == (
        "Turn the work over, so that the base is on top. As you turn the work, keep the tower from falling out. "
        "Lower the foot onto the base."
    )


def test_notes_that_differ_only_in_their_parts_are_merged():
    bench = plate()
    bench.add("arm", block(5, 5, 5), [(0, 20, 10)], "left_arm")
    bench.join("arm", "base")
    pads = bench.add("pad", block(5, 5, 5), [(-9, 0, 10), (9, 0, 10)])
    for pad, held in zip(pads, (("arm", pads[0]), (pads[1],)), strict=True):
        notes = message("note-hold-until-tight", parts=Parts(held)), message("note-use-tweezers")
        bench.join(pad, "base", note_messages=notes)
    assert words(bench.finish())[2].endswith(
        "base. Hold the left arm and each pad in place until the joint is tight. "
        "Fingers do not reach here: use tweezers or a rod."
    )


def test_the_text_of_a_plan_without_messages_is_shown_as_it_is_and_once():
    bench = plate()
    for pad in bench.add("pad", block(5, 5, 5), [(-9, 0, 10), (9, 0, 10)], "soft_pad"):
        bench.join(pad, "base", notes=("Hold the soft_pad.",))
    assert words(bench.finish())[1] == "Lower 2 × soft pad onto the base. Hold the soft_pad."


def test_paths_of_several_moves_and_turns_are_described():
    bench = plate()
    bench.add("hook", block(5, 5, 5), [(0, 0, 10)])
    bench.join("hook", "base", path=path(shifted((9, 0, 90)), shifted((9, 0, 0))))
    product, plan = bench.finish()
    assert words((product, plan))[1].endswith("along the dashed line, in 2 straight moves.")
    turned = np.eye(4)[[1, 0, 2, 3]] * [[-1], [1], [1], [1]]
    twist = replace(plan.steps[0], path=path(shifted((0, 0, 90)) @ turned, turned))
    assert words((product, replace(plan, steps=(twist,))))[1].endswith("turning as shown.")


def test_a_screw_that_takes_a_bend_still_goes_through_what_it_holds():
    bench = plate()
    bench.add("it", tube(1, 0, 14), [(0, 0, -2)], "M2 screw", "screw")
    bench.fasten("it", "screw", holds=("base",))
    bench.join("it", "base", facts=Facts("bolt"), path=path(shifted((90, 0, 15)), shifted((0, 0, 15))))
    assert words(bench.finish())[1].startswith("Guide the M2 screw through the base along the dashed line")


def test_every_name_in_a_note_is_shortened():
    bench = plate()
    for name, x in ("left_arm", -9), ("right_arm", 9):
        bench.add(name, block(5, 5, 5), [(x, 0, 10)])
        clash = message("note-clash", part=Parts(("left_arm",)), other=Parts(("right_arm",)), depth_mm=0.5)
        bench.join(name, "base", note_messages=(clash,))
    assert "the left arm reaches 0.5 mm into the right arm." in words(bench.finish())[2]


@pytest.mark.parametrize(("other", "listed"), [("hex key", "hex key"), ("spanner", "a second spanner")])
def test_the_cover_and_the_page_list_the_tool_for_the_other_hand(other, listed):
    bench = plate()
    bench.add("it", tube(3, 1, 2), [(0, 0, 10)], "M3 nut", "nut")
    bench.join("it", "base", tool="spanner", other_tools=(other,))
    lists = read(bench.finish()).xpath("//ul[@class='tools']")
    assert [list(map(text, each)) for each in lists] == [["spanner", listed]] * 2


def test_the_reason_and_other_free_ways_are_in_a_disclosure():
    bench = plate()
    bench.add("lid", block(60, 60, 2), [(0, 0, 10)])
    bench.join("lid", "base", why="Before the wheel, which covers it.", also_free=(SIDE,))
    said = text(read(bench.finish()).find(".//details"))
    assert said.startswith("Why now? Before the wheel, which covers it. The way in is also free from another side.")


@pytest.mark.parametrize(
    ("name", "short"),
    [
        ("01_02_13-Cutter_head", "Cutter head"),
        ("6000-2RS", "6000-2RS"),
        ("10-32 screw", "10-32 screw"),
        ("base_tool_plate_tool plate", "base tool plate"),
        ("rib(no vacuum)", "rib"),
        ("rib(2)(no vacuum)", "rib(2)"),
        ("rib (left)", "rib (left)"),
    ],
)
def test_names_are_cut_down_to_what_a_person_would_say(name, short):
    assert Labels([f"{other}(no vacuum)" for other in "abc"]).short(name) == short
