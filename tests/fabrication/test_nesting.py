"""Nests, read back from their DXF files by another library."""

import io

import ezdxf
import ezdxf.path
import numpy as np
import pytest
import shapely
from cad_builders import box, cut, cylinder
from made_parts import prism, routed

from buildorder.api.fabrication.routing import settle
from buildorder.fabrication.nesting import nests_of
from buildorder.fabrication.nesting.boxes import fill
from buildorder.report.route.flat_pattern import nest_dxf

SHAPES = {
    "triangle": lambda: prism([(0, 0), (300, 0), (0, 200)], 3),
    "corner": lambda: cut(box(250, 250, 3), box(200, 200, 3, (50, 50, 0))),
    "ring": lambda: cut(cylinder(90, 3), cylinder(30, 3)),
}


def pieces_in(nest, routes):
    text = nest_dxf(nest, {item: each.flat_pattern for item, each in routes.items()}).decode()
    strokes = ezdxf.read(io.StringIO(text)).modelspace().query('*[layer=="CUT"]')
    lines = [
        shapely.LineString(np.round([(p.x, p.y) for p in ezdxf.path.make_path(each).flattening(0.01)], 2))
        for each in strokes
    ]
    return shapely.get_parts(shapely.build_area(shapely.MultiLineString(lines)))


def test_every_piece_lies_on_its_sheet_and_a_gap_from_the_others(tmp_path):
    routes = {n: routed(shape(), tmp_path, material="steel", lot=25) for n, shape in enumerate(SHAPES.values(), 1)}
    nests, count = nests_of(routes, settle(None, "steel", 1, None)[0]), 0
    for nest in nests:
        pieces = pieces_in(nest, routes)
        count += nest.count * len(pieces)
        gap = 5 - 0.2  # an arc is laid out by its chords
        assert shapely.box(gap, gap, *np.subtract(nest.used_mm, gap)).contains(shapely.MultiPolygon(pieces))
        assert np.sort(shapely.distance(pieces[:, None], pieces), axis=1)[:, 1].min() > gap
        assert nest.yield_percent == pytest.approx(100 * shapely.area(pieces).sum() / np.prod(nest.used_mm), abs=0.2)
    assert count == 75


def test_triangles_are_turned_into_each_other(tmp_path):
    route = routed(SHAPES["triangle"](), tmp_path, material="steel", lot=40)
    [nest] = nests_of({1: route}, settle(None, "steel", 1, None)[0])
    assert nest.count == 1 and nest.yield_percent > 70  # their boxes could give 50 at most


def test_boxes_that_tile_a_sheet_fill_it():
    assert len(fill(np.array([[30.0, 20.0]]), np.array([99]), (120, 100))) == 20
    assert len(fill(np.array([[60.0, 50.0], [20.0, 10.0]]), np.array([2, 30]), (120, 100))) == 32
