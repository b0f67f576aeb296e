"""Each stored format, as the first release wrote it, opens with nothing lost."""

import json
import math
import re
import shutil
import tomllib
from dataclasses import asdict
from functools import partial
from pathlib import Path

import numpy as np
import pytest

import buildorder
from buildorder.api.batch.store import _record
from buildorder.cad.plan_folder import read_parts
from buildorder.cad.read import read_product
from buildorder.fabrication.rules import load_rules
from buildorder.formats.constraints_file import read_constraints
from buildorder.formats.documents import as_document
from buildorder.formats.documents.routes import RouteFile, route_record
from buildorder.formats.floor_file import read_floor
from buildorder.formats.loads_file import read_case
from buildorder.formats.plan_json import plan_text, read_plan
from buildorder.formats.review_file import read_review
from buildorder.formats.route_json import SOURCE_KEYS, read_route, source_with_paths
from buildorder.formats.toml.reading import read_toml
from buildorder.library.edited_routes import read_written
from buildorder.library.schemes import read_scheme
from buildorder.model.part_spec import PartSpec
from buildorder.runtime.places import seen_from
from buildorder.sequencing.task_file import read_task_file

SAMPLES = Path(__file__).parent / "format-1"
ROUTES = Path(__file__).parent / "format-1-routes"
EXAMPLES = Path(__file__).parents[2] / "examples"
READERS = {
    "shop.toml": buildorder.shop,
    "shop-whole.toml": buildorder.shop,
    "shop-cell.toml": buildorder.shop,
    "constraints.toml": lambda path: read_constraints(path).rules,
    "boards.constraints.toml": lambda path: read_constraints(path).rules,
    "review.toml": lambda path: read_review(path).entries,
    "spec.toml": lambda path: read_toml(path, PartSpec).validate(PartSpec),
    "loads.toml": lambda path: read_case(path)[0],
    "floor.toml": read_floor,
    "rules.toml": load_rules,
    "tasks.toml": lambda path: read_task_file(path).contents,
}


def lost(stored, read, where=""):
    """The places of the stored values that are not in what was read. That may hold more."""
    if isinstance(stored, dict) and isinstance(read, dict):
        return [place for key in stored for place in lost(stored[key], read.get(key, ...), f"{where}.{key}")]
    if isinstance(stored, list) and isinstance(read, list | tuple) and len(stored) == len(read):
        return [place for at, each in enumerate(stored) for place in lost(each, read[at], f"{where}[{at}]")]
    is_one_name_for_a_list = isinstance(stored, str) and read in ([stored], (stored,))
    return [] if stored == read or is_one_name_for_a_list else [where]


def stored(name):
    return json.loads((SAMPLES / name).read_bytes())


def test_a_loss_is_seen():
    assert lost({"a": [{"b": 1, "c": None}], "d": [1]}, {"a": [{"b": 2}], "d": [], "e": 0}) == [
        ".a[0].b",
        ".a[0].c",
        ".d",
    ]


@pytest.mark.parametrize("name", READERS)
def test_a_toml_file_keeps_every_value(name):
    values = tomllib.loads((SAMPLES / name).read_text(encoding="utf-8"))
    assert lost(values, READERS[name](SAMPLES / name).model_dump(mode="json", by_alias=True)) == []


