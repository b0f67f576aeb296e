"""Each assembly rule: a design on which it fires, and one a little different on which it does not."""

import kit
import pytest
from critics.designs import bolted, judged, lock_nut, of_rule, pegged, plate, stacked, tapped
from kit import Placed, at, box, rod
from nonsense import MARK, differences, nonsense_words

from buildorder import critique
from buildorder.critics.faults import Fault
from buildorder.critics.registry import critic, critics, rule_names
from buildorder.model.findings import Place


def with_second_screw(x):
    parts = tapped(xs=(0, 10), screws=(0,))
    return [*parts, Placed("screw", parts[-1].solid, at(x, turn=(0, 0, 25)))]


def sunk_head(depth):
    base, lid, screw = tapped()
    return [base, lid, Placed("screw", screw.solid, at(z=-depth))]


def under_a_roof(height):
    """The lid reaches over its own screw, which can still be put in from the side."""
    base, lid, screw = tapped(8, lid=2)
    roof = box((-20, 20), (-12, 12), (0, height + 3)) - box((-21, 21), (-13, 8), (0, height))
    return [base, Placed("lid", lid.solid + roof - box((-1.7, 1.7), (-13, 0), (-3, 0))), screw]


def nut_in_a_well(width):
    top, bottom, *hardware = bolted()
    return [top, Placed("bottom", bottom.solid + kit.tube(width, 23, (-30, -8))), *hardware]


def many_screws(lengths):
    xs = [-16 + 8 * number for number in range(len(lengths))]
    parts = tapped(xs=xs, screws=(), depth=13, lid=2)
    return parts + [Placed("screw", kit.screw(3, length), at(x)) for length, x in zip(lengths, xs, strict=True)]


def two_plates(offset):
    return [Placed("top", plate((-4, 0), [(3.4, offset)])), Placed("bottom", plate((-8, -4), [(3.4, 0)]))]


def caged(opening):
    cage = box((-10, 10), (-10, 10), (0, 20)) - box((-7, 7), (-7, 7), (3, 17)) - rod(opening, (10, 21))
    return [Placed("cage", cage), Placed("ball", kit.ball(12), at(z=9))]


def boxed(contents):
    """A box with its lid screwed on."""
    base, *rest = tapped(xs=(-15, 15))
    hollow = Placed("base", base.solid - box((-8, 8), (-8, 8), (-14, 0)))
    return [hollow, *rest, *[Placed("weight", box((-7, 7), (-7, 7), (-14, -5)))] * contents]


def on_a_body(body):
    return [Placed("base", body), *(Placed("knob", rod(4, (0, 14)), at(x, z=12)) for x in (-6, 6))]


def socketed(solid):
    return solid - rod(4, (12, 30), -6) - rod(4, (12, 30), 6)


def pegs_from(count):
    turns = [(0, 0, 0), (180, 0, 0), (90, 0, 0), (-90, 0, 0)][:count]
    cube, peg = box((-15, 15), (-15, 15), (-15, 15)), rod(5, (7, 20))
    for turn in turns:
        cube -= peg.transform(at(turn=turn)[:3])
    return [Placed("cube", cube), *(Placed("peg", peg, at(turn=turn)) for turn in turns)]


def load(newtons):
    return {"review": f'[[load]]\nparts = ["lid", "base"]\ntension_n = {newtons}'}


def fit(shaft):
    entries = [("block", "H7"), ("shaft", shaft)]
    text = '[[part]]\nname = "{}"\ncallouts = [{{ diameter_mm = 8, fit = "{}" }}]\n'
    return {"review": "".join(text.format(*entry) for entry in entries)}


