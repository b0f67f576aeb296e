"""Threads as CAD programs draw them, and as drawings state them."""

import pypdf
import pytest
from cad_builders import Item, box, cut, cylinder, fuse, write_step
from made_parts import plate, processes, routed
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject

import buildorder
from buildorder.formats.drawing import drawing_of
from buildorder.standards.thread_sizes import drawn_bores, mean_major_diameter
from buildorder.standards.threads import parse_thread


def taps(route):
    return [each.cutter.thread for each in route.operations if each.process == "tap"]


@pytest.mark.parametrize(
    ("name", "nut_mm", "screw_mm"),
    [
        ("M3", (2.459, 2.599), (2.874, 2.98)),
        ("M8", (6.647, 6.912), (7.76, 7.972)),
        ("1/4-20", (0.196 * 25.4, 0.207 * 25.4), (0.2408 * 25.4, 0.2489 * 25.4)),
        ("#8-32", (0.13 * 25.4, 0.139 * 25.4), (0.1571 * 25.4, 0.1631 * 25.4)),
    ],
)
def test_mean_diameters_are_those_of_the_published_limits(name, nut_mm, screw_mm):
    assert drawn_bores(parse_thread(name))[-1] == pytest.approx(sum(nut_mm) / 2, abs=0.002)
    assert mean_major_diameter(parse_thread(name)) == pytest.approx(sum(screw_mm) / 2, abs=0.002)


def test_each_way_of_drawing_a_tapped_hole_is_tapped(tmp_path):
    assert sorted(taps(routed(plate(2.529, 5.035, 3.242), tmp_path))) == ["M3", "M4", "M6"]
    full_size = routed(cut(plate(5), cylinder(3, 9, (20, 20, 3))), tmp_path)
    assert (taps(full_size), "counterbore" in processes(full_size), "mill round" in processes(full_size)) == (
        ["M6"],
        False,
        False,
    )


def test_a_doubtful_hole_is_put_to_the_user_until_it_is_answered(tmp_path):
    route = routed(plate(5, 6, 7.3), tmp_path)
    [asked] = route.questions
    assert (taps(route), len(asked.features)) == ([], 2) and "M5 or M6" in asked.text
    answers = '[[callouts]]\ndiameter_mm = 5\nthread = "M6"\n[[callouts]]\ndiameter_mm = 6\nthread = "none"'
    answered = routed(plate(5, 6, 7.3), tmp_path, spec=answers)
    assert (taps(answered), answered.questions) == (["M6"], ())


def test_a_screws_mean_diameter_or_a_relief_groove_shows_an_outer_thread(tmp_path):
    mean, plain = (fuse(cylinder(8, 20), cylinder(size / 2, 35)) for size in (7.866, 8))
    relieved = cut(plain, cut(cylinder(4, 2.5, (0, 0, 20)), cylinder(3, 2.5, (0, 0, 20))))
    routes = [routed(each, tmp_path, material="steel") for each in (mean, relieved, plain)]
    assert ["screw-cut" in processes(each) for each in routes] == [True, True, False]
    assert [any("M8" in ask.text for ask in each.questions) for each in routes] == [False, False, True]


def test_thin_sheet_is_not_tapped_but_takes_a_pressed_nut(tmp_path):
    thin = routed(plate(4.2, thickness=1), tmp_path)
    assert taps(thin) == [] and "too thin" in thin.questions[0].text
    assert taps(routed(plate(4.2, thickness=3), tmp_path)) == ["M5"]
    for pressed in (
        routed(plate(5.41, thickness=1.5), tmp_path),
        routed(plate(5.4, thickness=1.5), tmp_path, spec='[[callouts]]\ndiameter_mm = 5.4\ninsert = "M4"'),
    ):
        assert [each.description for each in pressed.operations if each.process == "press in"] == ["Press in 1 M4 nut"]


def test_a_hole_in_an_inch_file_gets_a_unified_thread(shared):
    assert taps(buildorder.route(shared / "data/cases/inch-hole-metric-tap.step").route) == ["#8-32 UNC"]


def write_pdf(path, *lines):
    writer = pypdf.PdfWriter()
    page, content = writer.add_blank_page(842, 595), DecodedStreamObject()
    shown = " ".join(f"({line}) Tj 0 -20 Td" for line in lines)
    content.set_data(f"BT /F 10 Tf 50 500 Td {shown} ET".encode("cp1252"))
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica", "/Encoding": "/WinAnsiEncoding"}
    fonts = DictionaryObject(
        {NameObject("/F"): DictionaryObject({NameObject(k): NameObject(v) for k, v in font.items()})}
    )
    page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
    page.replace_contents(content)
    writer.write(path)


def test_a_drawing_beside_the_model_gives_threads_fits_material_and_finish(tmp_path):
    part = cut(
        box(80, 40, 20), *(cylinder(size / 2, 20, (10 + 15 * at, 20, 0)) for at, size in enumerate((5, 5, 10, 6)))
    )
    model = write_step(tmp_path / "block.step", [Item("block", part)])
    write_pdf(
        tmp_path / "block.pdf", "2 x M6 - 6H THRU", "Ø10 H7", "M16", "EN AW-7075 T6", "BLACK ANODIZED", "ISO 2768-fH"
    )
    route = buildorder.route(model).route
    assert (route.material, route.tolerance_class, taps(route)) == ("aluminium 7075", "f", ["M6"])
    assert {"ream", "anodise"} <= set(processes(route))
    told = " ".join(route.assumptions)
    assert "M6 on holes" in told and "Ø10 H7 on hole" in told and "also has M16" in told
    (tmp_path / "block.spec.toml").write_text('material = "brass"\n[[callouts]]\ndiameter_mm = 5\nthread = "none"')
    overruled = buildorder.route(model).route
    assert (overruled.material, taps(overruled)) == ("brass", [])
    (tmp_path / "block.pdf").write_bytes(b"%PDF-1.4 and no more")
    assert any("drawing is not used" in each for each in buildorder.route(model).route.warnings)


@pytest.mark.parametrize(
    ("text", "callouts"),
    [
        ("4x M3x8 deep; M10 x 1,25", [("M3", 4), ("M10x1.25", None)]),
        ("2X 1/4-20 UNC-2B, 10-32 UNF", [("1/4-20 UNC", 2), ("#10-32 UNF", None)]),
        ("5H7 and ⌀ 12,5 g6", [("Ø5 H7", None), ("Ø12.5 g6", None)]),
        ("Scale M 1:2, PM3, A4, 2024-05, rev 3 h", []),
    ],
)
def test_callouts_are_found_in_text(text, callouts):
    assert [(each.text, each.count) for each in drawing_of("a.pdf", text).callouts] == callouts
