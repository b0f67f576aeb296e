"""Fasteners are known by shape and place; names only hint."""

import pytest
from kit import Placed, at, bolt, box, hexagon, nut, product, rod, screw, tube, washer
from manifold3d import CrossSection

from buildorder.assembly.parts.merge_bodies import merge_bodies
from buildorder.assembly.parts.survey import survey_product
from buildorder.model.product import Node
from buildorder.runtime.progress import Stages


def found(parts):
    survey = survey_product(merge_bodies(product(parts) if isinstance(parts, list) else parts), 0, Stages())
    ids = [part.id for part in survey.parts]
    return {
        ids[part]: (each.kind, each.size, each.drive, [ids[p] for p in each.holds], [ids[p] for p in each.threads_into])
        for part, each in survey.fasteners.items()
    }


def plates(bore):
    return [
        Placed(name, box((-30, 30), (-30, 30), z) - rod(bore, (-20, 20)))
        for name, z in (("top", (-4, 0)), ("low", (-10, -4)))
    ]


@pytest.mark.parametrize("size", [3, 5, 8])
def test_a_nameless_bolt_washer_and_nut(size):
    thick = size / 5
    parts = [
        Placed("a", bolt(size, 20)),
        Placed("b", washer(size), at(z=-10 - thick)),
        Placed("c", nut(size), at(z=-10 - thick)),
    ]
    fasteners = found([*plates(1.1 * size), *parts])
    assert fasteners["a"] == ("screw", f"M{size}x20", "hex", ["top", "low", "b"], ["c"])
    assert [fasteners[part][:2] for part in "bc"] == [("washer", f"M{size}"), ("nut", f"M{size}")]
    assert len(fasteners) == 3


def test_a_screw_in_very_wide_holes_still_holds_its_plates():
    parts = [Placed("w", washer(8)), Placed("s", screw(8, 22), at(z=1.6)), Placed("n", nut(8), at(z=-10))]
    assert found([*plates(11.5), *parts])["s"][3] == ["w", "top", "low"]


def test_names_that_lie():
    auger = CrossSection.square((24, 3), center=True).extrude(120, 90, 1080) + rod(10, (0, 160))
    fasteners = found([*plates(3.2), Placed("M3x16", screw(3, 12)), Placed("screw", auger, at(20, 20))])
    assert {part: each[:2] for part, each in fasteners.items()} == {"m3x16": ("screw", "M3x12")}


def test_a_set_screw_and_a_dowel():
    grub = rod(4, (0, 6)) - hexagon(2, (3, 7))
    collar = tube(10, 24, (0, 12)) - rod(3.3, (0, 13)).rotate((0, 90, 0)).translate((0, 0, 6))
    parts = [Placed("a", rod(10, (-90, 90))), Placed("b", collar), Placed("c", grub, at(5, 0, 6, turn=(0, 90, 0)))]
    assert found(parts) == {"c": ("set_screw", "M4x6", "hex_socket", ["a"], ["b"])}
    kind, size, _, holds, _ = found([*plates(3), Placed("d", rod(3, (-9, -1)))])["d"]
    assert (kind, size, set(holds)) == ("pin", "Ø3x8", {"top", "low"})


def test_a_nut_of_two_bodies_stays_one_part():
    bodies = [
        Placed("lock nut", nut(6) - rod(8, (-6, -4)), at(z=-10)),
        Placed("lock nut", tube(5.6, 8, (-4.8, -4)), at(z=-10)),
    ]
    model = product([*plates(6.6), Placed("bolt", bolt(6, 20)), *bodies])
    leaf = (Node(99, "lock nut"),)
    for part in model.parts:
        if part.name == "lock nut":
            object.__setattr__(part, "path", leaf)
    assert len(merge_bodies(model).parts) == 4
    assert found(model)["lock-nut"][0] == "nut"


def test_a_closed_rivet_and_an_insert():
    rivet = rod(4, (-10, 0)) + rod(7.5, (0, 1.5)) + rod(6, (-11.5, -10))
    assert found([*plates(4.1), Placed("a", rivet)])["a"][0] == "rivet"
    boss = box((-30, 30), (-30, 30), (-14, -4)) - rod(4.6, (-10, 0))
    parts = [plates(3.4)[0], Placed("boss", boss), Placed("b", tube(3, 4.6, (-9.7, -4))), Placed("c", screw(3, 9))]
    fasteners = found(parts)
    assert (fasteners["b"][0], fasteners["b"][4], fasteners["c"][4]) == ("insert", ["boss"], ["b"])