PERMANENT = {"review": '[[permanent]]\nparts = "*"'}
CELL = {"shop": "reference-cell"}
# The rule: the design that breaks it, and its near miss. Each is a list of parts, or that and options.
CASES = {
    "ring-misfit": lambda: (kit.clipped_axle(clip_mm=3.2), kit.clipped_axle(clip_mm=3.8)),
    "screw-short": lambda: (tapped(6), tapped(7)),
    "screw-bottoms-out": lambda: (tapped(10, depth=5), tapped(10, depth=6.3)),
    "screw-too-fat": lambda: (tapped(tap=2.0), tapped(tap=2.4)),
    "screw-no-thread": lambda: (bolted(nut=False), bolted()),
    "screw-no-hole": lambda: (tapped(tap=0), tapped()),
    "screw-misaligned": lambda: (tapped(aside=0.8), tapped(aside=0.3)),
    "screw-interference": lambda: (sunk_head(0.6), sunk_head(0.2)),
    "screw-doubled": lambda: (with_second_screw(0), with_second_screw(10)),
    "screw-misnamed": lambda: (tapped(name="M4x10"), tapped(name="M3x0.5x10")),
    "screw-unreachable": lambda: (under_a_roof(12), under_a_roof(30)),
    "screw-unstocked": lambda: (tapped(11), tapped(12)),
    "screw-overloaded": lambda: ((tapped(), load(1500)), (tapped(), load(1400))),
    "screw-could-be-rivet": lambda: ((bolted(), PERMANENT), (tapped(), PERMANENT)),
    "nut-unreachable": lambda: (nut_in_a_well(7.5), nut_in_a_well(10)),
    "fastener-missing": lambda: (tapped(xs=(0, 10), screws=(0,)), tapped(xs=(0, 10))),
    "fastener-unstocked": lambda: ((bolted(), {"shop": "fasteners.nuts.diameters_mm = [4]"}), bolted()),
    "fastener-variety": lambda: (many_screws([6, 8, 10, 12, 14]), many_screws([6, 8, 10, 12, 12])),
    "holes-misaligned": lambda: (two_plates(1.0), two_plates(0.2)),
    "interference": lambda: (stacked(-0.5), stacked(-0.2)),
    "part-doubled": lambda: ([*stacked(), stacked()[1]], [*stacked(), stacked(x=-10)[1]]),
    "part-floating": lambda: (stacked(1.2), stacked(0.4)),
    "part-apart": lambda: (stacked(x=30), stacked(x=15)),
    "part-trapped": lambda: (caged(5), caged(12.5)),
    "part-unheld": lambda: (pegged(hole=8.2), pegged(hole=7.97)),
    "parts-could-merge": lambda: (boxed(0), boxed(1)),
    "fit-overlap": lambda: ((pegged(), fit("k6")), (pegged(), fit("g6"))),
    "insertion-unchamfered": lambda: (pegged(hole=8.05), pegged(hole=8.05, chamfer=0.5)),
    "base-unsteady": lambda: (
        on_a_body(socketed(kit.ball(40).scale((1.3, 1.1, 1)))),
        on_a_body(socketed(kit.ball(40).scale((1.3, 1.1, 1)) - box((-30, 30), (-30, 30), (-30, -16)))),
    ),
    "many-turn-overs": lambda: ((pegs_from(4), CELL), (pegs_from(3), CELL)),
    "many-directions": lambda: (pegs_from(4), pegs_from(3)),
    "part-too-small": lambda: ((stacked(side=4.5), CELL), (stacked(side=5.5), CELL)),
    "part-too-large": lambda: tuple((stacked(), {"shop": f"design.largest_part_mm = {mm}"}) for mm in (39, 41)),
}


def run(case):
    parts, options = case if isinstance(case, tuple) else (case, {})
    return judged(parts, **options)


def test_every_rule_has_a_case():
    assert sorted(CASES) == sorted(rule_names("plan"))


@pytest.mark.parametrize("rule", CASES)
def test_a_rule_fires_and_spares_a_near_miss(rule):
    broken, nearly = map(run, CASES[rule]())
    (finding,) = of_rule(broken, rule)
    assert finding.parts
    assert finding.suggestion.endswith(".")
    assert not of_rule(nearly, rule)


def test_a_critic_runs_after_the_rules_that_it_names_and_finds_only_its_own():
    judged_so_far = set()
    for each in critics("plan"):
        assert judged_so_far.issuperset(each.after)
        assert judged_so_far.isdisjoint(each.rules)
        judged_so_far.update(each.rules)
    stray = critic("ours", needs="plan")(lambda _: [Fault("theirs", "note", (), "", "", Place())])
    with pytest.raises(ValueError, match="theirs"):
        stray(None)


@pytest.mark.parametrize("rule", CASES)
def test_nonsense_words_change_nothing_but_the_text_of_a_finding(rule, tmp_path):
    english = run(CASES[rule]()[0])
    with nonsense_words(tmp_path):
        nonsense = run(CASES[rule]()[0])
    assert differences(english.document(), nonsense.document()) == []
    assert [each.key for each in english.findings] == [each.key for each in nonsense.findings]
    assert all(MARK in each.message.lower() and MARK in each.suggestion.lower() for each in nonsense.findings)


def test_a_screw_named_16_that_measures_12_is_flagged():
    (finding,) = of_rule(judged(tapped(12, name="Screw M3x16")), "screw-misnamed")
    assert (finding.measured.value, finding.measured.limit) == (12, 16)


def test_an_auger_named_screw_is_no_fastener():
    flight = kit.Manifold.extrude(kit.rod(18, (0, 1), 3).slice(0.5), 80, 80, 1440)
    auger = Placed("screw M3x16", flight + rod(12, (0, 110)))
    critique = judged([Placed("barrel", kit.tube(24.4, 34, (0, 80)) + rod(34, (-5, 0))), auger])
    assert not [each for each in critique.findings if each.rule.startswith("screw-")]


def test_two_screws_in_exactly_one_place_are_one_error():
    parts = tapped()
    assert [each.rule for each in judged([*parts, parts[-1]]).standing("warning")] == ["screw-doubled"]


