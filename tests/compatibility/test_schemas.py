"""The schemas are current, and describe every key of what the commands really give."""

import json
import shlex
import shutil
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator
from typer.testing import CliRunner

from buildorder.cli import application

ROOT = Path(__file__).parents[2]
SAMPLES = Path(__file__).parent / "format-1"
SCHEMAS = {
    path.name.removesuffix(".schema.json"): json.loads(path.read_bytes())
    for path in (ROOT / "schemas").glob("*.schema.json")
}
PRINTED = None
RUNS = {
    "plan examples/toy_car.step --make -o out": {"plan": "out/plan.json", "make": "out/make.json"},
    "verify .": {"verify": PRINTED},
    "next . --floor floor.toml": {"next": PRINTED},
    "trees parts.glb --time-limit 1": {"trees": PRINTED},
    "diff parts.glb parts.glb": {"diff": PRINTED},
    "fixtures . -o out": {"nests": PRINTED},
    "manual . -o out": {"manual": PRINTED},
    "features examples/parts/bracket.step": {"features": PRINTED},
    "quote examples/boards.step -o out": {"quote": PRINTED},
    "shop calibrate jobs.csv": {"calibration": PRINTED},
    "batch parts.glb -o out --workers 0 --no-routes": {"summary": PRINTED, "batch": "out/parts/batch.json"},
    "critique examples/mouse.step": {"findings": PRINTED},
    "stress examples/block.step -o out --no-refine --size 40": {"stress": PRINTED},
    "count examples/tasks/lamp.csv --explain --share weight cable --add 'shade < bulb'": {"count": PRINTED},
    "orders tasks.tasks": {"orders": PRINTED},
    "sequence tasks.toml": {"sequence": PRINTED},
    "evaluate plan.json plan.json": {"evaluate": PRINTED},
    "balance plan.json --stations 2": {"balance": PRINTED},
    "library add parts.glb --keep 1": {"library-add": PRINTED},
    "library find": {"library-find": PRINTED},
    "library similar bracket": {"library-similar": PRINTED},
    "library show bracket": {"library-show": PRINTED},
    "library families": {"library-families": PRINTED},
    "library change --retire laser": {"library-change": PRINTED},
}
"""Each runs among the samples, and gives documents by their schemas' names."""


def closed(schema):
    """The published schemas allow keys that a later release may add. Today's documents must have none."""
    if not isinstance(schema, dict):
        return [closed(each) for each in schema] if isinstance(schema, list) else schema
    inner = {key: closed(value) for key, value in schema.items()}
    return inner | {"additionalProperties": False} if "properties" in schema else inner


def mistakes(name, document):
    errors = Draft202012Validator(closed(SCHEMAS[name])).iter_errors(document)
    return [f"{name} {error.json_path}: {error.message[:200]}" for error in errors]


def run(line):
    arguments = [*shlex.split(line), "--json"]
    done = CliRunner().invoke(application(arguments[0]), arguments, catch_exceptions=False)
    assert done.exit_code in (0, 1), done.output
    return json.loads(done.stdout)


@pytest.fixture
def samples(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    jobs = (f"examples/parts/{name}.step,{lot},{30 + 9 * lot}\n" for name in ("shaft", "bracket") for lot in (1, 20))
    (tmp_path / "jobs.csv").write_text("part,pieces,minutes\n" + "".join(jobs))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("BUILDORDER_LIBRARY", "library.sqlite")


def test_the_schemas_are_current(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "schemas")
    from generate import DOCUMENTS, schema

    assert {name: schema(name) for name in DOCUMENTS} == SCHEMAS, "Run: python schemas/generate.py"
    simulated = {"route", "removal", "cell", "trajectories"}  # which have tests of their own
    assert simulated.union(*RUNS.values()) == SCHEMAS.keys()


@pytest.mark.parametrize("line", RUNS)
def test_what_a_command_gives_is_valid(line, samples):
    printed = run(line)
    for name, file in RUNS[line].items():
        assert mistakes(name, printed if file is PRINTED else json.loads(Path(file).read_bytes())) == []


def test_a_simulated_route_is_valid(samples):
    assert mistakes("route", run("route examples/block.step --shop reference-cell -o out")) == []
    assert mistakes("removal", run("simulate out")) == []


@pytest.mark.parametrize("name", ["plan", "route", "batch", "trajectories"])
def test_what_the_first_release_wrote_is_valid(name):
    Draft202012Validator.check_schema(SCHEMAS[name])
    assert mistakes(name, json.loads((SAMPLES / f"{name}.json").read_bytes())) == []


@pytest.mark.parametrize("name", ["shaft.json", "housing.json"])
def test_a_machined_route_of_the_first_release_is_valid(name):
    assert mistakes("route", json.loads((SAMPLES.with_name("format-1-routes") / name).read_bytes())) == []


@pytest.mark.robot
def test_a_simulated_plan_is_valid_and_its_table_keeps_its_columns(samples):
    assert mistakes("cell", run("simulate . -o out --shop gantry-cell --keep 0")) == []
    assert mistakes("trajectories", json.loads(Path("out/trajectories.json").read_bytes())) == []
    then, now = (Path(folder, "trajectories.csv").read_bytes().splitlines()[0] for folder in (".", "out"))
    assert now == then


def test_a_faulty_plan_is_not_valid():
    plan = json.loads((SAMPLES / "plan.json").read_bytes())
    plan["steps"][0]["up"].pop()
    plan["fasteners"][0]["kind"] = "glue"
    del plan["parts"][0]["id"]
    assert len(list(Draft202012Validator(SCHEMAS["plan"]).iter_errors(plan))) == 3
