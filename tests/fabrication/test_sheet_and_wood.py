import io
import math
from collections import Counter

import ezdxf
import ezdxf.bbox
import pytest
from cad_builders import box, cut, cylinder, fuse, moved, place
from made_parts import bent, cone, plate, processes, routed

from buildorder.fabrication.processes.cut_list import cut_list
from buildorder.report.route.flat_pattern import flat_dxf


@pytest.mark.parametrize("pose", [place(), place(9, 8, 7, axis=(1, 1, 4), degrees=71)])
def test_flat_length_by_hand(tmp_path, pose):
    strip = cut(bent([30, 50, 20], [90, -45]), cylinder(3, 10, (15, -5, 20), (0, 1, 0)))
    pattern = routed(moved(strip, pose), tmp_path, material="mild steel").flat_pattern
    length = 30 + 50 + 20 + math.radians(90 + 45) * (3 + 0.44 * 2)
    assert sorted(pattern.size_mm) == pytest.approx([40, length], abs=1e-3)
    assert sorted(each.degrees for each in pattern.bends) == [45, 90]
    assert {each.up for each in pattern.bends} == {True, False}

    drawing = ezdxf.read(io.StringIO(flat_dxf(pattern).decode()))
    edges = drawing.modelspace().query("*[layer=='CUT']")
    assert not drawing.audit().has_errors
    assert drawing.units == 4
    assert sorted(ezdxf.bbox.extents(edges).size)[1:] == pytest.approx([40, length], abs=1e-3)
    assert [each.dxf.radius for each in edges.query("CIRCLE")] == pytest.approx([3], abs=1e-3)
    ends = Counter(
        (round(x, 2), round(y, 2)) for line in edges.query("LINE") for x, y, _ in (line.dxf.start, line.dxf.end)
    )
    assert set(ends.values()) == {2}  # the outline is closed


def test_a_hem(tmp_path):
    pattern = routed(bent([60, 15], [180], radius=1), tmp_path, material="mild steel").flat_pattern
    assert max(pattern.size_mm) == pytest.approx(75 + math.pi * (1 + 0.88), abs=1e-3)


def test_lips_are_bent_before_the_walls_that_would_shut_them_in(tmp_path):
    route = routed(bent([15, 40, 100, 40, 15], [90] * 4), tmp_path)
    middle = max(route.flat_pattern.size_mm) / 2
    from_middle = [abs(each.start[1] - middle) for each in route.flat_pattern.bends]
    assert not route.unmade
    assert min(from_middle[:2]) > max(from_middle[2:])


def test_a_channel_that_would_close_on_the_punch_is_refused(tmp_path):
    route = routed(bent([14, 60, 34, 60, 14], [90] * 4), tmp_path)
    assert [each.feature for each in route.unmade] == ["bends"]
    assert "laser" in processes(route)
    assert "bend" not in processes(route)


def test_sheet_is_countersunk_and_tapped_while_flat(tmp_path):
    sheet = cut(plate(4, 2.5, 8, thickness=3), cone(2, 4, 2, (20, 20, 1)))
    route = routed(sheet, tmp_path)
    assert processes(route)[:3] == ["program", "setup", "laser"]
    assert {"countersink", "tap"} <= set(processes(route))
    assert sum(each.curve == "circle" for each in route.flat_pattern.strokes) == 1


def test_plastic_sheet_is_routed_and_not_bent(tmp_path):
    route = routed(bent([30, 20], [90]), tmp_path, material="acetal")
    assert "rout" in processes(route)
    assert "'bend' does not suit acetal" in route.unmade[0].reason


def test_a_board_is_ripped_crosscut_and_drilled(tmp_path):
    route = routed(cut(box(300, 70, 18), cylinder(4, 18, (50, 35, 0))), tmp_path, material="pine", lot=15)
    assert route.kind == "wooden"
    assert Counter(processes(route))["saw"] >= 3
    assert processes(route, "hole 1") == ["drill"]
    assert sum(each.count for each in route.cut_list) == 3  # seven to a length of 2400
    assert sum(each.count * len(each.pieces) for each in route.cut_list) == 15


def test_a_knob_is_turned_and_a_dowel_only_sawn(tmp_path):
    assert "rough turn" in processes(routed(fuse(cylinder(15, 20), cylinder(8, 40)), tmp_path, material="pine"))
    assert [each.process for each in routed(cylinder(5, 40), tmp_path, material="pine").operations if each.cut] == [
        "saw"
    ]


def test_a_cut_list_beats_longest_first():
    pieces = {("a", 498.0): 1, ("b", 398.0): 1, ("c", 348.0): 1, ("d", 298.0): 1, ("e", 248.0): 1, ("f", 198.0): 1}
    sticks = cut_list("board", 998, pieces, 2)  # longest first opens three
    assert sum(each.count for each in sticks) == 2
    assert Counter(piece for each in sticks for piece in each.pieces) == pieces
    assert all(sum(size + 2 for _, size in each.pieces) - 2 <= 998 for each in sticks)
