"""A route's facts are in its fields, and none of them depends on its words or on the clock."""

from dataclasses import asdict, replace

import numpy as np
import pytest
from cad_builders import box, cut, cylinder, fuse
from made_parts import bent, plate, rounded_box, routed, solid_of
from nonsense import MARK, clock_running, differences, nonsense_words

from buildorder.api.fabrication.routing import settle
from buildorder.fabrication.features.recognise import Shape
from buildorder.fabrication.planner import process_for
from buildorder.fabrication.variants.adapt import adapt
from buildorder.fabrication.variants.edits import learn
from buildorder.fabrication.variants.match_operations import counterparts

TOO_SMOOTH = 'finish = "anodise"\ncallouts = [{ features = ["face 1"], roughness_um = 0.1 }]'


def pocketed():
    return cut(plate(4.2), rounded_box(30, 20, 5, 4, (40, 10, 7)))


def pin():
    """Ø20 × 30 and Ø12 × 20, with a hole across the thick part."""
    across = cylinder(2, 30, (-15, 0, 15), (1, 0, 0))
    return cut(fuse(cylinder(10, 30), cylinder(6, 20, (0, 0, 30))), across)


def line(route, process):
    return next(each for each in route.operations if each.process == process)


def in_model(frame, points):
    return np.array(frame.origin) + np.array(points) @ np.array([frame.x, frame.y, frame.z])


@pytest.mark.parametrize(
    ("kind", "shape", "options"),
    [
        (
            "milled",
            pocketed,
            {"spec": 'finish = "anodise"\ncallouts = [{ features = ["face 1"], roughness_um = 0.1 }]'},
        ),
        ("turned", pin, {"spec": 'callouts = [{ diameter_mm = 12, fit = "h6" }]', "material": "steel"}),
        ("sheet", lambda: bent([30, 40, 30], [90, 90]), {}),
        ("wooden", lambda: cut(box(200, 60, 18), cylinder(4, 18, (30, 30, 0))), {"material": "wood", "lot": 4}),
    ],
)
def test_nonsense_words_change_nothing_but_text(tmp_path, kind, shape, options):
    english = routed(shape(), tmp_path, **options)
    with nonsense_words(tmp_path):
        nonsense = routed(shape(), tmp_path, **options)
    assert english.kind == kind
    assert differences(asdict(english), asdict(nonsense)) == []
    sentences = [nonsense.basis, nonsense.why_kind, nonsense.stock.why, *nonsense.assumptions, *nonsense.warnings]
    sentences += [each.name for each in nonsense.setups] + [each.reason for each in nonsense.unmade]
    sentences += [choice.rule for each in nonsense.operations for choice in each.why]
    assert [each for each in sentences if MARK not in each.lower()] == []


def test_a_slower_clock_changes_nothing(tmp_path):
    usual = routed(pocketed(), tmp_path)
    with clock_running(0.1):
        assert routed(pocketed(), tmp_path) == usual
    assert not usual.cut_short


def test_a_pocket_and_a_hole_carry_their_geometry(tmp_path):
    route = routed(pocketed(), tmp_path)
    finishing = next(each for each in route.operations if each.process == "finish mill" and "pocket 1" in each.features)
    [pocket] = [each for each in finishing.regions if each.features == ("pocket 1",)]
    corners = in_model(pocket.frame, [(*at, z) for run in pocket.boundary for at in run for z in pocket.levels_mm])
    assert [*corners.min(axis=0), *corners.max(axis=0)] == pytest.approx([40, 10, 7, 70, 30, 12], abs=1e-3)
    assert finishing.tool_axis == pocket.frame.z == (0, 0, 1)

    tapping = line(route, "tap")
    [hole] = tapping.regions
    ends = sorted(in_model(hole.frame, [(0, 0, z) for z in hole.levels_mm]).tolist(), key=lambda end: end[2])
    assert np.array(ends) == pytest.approx(np.array([[20, 20, 0], [20, 20, 12]]), abs=1e-3)
    assert (hole.diameter_mm, tapping.needs) == (4.2, ("tapped hole",))
    assert (tapping.cutter.kind, tapping.cutter.diameter_mm, tapping.cutter.thread) == ("tap", 5, "M5")


def test_a_block_s_setups_have_whole_frames_and_say_how_it_is_held(tmp_path):
    sawn, first, second = routed(pocketed(), tmp_path).setups
    assert [each.saws_stock for each in (sawn, first, second)] == [True, False, False]
    assert (first.grip_depth_mm, second.grip_depth_mm) == (2.5, None)
    for setup in (first, second):
        frame = setup.frame
        assert (frame.z, tuple(np.cross(frame.x, frame.y))) == (setup.up, setup.up)
        assert frame.origin[2] == (12 if setup.up[2] > 0 else 0)
        assert setup.workholding.startswith(setup.fixture)


def test_a_turned_part_spins_and_then_lies_level(tmp_path):
    route = routed(pin(), tmp_path)
    assert [(each.spinning, each.axis_level) for each in route.setups] == [(True, False), (True, False), (False, True)]
    [region] = line(route, "finish turn").regions
    levels, radii = np.array(region.profile).T
    assert region.frame.origin == pytest.approx((0, 0, 50), abs=1e-3)
    assert np.interp([10, 19.5, 20.5, 45], -levels, radii) == pytest.approx([6, 6, 10, 10], abs=1e-3)


@pytest.mark.parametrize(("material", "process", "form"), [("steel", "sheet", "sheet"), ("wood", "wooden", "turned")])
def test_a_washer_fits_three_forms_and_the_planner_chooses(tmp_path, material, process, form):
    shape = Shape(solid_of(cut(cylinder(20, 2), cylinder(5, 2)), tmp_path))
    chosen, as_form = process_for(shape, settle(None, material, 1, None)[0])
    assert (shape.forms, chosen.name, as_form) == (("sheet", "turned", "milled"), process, form)


def test_lines_are_matched_across_languages(tmp_path):
    english = routed(plate(6, 8), tmp_path).operations
    with nonsense_words(tmp_path):
        nonsense = routed(plate(6, 8), tmp_path).operations
    # With no numbers or times to go by, and in the other order.
    shuffled = [replace(each, number=0, seconds=-1.0) for each in reversed(nonsense)]
    assert counterparts(english, shuffled) == {at: len(english) - 1 - at for at in range(len(english))}


@pytest.mark.parametrize("has_messages", [True, False])
def test_an_edited_description_carries_over_also_from_a_route_of_text_alone(tmp_path, has_messages):
    context, fresh = settle(None, None, 1, None)[0], routed(plate(6), tmp_path)
    written = [
        replace(each, description=each.description + "; peck", description_message=None)
        if each.process == "drill"
        else each
        for each in fresh.operations
    ]
    practice = learn(written, fresh, lambda _: fresh, context)[1]
    if not has_messages:
        bare = [replace(each, description_message=None, cutter=None, needs=()) for each in practice.lines]
        practice = replace(practice, lines=tuple(bare))
    drilling = line(adapt(routed(plate(8), tmp_path), practice, context).route, "drill")
    assert (drilling.description, drilling.cutter.diameter_mm) == ("Drill Ø8 through; peck", 8)
