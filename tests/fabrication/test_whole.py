"""The commands and the pages, on the examples and on real parts."""

import csv
import json
import math
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from cad_builders import Item, box, cut, faces, place, write_iges, write_step, write_stl
from features_accuracy import read_here
from made_parts import plate

from buildorder import InputError, example
from buildorder.api.fabrication.making import make
from buildorder.api.fabrication.routing import RouteResult, features, route, settle
from buildorder.fabrication.planner import RouteRequest, plan_route, study_for

PARTS = Path(__file__).parents[2] / "examples/parts"
WITH_TOLERANCES = ["ctc_01", "ctc_02", "ctc_03", "ctc_05", "ftc_06", "ftc_10", "ftc_11"]
KINDS = dict.fromkeys(["ctc_01", "ctc_02", "ftc_06", "ftc_10"], "milled") | dict.fromkeys(["ctc_03", "ftc_09"], "sheet")
KINDS |= dict.fromkeys(["ctc_05", "ftc_11", "GRM", "string_post", "shaft", "pulley"], "turned")


def run(*arguments):
    return subprocess.run(
        [sys.executable, "-m", "buildorder", *map(str, arguments)], capture_output=True, encoding="utf-8"
    )


@pytest.fixture(scope="module")
def housing():
    return route(PARTS / "housing.step")


def test_the_block_in_the_reference_cell(tmp_path):
    done = run("route", example("block"), "--shop", "reference-cell", "-o", tmp_path, "--json")
    document = json.loads(done.stdout)
    assert (done.returncode, document["seconds"], document["unmade"]) == (0, 53.5, [])
    assert document == json.loads((tmp_path / "route.json").read_text(encoding="utf-8"))
    assert "pine is assumed" in done.stderr


def test_the_toy_car_from_raw_stock(tmp_path):
    result = make(example("toy_car"), shop="reference-cell")
    making = result.making
    assert sorted(each.quantity for each in making.made) == [1, 1, 2, 4]
    assert not making.unmade
    assert result.assembly.plan.seconds < making.seconds <= 240
    wheel = next(each.route for each in making.made if each.quantity == 4)
    assert [each.process for each in wheel.operations if each.tool] == ["drill", "saw"]
    assert 4 * wheel.seconds == pytest.approx(4.5 + 5 + 5 + 4.5 + 2 + 14 + 4 * 2 + 4.5 + 4, abs=4.51)
    page = result.write(tmp_path).read_text(encoding="utf-8")
    assert all(path.name in page for path in tmp_path.glob("*.route.html"))
    assert len(list(tmp_path.glob("*.route.html"))) == 4


def test_fasteners_are_bought():
    making = make(example("boards"), material="pine").making
    assert sum(each.quantity for each in making.bought) == 8
    assert sum(each.quantity for each in making.made) == 4


def test_features_command():
    document = json.loads(run("features", example("block"), "--json").stdout)
    assert sorted(face for each in document["features"] for face in each["faces"]) == list(range(18))
    assert [each["dataset_class"] for each in document["features"] if each["kind"] == "hole"] == ["blind_hole"] * 6
    assert "On a line (pitch 30)" in run("features", example("block")).stdout


def test_an_unmade_feature_exits_1_and_defaults_are_stated(tmp_path):
    done = run(
        "route",
        write_step(tmp_path / "a.step", [Item("a", cut(plate(8), box(9, 9, 4, (50, 15, 4))))]),
        "-o",
        tmp_path,
        "--explain",
    )
    assert done.returncode == 1
    assert all(
        words in done.stdout for words in ("Not made", "job-shop is used", "aluminium 6061 is assumed", "n = 1000 ×")
    )


def test_a_mesh_in_metal_exits_2_and_says_what_is_needed(tmp_path):
    write_stl(tmp_path / "a.stl", [Item("a", box(9, 9, 9))])
    done = run("route", tmp_path / "a.stl", "--material", "brass", "-o", tmp_path / "out")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "mesh" in done.stderr
    assert "STEP" in done.stderr


def test_files_that_hold_no_single_solid(tmp_path):
    with pytest.raises(InputError, match="no solid"):
        read_here(write_step(tmp_path / "a.step", [Item("a", faces(box(9, 9, 9))[0])]))
    with pytest.raises(InputError, match=r"2 solids.*--make"):
        read_here(write_step(tmp_path / "a.step", [Item("a", box(9, 9, 9)), Item("b", box(8, 8, 8), place(20))]))
    with pytest.raises(InputError, match=r"no such material.*'brass'"):
        route(tmp_path / "a.step", material="bras")


