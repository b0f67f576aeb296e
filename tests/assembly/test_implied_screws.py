"""Empty holes imply the screw that a builder would put there, and other holes imply none."""

import numpy as np
import pytest
from corpus import assemblies
from implied import WAYS, Model, stripped, tally
from kit import SEGMENTS, Placed, at, box, hexagon, moved, nut, product, rod, screw, tube, washer
from manifold3d import CrossSection, Manifold
from plan_checks import planned

from buildorder.assembly.parts.implied.find import find_implied
from buildorder.assembly.parts.merge_bodies import merge_bodies
from buildorder.assembly.parts.survey import survey_product
from buildorder.cad import read_product
from buildorder.model.bitsets import bit_set
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages

THROUGH = (-200, 200)


def plate(name, z, *cuts, half=20):
    solid = box((-half, half), (-half, half), z)
    for cut in cuts:
        solid -= cut
    return Placed(name, solid)


def hole(diameter, x=0, y=0):
    return rod(diameter, THROUGH, x, y)


def cover(*cuts):
    """It lies on Z = 0, and is 4 mm thick."""
    return plate("cover", (0, 4), *cuts, half=18)


def base(*cuts, depth=12):
    return plate("base", (-depth, 0), *cuts)


def cone(narrow, wide, z):
    return Manifold.cylinder(z[1] - z[0], narrow / 2, wide / 2, SEGMENTS).translate((0, 0, z[0]))


def extrusion(length=60):
    """20 mm square, along Z, with a 4.2 mm bore. Its slots are 6 mm wide and deep, with lips of 1.8 mm."""
    half = [(3, 11), (3, 8.2), (5.5, 8.2), (5.5, 6.6), (2.9, 4)]
    slot = CrossSection([[*((-x, y) for x, y in half), *reversed(half)]])
    solid = box((-10, 10), (-10, 10), (-length, 0)) - hole(4.2)
    for turn in range(4):
        solid -= slot.rotate(90 * turn).extrude(length + 2).translate((0, 0, -length - 1))
    return solid


def implied(parts, pose=None, unit=(), absent=()):
    """The screws, and the names of the parts."""
    made = product(parts)
    survey = survey_product(made if pose is None else moved(made, pose), 0, Stages())
    names = [part.name for part in survey.parts]
    together = bit_set(map(names.index, unit))
    piece_of = [together if name in unit else 1 << part for part, name in enumerate(names)]
    return find_implied(survey, piece_of, bit_set(map(names.index, absent))), names


def told(parts, **options):
    screws, names = implied(parts, **options)
    return [
        (
            each.nominal.written(each.length),
            each.evidence,
            [names[part] for part in each.passes],
            each.nut if each.threads_into is None else names[each.threads_into],
        )
        for each in screws
    ]


@pytest.mark.parametrize("bore", [2.459, 2.5, 3.0])
def test_a_tapped_hole_takes_its_screw_however_it_is_drawn(bore):
    parts = [cover(hole(3.4)), base(rod(bore, (-8, 1)))]
    assert told(parts) == [("M3x8", "tapped_hole", ["cover"], "base")]
    (found,), _ = implied(parts)
    assert (found.nut, found.either_end) == (None, False)
    assert [*found.seat, *found.axis, found.grip] == pytest.approx([0, 0, 4, 0, 0, 1, 4], abs=0.05)


@pytest.mark.parametrize(
    ("clearance", "tap", "size"),
    [
        (2.4, 1.6, "M2"),
        (4.5, 3.3, "M4"),
        (5.5, 4.2, "M5"),
        (9, 6.8, "M8"),
        (13.5, 10.2, "M12"),
        (0.1495 * 25.4, 0.1065 * 25.4, "#6"),
        (0.266 * 25.4, 0.201 * 25.4, '1/4"'),
    ],
)
def test_the_holes_of_the_drill_charts_give_their_size(clearance, tap, size):
    (found,), _ = implied([cover(hole(clearance)), base(rod(tap, (-25, 1)), depth=30)])
    assert found.nominal.written() == size


@pytest.mark.parametrize("depth", [2.5, 3.5, 5, 9])
def test_the_screw_bites_and_does_not_bottom_out(depth):
    (found,), _ = implied([cover(hole(3.4)), base(rod(2.5, (-depth, 1)))])
    assert 4 + 1.5 < found.length <= 4 + depth


def test_a_modelled_thread_is_a_tapped_hole():
    thread = CrossSection.circle(2.25, 24).translate((0.22, 0)).extrude(9.6, 144, 12 * 360).translate((0, 0, -9))
    assert told([cover(hole(5.5)), base(thread)]) == [("M5x12", "tapped_hole", ["cover"], "base")]


