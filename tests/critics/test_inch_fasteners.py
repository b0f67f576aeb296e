"""Inch screws, nuts and washers get their own sizes, and are judged by their own threads."""

import kit
import numpy as np
import pytest
from critics.designs import judged, of_rule, plate, result_of
from kit import Placed, at, hexagon, rod
from manifold3d import CrossSection

import buildorder
from buildorder.assembly.parts.fasteners.named_threads import named_thread

INCH = 25.4
LOAD = '[[load]]\nparts = ["top", "bottom"]\ntension_n = {}'


def cap_screw(shank, head=0.375 * INCH, key=3 / 16 * INCH):
    return shank + rod(head, (0, 6.35)) - hexagon(key, (3, 7))


def threaded(diameter, pitch, length):
    """A circle that is off the axis, and is twisted along it."""
    depth, turns = 0.54 * pitch, length / pitch
    section = CrossSection.circle((diameter - depth) / 2, 32).translate((depth / 2, 0))
    return kit.Manifold.extrude(section, length, int(12 * turns), 360 * turns).translate((0, 0, -length))


def quarter_inch_joint(name="screw", shank=None):
    """To ASME B18.3, B18.2.2 and, for the washer, the wide series of type A."""
    return [
        Placed("top", plate((-4, 0), [(7.14, 0)])),
        Placed("bottom", plate((-8, -4), [(7.14, 0)])),
        Placed(name, cap_screw(shank or rod(INCH / 4, (-0.75 * INCH, 0)))),
        Placed("washer", rod(0.734 * INCH, (-9.65, -8)) - rod(0.312 * INCH, (-10, -7))),
        Placed("nut", hexagon(7 / 16 * INCH, (-15.2, -9.65)) - rod(0.2113 * INCH, (-16, -9))),
    ]


def sizes(result):
    return {each.kind: each.size for each in result.planned.plan.fasteners}


def test_sound_inch_joints_have_their_sizes_and_no_screw_is_too_fat(shared):
    result = buildorder.critique(shared / "data/cases/inch-screws.step")
    threads = {each.size.partition("x")[0] for each in result.planned.plan.fasteners}
    assert threads == {"#4-40", "#6-32", "#10-24", "1/4-20", "5/16-18", "5/8-11"}
    assert not of_rule(result.critique, "screw-too-fat")
    assert not of_rule(result.critique, "screw-misnamed")


def test_a_load_is_carried_by_the_unified_stress_area(shared):
    (finding,) = of_rule(
        buildorder.critique(shared / "data/cases/inch-screws-loaded.step").critique, "screw-overloaded"
    )
    # ASME B1.1 prints 0.0175 in².
    assert finding.message_message.arguments["area_mm2"] == pytest.approx(11.29, abs=0.005)
    assert (finding.severity, finding.measured.value) == ("error", 620)


@pytest.mark.parametrize(
    ("name", "pitch", "screw", "nut", "square_inches"),
    [
        ("screw", None, '1/4"x3/4"', '1/4"', 0.0318),
        ("SHCS 1_4-28", None, '1/4-28x3/4"', "1/4-28", 0.0364),
        ("screw", INCH / 28, '1/4-28x3/4"', "1/4-28", 0.0364),
        ("screw 1/4-28", INCH / 20, '1/4-20x3/4"', "1/4-20", 0.0318),
    ],
)
def test_the_pitch_is_modelled_or_named_or_said_to_be_assumed(name, pitch, screw, nut, square_inches):
    parts = quarter_inch_joint(name, pitch and threaded(INCH / 4, pitch, 0.75 * INCH))
    result = result_of(parts, review=LOAD.format(20_000))
    assert sizes(result) == {"screw": screw, "nut": nut, "washer": '1/4"'}
    (finding,) = of_rule(result.critique, "screw-overloaded")
    assert finding.measured.value == pytest.approx(20_000 / (square_inches * INCH**2), rel=0.003)
    assumed = ["assumed" in text for text in (finding.message, " ".join(result.critique.not_checked))]
    assert assumed == 2 * [nut == '1/4"']
    assert not of_rule(result.critique, "screw-too-fat")


def test_a_key_does_not_follow_the_pitch():
    def keys(name):
        return [each.key for each in of_rule(judged(quarter_inch_joint(name)), "screw-unstocked")]

    assert keys("screw") == keys("screw 1/4-28 UNF") == ["screw-unstocked/1-4-x3-4-screw/socket"]


@pytest.mark.parametrize(
    ("flats", "bore", "name", "size"),
    [
        (19.05, 12.7, "nut", '1/2"'),
        (19, 12, "nut", "M12"),
        (12.7, 6.5, "nut 5/16-24", "5/16-24"),
        (12.73, 8, "nut", "M8"),
    ],
)
def test_a_nut_with_no_screw(flats, bore, name, size):
    nut = hexagon(flats, (0, 0.55 * flats)) - rod(bore, (-1, 20))
    assert sizes(result_of([Placed("base", plate((-5, 0))), Placed(name, nut)])) == {"nut": size}


@pytest.mark.parametrize(
    ("shank", "head", "name", "size"),
    [
        (3, 5.68, "screw", "M3x20"),
        (15.88, 24, "screw", "M16x20"),
        (8, 13, "M8x1x20", "M8x1x20"),
        (4.8, 10, "screw", "M6x20"),
        (2.2, 3.75, "M2x20 self tapping", "M2x20"),
        (4.22, 7.6, "M4x20 self tapping", "M4x20"),
        (3.9, 6.8, "M4x20 SHCS", "M4x20"),
    ],
)
def test_metric_screws_that_lie_near_inch_ones_stay_metric(shank, head, name, size):
    screw = rod(shank, (-20, 0)) + rod(head, (0, shank)) - hexagon(0.45 * head, (shank / 2, shank + 1))
    assert sizes(result_of([Placed("base", plate((-25, 0), [(shank, 0)])), Placed(name, screw, at())])) == {
        "screw": size
    }


def test_an_exact_inch_screw_with_a_metric_name_keeps_its_size():
    assert sizes(result_of(quarter_inch_joint("M6 screw")))["screw"] == '1/4"x3/4"'


def test_an_inch_name_on_another_size_is_found():
    (finding,) = of_rule(judged(quarter_inch_joint("screw 3/8-16")), "screw-misnamed")
    assert np.isclose(finding.measured.limit, 0.375 * INCH)


@pytest.mark.parametrize(
    ("name", "stated"),
    [
        ("SHCS M3 x 16mm", ("M3", 16)),
        ("cylinder_screw_M10x30-DIN912", ("M10", 30)),
        ("ISO 4762 M2,5×8", ("M2.5", 8)),
        ("ボルト(Ｍ３ｘ８)", ("M3", 8)),  # noqa: RUF001
        ("m3_6mm_buttonhead", ("M3", 6)),
        ("M8x1.25", ("M8", None)),
        ("M10x1x30", ("M10x1", 30)),
        ('Hex bolt 2 1/4"-20 x 1', ("1/4-20 UNC", None)),
        ("bolt 1 1/8-7", ("1 1/8-7 UNC", None)),
        ("SHCS_10-32x0.5", ("#10-32 UNF", None)),
        ("screw 2023-10-24", None),
        ("screw 1-8", None),
        ("FHS_M2_5X10", None),
        ("M3 screw for M4 adapter", None),
        ("ARM3x16", None),
    ],
)
def test_the_thread_in_a_name(name, stated):
    found = named_thread(name)
    assert (found and (found.thread.name, found.length_mm)) == stated