def test_inches_and_unsewn_iges_give_the_same_features(tmp_path):
    write_iges(tmp_path / "a.igs", [Item("a", plate(6))])
    for path in (write_step(tmp_path / "a.step", [Item("a", plate(6))], unit="inch"), tmp_path / "a.igs"):
        holes = [each.sizes for each in features(path).recognition.features if each.kind == "hole"]
        assert holes == [{"diameter": 6, "depth": 12}]


def test_the_side_file_is_found_and_names_stay_text(housing, tmp_path):
    assert {"ream", "bore", "tap", "anodise"} <= {each.process for each in housing.route.operations}
    name = "=1+1</title><script>alert(1)</script>"
    page = RouteResult(housing.solid, housing.recognition, replace(housing.route, name=name)).write(tmp_path)
    assert "<script>alert" not in page.read_text(encoding="utf-8")
    book = openpyxl.load_workbook(tmp_path / "route.xlsx")
    assert (book["Summary"]["B1"].value, book["Summary"]["B1"].data_type) == (name, "s")
    assert sum(cell.value for cell in book["Operations"]["O"][1:]) == pytest.approx(housing.route.seconds)


def test_pointing_at_an_operation_lights_its_faces(housing, tmp_path):
    sync_api = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("no Chromium to open the page with")
    lit = """row => {
        const canvas = row.closest("section").querySelector("canvas");
        return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.filter(Boolean).length / 4;
    }"""
    with sync_api.sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(housing.write(tmp_path).as_uri())
        pocket, tap = (page.locator("tr", has_text=words).first for words in ("Rough mill pocket", "Tap 3"))
        assert pocket.evaluate(lit) == 0
        areas = [(row.hover(), row.evaluate(lit))[1] for row in (pocket, tap)]
    assert areas[0] > 5 * areas[1] > 0
    assert all(url.startswith(("file:", "data:")) for url in requests)


@pytest.mark.parametrize("name", KINDS)
def test_real_parts(shared, name):
    (path,) = (shared / "data/parts/real").glob(f"*{name}*")
    file, (context, _) = read_here(path), settle(None, None, 1, None)
    solid = file.solids[0]
    study = study_for(solid, context)
    planned = plan_route(study, context, RouteRequest(name, time_limit=0.3))
    assert planned.kind == KINDS[name]
    assert bool(planned.unmade) == (name == "ftc_06")  # the necks of its ball studs are undercut

    accounted = {face for each in (*planned.operations, *planned.unmade) for face in each.faces}
    left = {
        each.kind for each in study.features if not accounted.issuperset(solid.numbers[face] for face in each.faces)
    }
    assert left <= {"flange"}
    if not planned.unmade:
        assert sum(each.removed_mm3 for each in planned.operations) == pytest.approx(
            planned.stock.volume_mm3 - solid.volume, rel=1e-4
        )
    for each in (each for each in planned.operations if each.cut and each.cut.rpm):
        assert each.cut.rpm <= context.shop.machines[each.machine].max_rpm
        assert each.cut.speed_m_per_min == pytest.approx(math.pi * each.cut.diameter_mm * each.cut.rpm / 1000, rel=1e-3)
        assert each.cut.seconds == pytest.approx(
            60 * each.cut.length_mm / (each.cut.feed_mm_per_rev * each.cut.rpm), rel=1e-3
        )

    if name in WITH_TOLERANCES:
        with (shared / "data/parts/pmi_ocp.tsv").open() as stream:
            row = next(row for row in csv.DictReader(stream, delimiter="\t") if row["file"] == path.name)
        dimensions, geometric = (
            [each for each in solid.tolerances if (each.zone is None) == size] for size in (True, False)
        )
        assert (len(dimensions), len(geometric)) == (int(row["semantic_dims_read"]), int(row["geomtols_read"]))
        assert sum(each.upper is not None for each in dimensions) >= int(row["dims_with_tolerance"])
        assert all(each.features for each in planned.tolerances)
        unread = (int(row["dims_in_text"]) - len(dimensions), int(row["geomtols_in_text"]) - len(geometric))
        assert [each.arguments["unread"] for each in file.warnings] == [count for count in unread if count]
        inspected = "; ".join(each.description for each in planned.operations if each.process == "inspect")
        assert all(each.text in inspected for each in planned.tolerances if each.gauge)
