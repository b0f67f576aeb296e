import math

import pytest
from cad_builders import box, cut, cylinder, fuse, moved, place
from library_parts import add, plate, shaft
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism
from OCP.gp import gp_Pnt, gp_Vec

from buildorder import InputError
from buildorder.api.library.looking_up import library_find, library_scheme, library_show


def code(record, scheme="opitz"):
    return "".join(digit.code for digit in record.codes[scheme])


def nut():
    corners = (gp_Pnt(10 * math.cos(at * math.pi / 3), 10 * math.sin(at * math.pi / 3), 0) for at in range(6))
    outline = BRepBuilderAPI_MakePolygon()
    for corner in corners:
        outline.Add(corner)
    outline.Close()
    prism = BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, 0, 8)).Shape()
    return cut(prism, cylinder(5, 8))


def flange():
    bolts = (cylinder(3, 10, (30 * math.cos(at * math.pi / 3), 30 * math.sin(at * math.pi / 3), 0)) for at in range(6))
    return cut(fuse(cylinder(40, 10), cylinder(20, 25)), cylinder(10, 25), *bolts)


FORMS = {
    "00100": lambda: cut(cylinder(10, 2), cylinder(4, 2)),
    "01102": flange,
    "10000": lambda: cylinder(10, 59),
    "20000": lambda: cylinder(10, 60),
    "11000": shaft,
    "20003": lambda: cut(cylinder(5, 80), cylinder(1, 20, (-10, 0, 20), (1, 0, 0))),
    "20010": lambda: cut(cylinder(5, 80), box(4, 20, 20, (4, -10, 60))),
    "23000": lambda: cut(cylinder(5, 80), cut(cylinder(6, 2, (0, 0, 10)), cylinder(4, 80))),
    "10400": lambda: cut(cylinder(20, 40), cylinder(6, 40), cylinder(12, 8), cylinder(12, 8, (0, 0, 32))),
    "30300": nut,
    "60001": plate,
    "60003": lambda: plate(holes=3),
    "60400": lambda: plate(hole=14),
    "61000": lambda: cut(box(80, 60, 8), box(30, 20, 8)),
    "70000": lambda: box(200, 20, 10),
    "80000": lambda: box(40, 30, 20),
    "86050": lambda: cut(box(60, 50, 40), box(54, 44, 40, (3, 3, 3))),
}


@pytest.mark.parametrize("expected", FORMS)
def test_the_form_code_follows_the_tables_in_any_pose(expected, tmp_path):
    turned = moved(FORMS[expected](), place(5, -9, 3, axis=(1, 2, 3), degrees=71))
    assert code(add(tmp_path, "part", turned).record)[:5] == expected


def test_the_textbook_part_is_15100(tmp_path):
    """One and a half times as long as it is wide, stepped to both ends, with a thread on one and a plain bore."""
    shape = cut(fuse(cylinder(10, 12), cylinder(15, 20, (0, 0, 12)), cylinder(12, 13, (0, 0, 32))), cylinder(3, 45))
    spec = 'material = "brass"\n[[callouts]]\ndiameter_mm = 20\nthread = "M20"\n'
    spec += '[[callouts]]\ndiameter_mm = 6\nfit = "H7"'
    record = add(tmp_path, "bush", shape, spec).record
    assert code(record) == "15100" + "1702"  # Ø30, no iron, round bar, a close bore
    assert "length_over_diameter = 1.5" in record.codes["opitz"][0].because


def test_find_by_open_digits_and_attributes(tmp_path):
    add(
        tmp_path,
        "Stub",
        shaft(),
        material="brass",
        attributes={"Customer": "Müller", "approved": "No", "stocked": "5.0", "bin": "007"},
    )
    add(tmp_path, "rod", cylinder(10, 90), material="mild steel")
    assert code(add(tmp_path, "plate", plate()).record)[6] == "?"  # its material is only assumed

    def names(*arguments):
        return [entry.name for entry in library_find(*arguments).entries]

    assert names() == ["plate", "rod", "Stub"]
    assert names("??000") == names("[0-2]") == names(None, ["rotational"]) == ["rod", "Stub"]
    assert names("1?000-17") == names(None, ["customer = MÜLLER"]) == ["Stub"]
    assert names("??000", ["length_mm >= 90", "routing ~ lathe", "material = brass | mild steel"]) == ["rod"]
    assert names("??????8") == names(None, ["length_mm > 90"]) == []
    assert names(None, ["not approved", "approved = false", "stocked = 5", "bin = 007"]) == ["Stub"]
    assert names(None, ["approved"]) == names(None, ["bin = 7"]) == []
    assert library_find(limit=1).total == len(library_find(limit=0).entries) == 3
    for arguments, cause in (
        (("13%88",), "not a code"),
        ((None, ["lenght_mm < 3"]), "'length_mm'"),
        ((None, ["length_mm < 3 mm"]), "not a number"),
    ):
        with pytest.raises(InputError, match=cause):
            names(*arguments)


SCHEME = """name = "cells"
[[digits]]
position = 1
name = "cell"
values = [{ code = "T", means = "turning", when = ["rotational"] }, { code = "M", means = "milling" }]
[[digits]]
position = 2
under = "T"
name = "feed"
values = [{ code = "1", means = "bar", when = ["diameter_mm <= 25"] }, { code = "2", means = "chuck" }]
[[digits]]
position = 2
under = "M"
name = "drilling"
values = [{ code = "1", means = "drilled", when = ["holes > 0"] }, { code = "2", means = "plain" }]
[[digits]]
position = 3
name = "length"
values = [{ code = "S", means = "short", when = ["length_mm < 70"] }, { code = "L", means = "long" }]
"""


def test_a_scheme_of_ones_own_codes_old_and_new_parts(tmp_path):
    add(tmp_path, "stub", shaft())
    (tmp_path / "cells.toml").write_text(SCHEME, encoding="utf-8-sig")
    assert library_scheme(tmp_path / "cells.toml") == ("cells", 1)
    assert code(add(tmp_path, "plate", plate()).record, "cells") == "M1L"
    assert [digit.means for digit in library_show("stub").codes["cells"]] == ["turning", "chuck", "short"]
    assert [entry.code for entry in library_find("t?s", scheme="Cells").entries] == ["T2S"]
    (tmp_path / "cells.toml").write_text(SCHEME.replace("holes >", "hole >"), encoding="utf-8")
    with pytest.raises(InputError, match=r"line 15.*'holes'"):
        library_scheme(tmp_path / "cells.toml")