def test_a_screw_too_fat_for_the_plates_that_it_clamps_is_flagged():
    findings = of_rule(judged(bolted(size=4, clear=3.4)), "screw-too-fat")
    assert {each.parts[1] for each in findings} == {"top", "bottom"}
    assert "M3, which is stocked" in findings[0].suggestion


@pytest.mark.parametrize(
    ("parts", "rule", "severity", "value", "remedy"),
    [
        (lambda: tapped(4), "screw-short", "error", 0, "M3x8 is stocked and engages 4 mm."),
        (lambda: tapped(6, lid=7.5), "screw-short", "error", -1.5, "M3x12 is stocked and engages 4.5 mm."),
        (lambda: bolted(8), "screw-short", "error", 0, "M3x12 is stocked and engages 2.4 mm."),
        (lambda: bolted(10.5, nut=lock_nut()), "screw-short", "warning", 2.5, "M3x12 is stocked and engages 4 mm."),
        (lambda: tapped(12, depth=6.5), "screw-bottoms-out", "error", -1.5, "M3x8 is stocked and engages 4 mm."),
    ],
    ids=["as long as the lid", "shorter than the lid", "short of its nut", "short of the ring", "bottoms out"],
)
def test_a_wrong_length_is_flagged_with_the_stocked_length_that_fits(parts, rule, severity, value, remedy):
    (finding,) = judged(parts()).standing("warning")
    assert (finding.rule, finding.severity, finding.suggestion) == (rule, severity, remedy)
    assert finding.measured.value == pytest.approx(value, abs=0.02)
    assert finding.parts[0] == "screw"


def test_the_length_that_misses_a_lock_nuts_ring_does_for_a_plain_nut():
    assert not judged(bolted(10.5)).standing("warning")


def test_aligned_holes_with_no_screw_are_flagged_but_no_length_is():
    critique = judged(two_plates(0))
    (finding,) = critique.standing("warning")
    assert (finding.rule, set(finding.parts)) == ("fastener-missing", {"top", "bottom"})
    assert not [each for each in critique.findings if each.rule.startswith("screw-")]


@pytest.mark.parametrize("tap", [2.5, 2.459, 3.0])
def test_an_m3_screw_in_a_tapped_hole_is_not_flagged_however_that_is_drawn(tap):
    assert not judged(tapped(tap=tap)).findings


def test_a_stud_in_a_tapped_hole_is_no_interference_but_a_fatter_one_is():
    assert not of_rule(judged(pegged(8, 6.8)), "interference")
    assert of_rule(judged(pegged(8, 5.5)), "interference")[0].measured.value == pytest.approx(1.25, abs=0.03)


def test_the_stress_is_the_load_over_the_published_stress_area():
    (finding,) = of_rule(judged(tapped(xs=(-8, 8)), **load(7000)), "screw-overloaded")
    assert finding.measured.value == pytest.approx(7000 / (2 * 5.03), rel=0.002)
    assert (finding.severity, finding.measured.limit) == ("error", 290)
    assert "M5, which is stocked" in finding.suggestion  # 3500 N at 290 MPa needs 12.1 mm²; M4 has 8.78, M5 14.2


def test_the_efficiency_and_the_saving_follow_from_the_plan():
    merged, whole = judged(boxed(0)), judged(boxed(1))
    assert (merged.efficiency.least_pieces, merged.efficiency.pieces, whole.efficiency.least_pieces) == (1, 4, 3)
    assert whole.efficiency.percent == pytest.approx(100 * 3 * 3 / whole.efficiency.seconds, abs=0.05)
    (finding,) = of_rule(merged, "parts-could-merge")
    assert 2 * 6.8 + 2.6 <= finding.saves_seconds < merged.efficiency.seconds  # the bench's bare times
    assert finding.saves_money == pytest.approx(finding.saves_seconds * 36 / 3600, abs=0.01)


def test_findings_do_not_depend_on_the_pose():
    product = kit.product([*tapped(6, xs=(-10, 0, 10), screws=(-10, 0)), stacked(-0.6, x=-20, side=6)[1]])
    here, there = judged(product), judged(kit.moved(product, at(300, -40, 7, turn=(31, -58, 17))))
    assert len(here.standing("warning")) == 3
    assert [(f.key, len(f.places), f.measured) for f in here.standing("warning")] == [
        (f.key, len(f.places), f.measured) for f in there.standing("warning")
    ]


def test_a_finding_and_the_manual_give_one_depth_for_an_overlap(shared):
    result = critique(shared / "data/assemblies/filament-extruder.step")
    (note,) = (each for step in result.planned.plan.steps for each in step.note_messages if each.code == "note-clash")
    pair = {*note.arguments["part"].parts, *note.arguments["other"].parts}
    (finding,) = (each for each in of_rule(result.critique, "interference") if set(each.parts) == pair)
    assert finding.measured.value == pytest.approx(note.arguments["depth_mm"], abs=0.01)