def test_plain_holes_take_a_bolt_that_fills_its_nut_from_either_end():
    parts = [cover(hole(5.5)), base(hole(5.5))]
    assert told(parts) == [("M5x25", "through_holes", ["cover", "base"], "nut")]  # 16 mm, and a nut of 4.7 mm
    assert implied(parts)[0][0].either_end


@pytest.mark.parametrize(
    ("recess", "height", "countersunk"), [(rod(6.5, (-13, -9)), -9, False), (cone(6.6, 3.4, (-12, -10.4)), -12, True)]
)
def test_a_recess_tells_the_heads_end(recess, height, countersunk):
    (found,), _ = implied([cover(hole(3.4)), base(hole(3.4), recess)])
    assert (found.countersunk, found.either_end) == (countersunk, False)
    assert (found.seat[2], found.axis[2]) == pytest.approx((height, -1), abs=0.05)


def test_a_hexagonal_pocket_takes_the_nut():
    parts = [cover(hole(3.4)), base(hole(3.4), hexagon(5.7, (-13, -9)))]
    assert told(parts) == [("M3x16", "nut_pocket", ["cover", "base"], "nut")]


def test_an_empty_nut_gives_the_size_and_the_washer_is_passed():
    rings = [Placed("washer", washer(4), at(z=4)), Placed("nut", nut(4), at(z=-12))]
    assert told([cover(hole(5)), base(hole(5)), *rings]) == [("M4x20", "empty_nut", ["washer", "cover", "base"], "nut")]


def test_a_heat_set_insert_and_the_hole_for_one():
    parts = [cover(hole(3.4)), base(rod(4.6, (-7, 1)))]
    assert told(parts) == [("M3x8", "insert_hole", ["cover"], "base")]
    insert = Placed("heat set insert", tube(3, 4.6, (-5, 0)))
    assert told([*parts, insert]) == [("M3x8", "empty_insert", ["cover"], "heat set insert")]


def test_a_bolt_passes_a_spacer_and_both_walls_of_a_tube():
    beam = Placed("beam", box((-40, 40), (-15, 15), (-30, -10)) - box((-41, 41), (-13, 13), (-28, -12)) - hole(6.6))
    parts = [cover(hole(6.6)), Placed("spacer", tube(6.4, 12, (-10, 0))), beam]
    assert told(parts) == [("M6x40", "through_holes", ["cover", "spacer", "beam"], "nut")]


def test_a_slotted_hole_takes_the_screw_where_the_thread_is():
    slot = (hole(4.5, -6) + hole(4.5, 6)).hull()
    (found,), _ = implied([cover(slot), base(rod(3.3, (-9, 1), 4))])
    assert [found.nominal.diameter, *found.seat] == pytest.approx([4, 4, 0, 4], abs=0.05)


@pytest.mark.parametrize(("bore", "size"), [(3.4, "M3"), (5.5, "M5")])
def test_a_hole_over_a_t_slot_takes_a_t_nut(bore, size):
    (found,), names = implied([cover(hole(bore)), Placed("profile", extrusion(), at(y=-30, z=-10, turn=(90, 0, 0)))])
    assert (found.nominal.written(), found.evidence, found.nut) == (size, "slot", "t_nut")
    assert names[found.threads_into] == "profile"
    assert 4 + 1.8 < found.length <= 4 + 6


def bracket_on_rail(size, rail=None):
    rail = Placed("rail", rail or extrusion(), at(y=-30, z=-10, turn=(90, 0, 0)))
    return [
        rail,
        plate("bracket", (0, 4), hole(1.1 * size), half=9),
        Placed("screw", screw(size, 8), at(z=4)),
    ]


@pytest.mark.parametrize("size", [3, 5])
@pytest.mark.parametrize("pose", [at(), at(5, 6, 7, (20, 30, 40))])
def test_a_modelled_screw_in_an_empty_t_slot_gets_its_t_nut(size, pose):
    plan = planned(moved(product(bracket_on_rail(size)), pose))
    (t_nut,) = plan.implied
    assert (t_nut.kind, t_nut.size, t_nut.holds, t_nut.step) == ("t_nut", f"M{size}", ("bracket", "rail"), "screw")
    assert [note.code for note in plan.steps[-1].note_messages] == ["note-lacking-t-nut"]
    assert plan.steps[-1].facts.kind == "screw"


def test_a_t_nut_can_be_refused_and_a_plain_groove_takes_none():
    refused = planned(bracket_on_rail(3), rules='[[implied]]\nsize = "M3"\nrefuse = true')
    assert not refused.implied and not refused.warnings
    assert refused.seconds < planned(bracket_on_rail(3)).seconds
    grooved = box((-10, 10), (-10, 10), (-60, 0)) - box((-3, 3), (4, 11), (-61, 1))
    assert not planned(bracket_on_rail(3, grooved)).implied


def test_a_profiles_end_bore_is_tapped():
    assert told([cover(hole(5.5)), Placed("profile", extrusion())]) == [("M5x12", "tapped_hole", ["cover"], "profile")]


