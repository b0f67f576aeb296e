import math

import numpy as np
import pytest
from cad_builders import box, cut, cylinder, fuse, moved, place
from features_accuracy import classes, fresh, labelled, score
from features_fresh import CLASSES, fresh_part
from made_parts import bent, cone, found, of_kind, plate, rounded_box
from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
from OCP.BRepPrimAPI import BRepPrimAPI_MakeSphere
from OCP.gp import gp_Pnt

ODD = place(31, -7, 112, axis=(1, 2, 3), degrees=37)


@pytest.mark.parametrize(("name", "least"), [("mfcad", 0.99), ("mfcadpp", 0.95)])
def test_labelled_faces_get_their_class_with_names_erased(shared, tmp_path, name, least):
    faces, wrong = score(labelled(shared / "data/parts" / name, tmp_path))
    assert faces > 900
    assert 1 - wrong.total() / faces >= least


@pytest.mark.parametrize("name", CLASSES)
def test_each_class_alone_at_an_odd_angle(tmp_path, name):
    truth = fresh_part(7, tmp_path / "part.step", [name])
    assert name in truth
    assert classes(tmp_path / "part.step") == truth


def test_fresh_parts_whose_cuts_cross(tmp_path):
    faces, wrong = score(fresh(range(15), tmp_path))
    assert 1 - wrong.total() / faces >= 0.97


@pytest.mark.parametrize("pose", [np.eye(4), ODD])
def test_kinds_of_hole_with_their_sizes_and_directions(tmp_path, pose):
    tools = [cylinder(3, 20, (15, 20, 0)), cylinder(5.5, 6, (15, 20, 14))]
    tools += [cylinder(2.5, 20, (35, 20, 0)), cone(2.5, 5, 2.5, (35, 20, 17.5))]
    tools += [cylinder(4, 10, (55, 20, 10)), cone(0, 4, 2.4, (55, 20, 7.6)), cylinder(2, 20, (70, 20, 0))]
    holes = {each.traits: each for each in of_kind(found(moved(cut(box(80, 40, 20), *tools), pose), tmp_path), "hole")}
    assert {traits: hole.sizes for traits, hole in holes.items()} == {
        ("through", "counterbored"): {"diameter": 6, "depth": 20, "counterbore_diameter": 11, "counterbore_depth": 6},
        ("through", "countersunk"): {"diameter": 5, "depth": 20, "countersink_diameter": 10, "countersink_angle": 90},
        ("blind",): {"diameter": 8, "depth": 10},
        ("through",): {"diameter": 4, "depth": 20},
    }
    for traits, hole in holes.items():
        signs = sorted(round(np.dot(way, pose[:3, 2]), 6) for way in hole.directions)
        assert signs == ([-1, 1] if traits == ("through",) else [1])


def test_a_pocket_with_a_boss_in_it(tmp_path):
    pocket = cut(rounded_box(50, 30, 8, 4, (15, 5, 12)), cylinder(5, 8, (40, 20, 12)))
    recognition = found(cut(box(80, 40, 20), pocket), tmp_path)
    (pocket,), (boss,) = of_kind(recognition, "pocket"), of_kind(recognition, "boss")
    assert pocket.sizes == {"length": 50, "width": 30, "depth": 8, "corner_radius": 4}
    assert (boss.sizes["diameter"], boss.sizes["depth"], boss.directions) == (10, 8, ((0, 0, 1),))


def test_patterns(tmp_path):
    ring = [
        cylinder(2, 10, (30 + 20 * math.cos(at * math.pi / 3), 30 + 20 * math.sin(at * math.pi / 3), 0))
        for at in range(6)
    ]
    grid = [cylinder(1.5, 10, (x, y, 0)) for x in (70, 80, 90) for y in (10, 40)]
    scattered = [cylinder(3, 10, at) for at in ((65, 25, 0), (90, 52, 0), (30, 30, 0))]
    patterns = {each.kind: each for each in found(cut(box(100, 60, 10), *ring, *grid, *scattered), tmp_path).patterns}
    assert patterns.keys() == {"circle", "grid"}
    assert patterns["circle"].sizes == pytest.approx({"diameter": 40, "angle": 60})
    assert patterns["grid"].sizes == pytest.approx({"columns": 3, "rows": 2, "pitch": 10, "row_pitch": 30})


@pytest.mark.parametrize(
    ("shape", "form"),
    [
        (lambda: plate(6), "milled"),
        (lambda: plate(6, thickness=2), "sheet"),
        (lambda: bent([30, 20], [90]), "sheet"),
        (lambda: fuse(cylinder(10, 20), cylinder(5, 60)), "turned"),
        (lambda: cut(cylinder(10, 40), box(30, 30, 15, (7, -15, 25))), "turned"),
        (lambda: fuse(box(60, 60, 15), cylinder(10, 40, (30, 30, 0))), "milled"),
    ],
)
def test_the_form_is_told_by_shape_at_any_angle(tmp_path, shape, form):
    assert found(moved(shape(), ODD), tmp_path).form == form


def test_faces_written_as_splines_are_recognised(tmp_path):
    (hole,) = of_kind(found(BRepBuilderAPI_NurbsConvert(plate(6)).Shape(), tmp_path), "hole")
    assert hole.sizes == pytest.approx({"diameter": 6, "depth": 12}, abs=2e-3)


def test_no_face_is_dropped_or_claimed_twice(tmp_path):
    void = BRepBuilderAPI_NurbsConvert(BRepPrimAPI_MakeSphere(gp_Pnt(60, 20, 6), 4).Solid()).Shape()
    recognition = found(cut(plate(6), void), tmp_path)
    claimed = [face for each in recognition.features for face in each.faces]
    assert len(recognition.unrecognised) == 1
    assert sorted([*claimed, *recognition.unrecognised]) == list(range(8))
