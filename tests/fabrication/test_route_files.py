"""Reading a route back: the facts that only its text gives, and edits by hand."""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from nonsense import nonsense_words

import buildorder
from buildorder.formats.route_json import read_route
from buildorder.formats.route_text import in_shop
from buildorder.model.route import Cutter

PARTS = Path(__file__).parents[2] / "examples" / "parts"
SAMPLE = Path(__file__).parents[1] / "compatibility" / "format-1" / "route.json"
SETUP_FACTS = ("spinning", "saws_stock", "fixture", "lacks_fixture", "axis_level", "on_mandrel", "grip_depth_mm")
LINE_FACTS = ("cutter", "holds_tolerance", "service")


@cache
def planned(name):
    return buildorder.route(PARTS / f"{name}.step")


def document(name):
    return json.loads(planned(name).files()["route.json"])


def read(folder, written):
    (folder / "route.json").write_text(json.dumps(written), encoding="utf-8")
    return in_shop(read_route(folder / "route.json")[0], buildorder.shop("job-shop"))


def facts(route):
    setups = [{name: getattr(setup, name) for name in SETUP_FACTS} for setup in route.setups]
    return setups, [{name: getattr(line, name) for name in LINE_FACTS} for line in route.operations]


def first(lines, process):
    return next(place for place, line in enumerate(lines) if line["process"] == process)


@pytest.mark.parametrize("name", ["shaft", "housing"])
def test_a_route_comes_back_as_it_was_planned(name, tmp_path):
    assert read(tmp_path, document(name)) == planned(name).route


@pytest.mark.parametrize("name", ["shaft", "housing", "bracket"])
def test_a_file_with_only_the_first_releases_keys_gives_the_planners_facts(name, tmp_path):
    sample, written = json.loads(SAMPLE.read_bytes()), document(name)
    for rows in ("setups", "operations"):
        written[rows] = [{key: row[key] for key in sample[rows][0]} for row in written[rows]]
    found = read(tmp_path, {key: written[key] for key in sample})
    assert facts(found) == facts(planned(name).route)
    assert found.tolerance_class == planned(name).route.tolerance_class


def test_the_first_releases_own_file(tmp_path):
    found = read(tmp_path, json.loads(SAMPLE.read_bytes()))
    assert facts(found)[0] == facts(planned("bracket").route)[0]
    assert all(line.description_message is None for line in found.operations)


def test_a_file_in_another_language_keeps_its_facts_and_its_text(tmp_path):
    with nonsense_words(tmp_path):
        result = buildorder.route(PARTS / "shaft.step")
    found = read(tmp_path, result.document())
    assert facts(found) == facts(planned("shaft").route)
    assert [line.description for line in found.operations] == [line.description for line in result.route.operations]


@pytest.mark.parametrize(
    ("tool", "cutter"),
    [
        ("Ø6.5mm  Drill", Cutter("drill", "drill", 6.5)),
        ("m8x1 tap", Cutter("tap", "tap", 8, thread="M8x1", pitch_mm=1)),
        ("1/4-20 tap", Cutter("tap", "tap", 6.35, thread="1/4-20 UNC", pitch_mm=1.27)),
        ("6 mm dril", None),
        ("large drill", None),
    ],
)
def test_an_edited_tool_wins_over_the_cutter(tool, cutter, tmp_path):
    written = document("housing")
    written["operations"][at := first(written["operations"], "drill")]["tool"] = tool
    found = read(tmp_path, written).operations[at].cutter
    assert (found and replace(found, reach_mm=None)) == cutter


def test_a_tool_of_no_size_is_refused(tmp_path):
    written = document("housing")
    written["operations"][first(written["operations"], "drill")]["tool"] = "0 mm drill"
    with pytest.raises(buildorder.InputError, match="no usable size"):
        read(tmp_path, written)


def test_edited_text_wins_over_its_message(tmp_path):
    written = document("shaft")
    written["operations"][1]["description"] = "Saw it dry"
    written["assumptions"][0] = "Ask the foreman."
    setup = next(each for each in written["setups"] if each["spinning"])
    setup["workholding"], setup["name"] = "Four-jaw chuck, clocked", "thick end first"
    found = read(tmp_path, written)
    assert (found.operations[1].description, found.operations[1].description_message) == ("Saw it dry", None)
    assert found.assumption_messages[0].arguments == {"text": "Ask the foreman."}
    assert found.assumption_messages[1:] == planned("shaft").route.assumption_messages[1:]
    held = found.setups[setup["number"] - 1]
    assert (held.fixture, held.spinning) == ("four-jaw chuck", True)


def test_a_line_that_is_moved_to_another_setup_is_cut_from_there(tmp_path):
    written = document("housing")
    line = written["operations"][at := first(written["operations"], "drill")]
    other = next(each for each in written["setups"] if each["up"] != line["tool_axis"] and not each["saws_stock"])
    line["setup"] = other["number"]
    moved = read(tmp_path, written).operations[at]
    assert (moved.tool_axis, moved.regions) == (pytest.approx(other["up"]), ())