def test_a_head_in_a_t_slot_needs_only_a_hole_for_the_key():
    across = Placed(
        "rail", extrusion() - hole(4).rotate((90, 0, 0)).translate((0, 0, -30)), at(y=-30, z=10, turn=(90, 0, 0))
    )
    assert told([across, Placed("post", extrusion())]) == [("M5x10", "tapped_hole", ["rail"], "post")]


def test_a_short_pillar_takes_a_screw_from_each_end_and_they_do_not_meet():
    pillar = Placed("pillar", box((-5, 5), (-4, 4), (-7, 0)) - hole(2.5))
    one, other = implied([cover(hole(3.4)), pillar, plate("floor", (-11, -7), hole(3.4))])[0]
    assert one.axis @ other.axis == pytest.approx(-1)
    assert one.length + other.length <= 4 + 7 + 4


def test_the_hole_above_a_head_is_only_the_way_to_it():
    parts = [plate("lid", (4, 7), hole(6.5)), cover(hole(3.4), rod(6.5, (1, 5))), base(rod(2.5, (-8, 1)))]
    assert told(parts) == [("M3x6", "tapped_hole", ["cover"], "base")]
    assert not told([*parts, Placed("screw", screw(3, 6), at(z=1))])


NO_SCREW = {
    "a shaft is in them": lambda: [cover(hole(5)), base(hole(5)), Placed("shaft", rod(5, (-30, 30)))],
    "blind, face to face": lambda: [cover(rod(4, (-1, 3))), base(rod(4, (-6, 1)))],
    "out of line": lambda: [cover(hole(3.4)), base(hole(3.4, 2.5))],
    "far apart": lambda: [plate("shelf", (30, 34), hole(3.4)), base(hole(3.4))],
    "one wide hole": lambda: [cover(hole(12)), base(hole(12))],
    "a nozzle": lambda: [Placed("throat", tube(2, 8, (0, 15))), Placed("tip", tube(2, 10, (-8, 0)))],
    "no room for the head": lambda: [cover(hole(3.4)), base(rod(2.5, (-8, 1))), plate("lid", (4, 8))],
    "a plain groove": lambda: [cover(hole(5.5)), base(box((-3, 3), (-30, 30), (-6, 1)))],
}


@pytest.mark.parametrize("why", NO_SCREW)
def test_holes_that_are_for_no_screw(why):
    assert not told(NO_SCREW[why]())


def test_two_grids_are_joined_at_the_corners_of_their_overlap():
    grid = plate("", (0, 2), *(hole(3.4, x, y) for x in range(-25, 26, 10) for y in range(-25, 26, 10)), half=30).solid
    screws, _ = implied([Placed("one", grid), Placed("other", grid, at(30, 30, 2))])
    assert {tuple(each.seat[:2].round()) for each in screws} == {(5, 5), (5, 25), (25, 5), (25, 25)}


def test_no_screw_is_implied_within_a_unit_or_into_what_is_absent():
    parts = [cover(hole(3.4)), base(rod(2.5, (-8, 1))), plate("lid", (4, 8))]
    assert len(told(parts, absent=["lid"])) == 1
    assert not told(parts, absent=["lid"], unit=["cover", "base"])
    assert not told(parts, absent=["lid", "base"])


def test_the_screws_and_their_order_turn_with_the_product():
    places = [(-10, -10), (10, -10), (0, 12)]
    parts = [
        cover(*(hole(4.5, *xy) for xy in places)),
        base(hole(3.3, *places[0]), *(hole(4.5, *xy) for xy in places[1:])),
    ]
    pose = at(100, -40, 7, turn=(130, 25, -70))
    here, there = implied(parts)[0], implied(parts, pose)[0]
    assert len(here) == len(places)
    assert told(parts) == told(parts, pose=pose)
    assert np.allclose(
        [pose[:3, :3] @ each.seat + pose[:3, 3] for each in here], [each.seat for each in there], atol=0.01
    )


def real(shared, file):
    return merge_bodies(read_product(shared / "data/assemblies" / file, unit=assemblies(shared)[file]))


def test_an_arm_that_was_drawn_without_its_screws_gets_them(shared):
    assert len(Model.of(real(shared, "koch-arm.step"), Memo()).implied) >= 20


@pytest.mark.parametrize("way", WAYS)
def test_a_bolted_bracket_lacks_nothing_and_gets_back_what_is_taken_out(shared, way):
    bracket, memo = real(shared, "as1-oc.stp"), Memo()
    whole = Model.of(bracket, memo)
    assert not whole.implied
    count = tally(whole, Model.of(stripped(bracket, whole, WAYS[way]), memo).implied)
    assert (count.removed, count.back, count.same_size, count.wrong) == (6, 6, 6, 0)
