from pathlib import Path

import numpy as np
import pytest

from buildorder.cad import weld
from buildorder.cad.names import useful, useful_for_body
from buildorder.cad.polygons import triangulate
from buildorder.cad.scene import Job, Request
from buildorder.cad.text import decode_names


@pytest.mark.parametrize(
    "name",
    ["SOLID", "NAUO12", "Part 1", "Body3", "0", "=>[0:1:1:2]", "Open CASCADE STEP translator 7.8 1.2", " ", "ボディ1"],
)
def test_placeholders(name):
    assert useful(name, "next") == "next"


@pytest.mark.parametrize(
    ("given", "tidy"),
    [
        ("M3x12:1", "M3x12"),
        ("bolt <2>", "bolt"),
        ("magnet (1) (2):3", "magnet"),
        ("gear 5:1", "gear 5:1"),
        ("C:\\cad\\lid.SLDPRT", "lid"),
        ("body panel", "body panel"),
        ("a\x1b\tb", "a b"),
    ],
)
def test_names_are_tidied(given, tidy):
    assert useful(given) == tidy


@pytest.mark.parametrize("name", ["6001", "608", "91290-115"])
def test_part_numbers_are_names(name):
    assert useful(name) == name


def test_features_do_not_name_bodies():
    assert [useful_for_body(name) for name in ("Boss-Extrude12", "Fillet3", "base", "lid")] == ["", "", "base", "lid"]


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1252", "Gehäuse Fräser"),
        ("cp1252", "Größe Ø8 écrou"),
        ("cp1252", "Tür"),
        ("gb18030", "底板"),
        ("gb18030", "M3螺栓 垫圈"),
        ("gb18030", "轴"),
        ("shift_jis", "ねじ"),
        ("shift_jis", "表示板 底板 六角"),
        ("cp1251", "Корпус винт"),
        ("big5", "螺絲 墊圈 底座"),
    ],
)
def test_code_pages_are_told_apart(encoding, words):
    job = Job(Request(Path(), "", None, None), Path(), print)
    assert sorted(decode_names(words.encode(encoding).split(b" "), job).values()) == sorted(words.split())


def test_a_concave_polygon_is_covered_once():
    outline = np.array([[4, 1, 0], [1, 1, 0], [1, 4, 0], [0, 4, 0], [0, 0, 0], [4, 0, 0]], dtype=float)
    areas = weld.normals(outline, np.array(triangulate(outline, list(range(6)))))[:, 2] / 2
    assert (areas > 0).all()
    assert areas.sum() == 7


def test_removing_a_sliver_opens_no_crack():
    vertices = np.array([[0, 0, 0], [2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 0, 0]], dtype=float)
    triangles = np.array([[0, 2, 1], [0, 4, 3], [4, 1, 3], [0, 1, 4], [1, 2, 3], [2, 0, 3]])
    cleaned = weld.as_shape(vertices, triangles, True).triangles
    assert not len(weld.open_edges(cleaned))
    assert np.linalg.norm(weld.normals(vertices, cleaned), axis=1).min() > 0.1