@pytest.mark.parametrize("name", [*READERS, "scheme.toml", "tasks.json", "tasks.tasks", "plan.json", "route.json"])
@pytest.mark.parametrize(("version", "remedy"), [("2", "Upgrade buildorder"), ("0", "Set it to 1")])
def test_another_format_is_refused_before_its_keys_are_judged(tmp_path, name, version, remedy):
    readers = READERS | {"scheme.toml": read_scheme, "plan.json": read_plan, "route.json": read_route}
    text = (SAMPLES / name).read_text(encoding="utf-8")
    if name.endswith(".toml"):
        text = f"Format = {version}\nnew_key = 1\n" + re.sub(r"(?m)^format = 1", "", text)
    else:
        text = re.sub(r'(format"?: )1', rf"\g<1>{version}", text, count=1)
    (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(buildorder.InputError, match=f"has format {version}, and this version reads 1. {remedy}"):
        readers.get(name, buildorder.read_tasks)(tmp_path / name)


def test_a_coding_scheme():
    scheme = read_scheme(SAMPLES / "scheme.toml")
    values = tomllib.loads((SAMPLES / "scheme.toml").read_text(encoding="utf-8"))
    assert lost(values, scheme.model_dump(mode="json")) == []


def test_a_plan_keeps_every_value_its_time_and_its_parts():
    plan = read_plan(SAMPLES)
    assert lost(stored("plan.json"), json.loads(plan_text(plan, SAMPLES))) == []
    assert plan.pictures and any(step.remarks for step in plan.steps)
    assert buildorder.evaluate(SAMPLES / "plan.json").seconds == pytest.approx(plan.seconds)
    assert {part.id for part in read_product(SAMPLES / "parts.glb").parts} == {part.id for part in plan.parts}


def test_the_ids_that_stored_files_name_are_still_given_to_the_same_parts():
    then = read_plan(SAMPLES)
    now = buildorder.plan(EXAMPLES / "boards.step", constraints=SAMPLES / "boards.constraints.toml")
    assert now.plan.parts == then.parts and now.plan.pictures == then.pictures
    for fresh, kept in zip(now.product.parts, read_parts(SAMPLES / "parts.glb", then).parts, strict=True):
        assert np.allclose(fresh.vertices.min(axis=0), kept.vertices.min(axis=0), atol=0.1)


@pytest.mark.parametrize(
    ("name", "names", "orders"),
    [
        ("tasks.csv", ["base", "stem", "felt"], 1),
        ("tasks.json", ["A", "B", "C", "D"], 5),  # ABCD, ABDC, ADBC, DABC and DACB
    ],
)
def test_a_task_graph(name, names, orders):
    graph = buildorder.read_tasks(SAMPLES / name)
    assert (list(graph.names), buildorder.count(graph).count) == (names, orders)


def test_constraints_as_text():
    # The pins and the bracket, which is not first, have four orders; the label follows the cover, or shares its step.
    assert buildorder.count(SAMPLES / "tasks.tasks").count == 4 * 2


def test_an_interview_resumes_at_its_second_question(tmp_path):
    liaisons = EXAMPLES / "tasks" / "pen-liaisons.csv"
    fresh = buildorder.Interview(liaisons, tmp_path / "fresh.tasks")
    fresh.answer(fresh.question(), "3")
    resumed = buildorder.Interview(liaisons, shutil.copy(SAMPLES / "interview.tasks", tmp_path))
    assert resumed.question() == fresh.question()
    assert buildorder.count(resumed.graph).count == math.factorial(5) // 2


def test_a_route_keeps_every_value_but_its_flat_pattern():
    route, source = read_route(SAMPLES / "route.json")
    source = source_with_paths({key: source[key] for key in SOURCE_KEYS}, partial(seen_from, SAMPLES))
    written = as_document(RouteFile(route=route_record(route), source=source))
    assert lost(stored("route.json"), written) == [".flat_pattern", ".source.spec"]


@pytest.mark.parametrize("name", ["shaft.json", "housing.json"])
def test_a_machined_route_keeps_every_value_and_tells_which_setups_spin(name):
    route, _ = read_route(ROUTES / name)
    assert lost(json.loads((ROUTES / name).read_bytes()), as_document(route_record(route))) == [".source"]
    assert [setup.spinning for setup in route.setups] == [each.machine in ("lathe", "grinder") for each in route.setups]


@pytest.mark.parametrize("name", ["route.json", "route.xlsx"])
def test_a_route_as_the_library_reads_it(name):
    route, written = stored("route.json"), read_written(SAMPLES / name)
    keys = ("shop", "material", "lot", "kind")
    assert [getattr(written, key) for key in keys] == [route[key] for key in keys]
    assert written.stock == route["stock"]["description"]
    for line, expected in zip(written.lines, route["operations"], strict=True):
        keys = ("number", "description", "setup", "tool", "features")
        assert lost({key: expected[key] for key in keys}, asdict(line)) == []
        assert line.seconds == pytest.approx(expected["seconds"], abs=0.05)


def test_a_batch_record():
    stamp, outcome = _record(SAMPLES)
    assert lost(stored("batch.json"), {"format": 1, "stamp": stamp, "outcome": asdict(outcome)}) == []


@pytest.fixture
def library(tmp_path):
    """A copy, as opening an older format brings it up to date."""
    return shutil.copy(SAMPLES / "library.sqlite", tmp_path)


def test_a_library_keeps_its_codes_edits_and_shapes(library):
    record = buildorder.library_show("bracket", library=library)
    codes = {scheme: "".join(digit.code for digit in digits) for scheme, digits in record.codes.items()}
    assert codes == {"opitz": "850062850", "cells": "MA"}
    assert (record.attributes["customer"], record.revisions[0].note) == ("Acme", "First issue")
    assert "Stamp the part number" in record.hand_edits[0]
    assert [use.quantity for use in buildorder.library_show("boards", library=library).parts] == [4, 4, 4]
    assert [each.name for each in buildorder.library_find("8", library=library).entries] == ["bracket"]

    # A stored shape is of use only while a fresh one is measured in the same way.
    best = buildorder.library_similar(EXAMPLES / "parts" / "bracket.step", library=library).matches[0]
    assert best.entry.name == "bracket" and best.likeness > 0.99


def test_a_library_gives_back_its_plans_and_plans_again_from_its_solids(library, tmp_path):
    buildorder.library_export("boards", tmp_path, library=library)
    assert len(read_plan(tmp_path).steps) == 11

    (changed,) = buildorder.library_change(retire=["laser"], apply=True, library=library).parts
    assert "laser" in changed.routing_before and "laser" not in changed.routing
    buildorder.library_export("bracket", tmp_path, library=library)
    route, _ = read_route(tmp_path / "route.json")
    assert "Stamp the part number" in [line.description for line in route.operations]
