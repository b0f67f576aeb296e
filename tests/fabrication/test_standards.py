"""Threads and fits that a side file states. The sizes are those of ISO 261, ASME B1.1 and ISO 286-2."""

import pytest
from cad_builders import cylinder
from made_parts import plate, processes, routed, solid_of

import buildorder
from buildorder.api.fabrication.routing import side_file_of
from buildorder.fabrication.features.recognise import recognise
from buildorder.fabrication.tolerances import Requirements
from buildorder.model.errors import InputError


def callout(diameter, key, value):
    return f'callouts = [{{ diameter_mm = {diameter}, {key} = "{value}" }}]'


def cutters(route):
    return {each.process: each.cutter for each in route.operations if each.cutter}


@pytest.mark.parametrize(
    ("written", "drawn", "drill", "name", "pitch"),
    [
        ("1/4-20", 5.105, 5.1, "1/4-20 UNC", 1.27),  # the #7 drill is 0.201 inch
        ("1/4-20", 6.35, 5.1, "1/4-20 UNC", 1.27),
        ("#10-24 UNC", 3.797, 3.8, "#10-24 UNC", 25.4 / 24),  # the #25 drill is 0.1495 inch
        ("M8x1", 7, 7, "M8x1", 1),
        ("M2.5", 2.05, 2.05, "M2.5", 0.45),
    ],
)
def test_a_stated_thread_gets_its_tap_drill_and_its_tap(tmp_path, written, drawn, drill, name, pitch):
    route = routed(plate(drawn), tmp_path, spec=callout(drawn, "thread", written))
    [tapping] = [each for each in route.operations if each.process == "tap"]
    assert cutters(route)["drill"].diameter_mm == drill
    assert (tapping.tool, tapping.cutter.thread, route.unmade) == (f"{name} tap", name, ())
    assert (tapping.cutter.pitch_mm, tapping.cut.feed_mm_per_rev) == pytest.approx((pitch, pitch), abs=1e-4)


def test_a_thread_that_the_shop_has_no_tap_for_is_not_made_with_another(tmp_path):
    [unmade] = routed(plate(2.7), tmp_path, spec=callout(2.7, "thread", "#5-44")).unmade
    assert "no tap for #5-44 UNF" in unmade.reason


def test_m18_is_a_standard_thread(shared):
    route = buildorder.route(shared / "data/cases/m18.step").route
    [threading] = [each for each in route.operations if each.process in ("tap", "thread mill", "screw-cut")]
    assert "M18" in threading.description
    assert (threading.cut.depth_mm, route.unmade) == (2.5, ())  # milled, one pitch down for each turn


def test_a_p7_hole_lies_below_its_nominal_size_so_the_nominal_reamer_is_not_used(shared):
    path = shared / "data/cases/p7.step"
    result = buildorder.route(path)
    [hole] = [each for each in result.recognition.features if each.sizes.get("diameter") == 10]
    band = Requirements(recognise(result.solid), side_file_of(path, None), "m").of(hole.faces, 10)
    assert (band.lower, band.upper, band.grade) == pytest.approx((-0.024, -0.009, 7))
    assert (processes(result.route, hole.id)[-1], result.route.unmade) == ("bore", ())


def test_a_shaft_s_interference_fit_lies_above_its_nominal_size(tmp_path):
    (tmp_path / "spec.toml").write_text(callout(20, "fit", "k6"))
    part = recognise(solid_of(cylinder(10, 50), tmp_path))
    [shank] = [each for each in part.features if each.kind == "diameter"]
    asked = Requirements(part, side_file_of("", tmp_path / "spec.toml"), "m")
    band = asked.of(shank.faces, 20)
    assert ((band.lower, band.upper), asked.warnings()) == (pytest.approx((0.002, 0.015)), [])


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("fit", "T7", "ISO 286 has no T7 at 10 mm"),  # T starts above 24 mm
        ("fit", "Q7", "ISO 286 has no Q7"),
        ("thread", "1/4 NPT", "no standard thread"),
        ("thread", "1/4-20", "does not suit a diameter of 10 mm"),
    ],
)
def test_what_the_standards_do_not_define_is_refused_at_its_line(tmp_path, key, value, cause):
    with pytest.raises(InputError, match=f"line 1: .*{key}: .*{cause}"):
        routed(plate(10), tmp_path, spec=callout(10, key, value))


def test_a_shop_s_list_of_taps_is_checked(tmp_path):
    (tmp_path / "shop.toml").write_text('extends = "job-shop"\n[tools.tap]\nthreads = ["M8x1", "1/4 BSP"]')
    with pytest.raises(InputError, match=r"line 3: tools\.tap\.threads: 1/4 BSP is no standard thread"):
        buildorder.shop(tmp_path / "shop.toml")
