"""Sections, hexagon bar, and sheet that is formed."""

import math

import pytest
from cad_builders import box, cut, cylinder, fuse, moved, place
from features_accuracy import read_here
from made_parts import bent, cone, polygon, prism, processes, rounded_box, routed

from buildorder.fabrication.processes.sheet_metal.outlines import open_ends, region_of


def extrusion():
    slots = [
        moved(
            fuse(box(6, 3, 300, (-3, 8, 0)), box(11, 2.2, 300, (-5.5, 6, 0)), box(6, 3, 300, (-3, 4, 0))),
            place(degrees=90 * turn),
        )
        for turn in range(4)
    ]
    return cut(box(20, 20, 300, (-10, -10, 0)), cylinder(2.1, 300), *slots)


SECTIONS = {
    "40 × 20 × 2 tube": lambda: cut(rounded_box(40, 20, 300, 4, (0, 0, 0)), rounded_box(36, 16, 300, 2, (2, 2, 0))),
    "25.4 × 25.4 × 1.65 tube": lambda: cut(box(25.4, 25.4, 300), box(22.098, 22.098, 300, (1.651, 1.651, 0))),
    "Ø25 × 2 tube": lambda: cut(cylinder(12.5, 300), cylinder(10.5, 300)),
    "Ø33.7 × 3.2 pipe": lambda: cut(cylinder(16.85, 300), cylinder(13.65, 300)),
    "50 × 30 × 5 angle": lambda: cut(box(50, 30, 300), box(45, 25, 300, (5, 5, 0))),
    "40 × 20 × 3 channel": lambda: cut(box(40, 20, 300), box(34, 17, 300, (3, 3, 0))),
    "30 × 30 × 4 tee": lambda: fuse(box(30, 4, 300), box(4, 30, 300, (13, 0, 0))),
    "20 × 20 T-slot extrusion": extrusion,
    "17 hexagon bar": lambda: prism(polygon([17 / math.sqrt(3)], 6), 300),
    "40 × 10 flat bar": lambda: box(40, 10, 300),
    "30 × 30 × 3 tube": lambda: rounded_box(30, 30, 300, 3, (0, 0, 0)),
}


@pytest.mark.parametrize("section", SECTIONS)
def test_a_section_is_only_sawn_however_it_lies(tmp_path, section):
    route = routed(moved(SECTIONS[section](), place(7, 8, 9, axis=(1, 2, 3), degrees=40)), tmp_path, material="steel")
    assert (route.kind, route.stock.section, route.stock.size_mm[0]) == ("profile", section, pytest.approx(300))
    assert [each.process for each in route.operations if each.cut] == ["saw"] and not route.unmade


def test_a_mitred_tube_is_sawn_twice_and_drilled_and_its_lot_has_a_cut_list(tmp_path):
    tube = cut(box(30, 30, 995), box(26, 26, 995, (2, 2, 0)), cylinder(4.5, 30, (15, 0, 500), (0, 1, 0)))
    wedge = moved(box(60, 60, 60, (0, -15, -60)), place(axis=(0, 1, 0), degrees=-45))
    route = routed(cut(tube, wedge), tmp_path, material="steel", lot=13)
    assert [each.process for each in route.operations if each.cut] == ["saw", "saw", "spot", "drill"]
    assert any("45° from square" in each.description for each in route.operations)
    assert {each.machine for each in route.setups} == {"band saw", "drill press"}
    assert sum(each.count for each in route.cut_list) == math.ceil(13 / 6)


def test_a_bush_is_turned_and_a_bent_angle_is_bent(tmp_path):
    assert routed(cut(cylinder(10, 20), cylinder(8, 20)), tmp_path, material="brass").kind == "turned"
    assert routed(bent([25, 25], [90], width=200), tmp_path, material="steel").kind == "sheet"


def test_a_hexagon_is_the_bars_own(tmp_path):
    route = routed(fuse(prism(polygon([13 / math.sqrt(3)], 6), 20), cylinder(3.5, 35)), tmp_path, material="brass")
    assert (route.kind, route.stock.form, route.stock.size_mm[0]) == ("turned", "hex", 13)
    assert {each.machine for each in route.setups} == {"lathe"}


def test_a_knurl_is_rolled_on_the_lathe(tmp_path):
    route = routed(fuse(prism(polygon([10, 9.6], 120), 8), cylinder(4.5, 30)), tmp_path, material="brass")
    assert "knurl" in processes(route) and {each.machine for each in route.setups} == {"lathe"}


def test_a_hole_across_a_bend_is_cut_with_the_outline(tmp_path):
    whole = bent([30, 30], [90])
    plain, pierced = (routed(each, tmp_path) for each in (whole, cut(whole, box(14, 12, 10, (24, -3, 15)))))
    assert (processes(pierced).count("bend"), pierced.unmade, open_ends(pierced.flat_pattern.strokes)) == (1, (), 0)
    assert pierced.flat_pattern.size_mm == pytest.approx(plain.flat_pattern.size_mm)
    assert len(region_of(pierced.flat_pattern.strokes).to_polygons()) == 2


def test_a_jog_is_one_stroke_and_a_large_radius_is_rolled(tmp_path):
    jog = routed(bent([30, 1, 30], [45, -45], thickness=1.5, radius=1.5), tmp_path, material="steel")
    assert [len(each.features) for each in jog.operations if each.process == "bend"] == [2]
    rolled = routed(bent([10, 10], [120], radius=80), tmp_path, material="steel")
    assert "roll" in processes(rolled)
    assert max(rolled.flat_pattern.size_mm) == pytest.approx(20 + math.radians(120) * (80 + 0.44 * 2), abs=0.01)


def test_the_outline_of_a_plate_is_whole_where_a_relief_or_a_step_meets_it(tmp_path):
    relieved = cut(
        box(100, 60, 3), box(20, 10, 3, (40, 0, 0)), cylinder(0.75, 3, (40, 10, 0)), cylinder(0.75, 3, (60, 10, 0))
    )
    route = routed(relieved, tmp_path, material="steel")
    assert (open_ends(route.flat_pattern.strokes), "drill" in processes(route)) == (0, False)
    stepped = cut(
        box(100, 60, 6),
        box(10, 10, 2, (0, 0, 4)),
        box(10, 10, 2, (90, 50, 0)),
        cone(3, 5, 2, (50, 30, 4)),
        cylinder(3, 6, (50, 30, 0)),
    )
    flat = routed(stepped, tmp_path, material="steel", process="sheet").flat_pattern
    assert region_of(flat.strokes).area() == pytest.approx(6000, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "kind", "done"),
    [
        ("sheet-emboss", "sheet", ["laser", "emboss", "bend"]),
        ("sheet-hem", "sheet", ["laser", "bend", "flatten", "bend"]),
        ("frame-tube", "profile", ["saw", "spot", "drill"]),
    ],
)
def test_field_cases(shared, tmp_path, name, kind, done):
    route = routed(read_here(shared / f"data/cases/{name}.step").solids[0], tmp_path)
    assert (route.kind, [each.process for each in route.operations if each.cut], route.unmade) == (kind, done, ())
