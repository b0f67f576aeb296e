"""`buildorder plan`, as a user runs it."""

import json
import os
import signal
import subprocess
import sys

import cad_builders as cad
import pytest

import buildorder
from buildorder.runtime import atomic_files

OUTPUTS = [".buildorder-plan.json", "bom.csv", "instructions.html", "parts.glb", "plan.json"]


def run(*arguments):
    return subprocess.run(
        [sys.executable, "-m", "buildorder", *map(str, arguments)], capture_output=True, encoding="utf-8"
    )


def design():
    base = cad.cut(cad.box(40, 30, 10), cad.cylinder(3, 8, (20, 15, 3)))
    lid = cad.cut(cad.box(40, 30, 4, (0, 0, 10)), cad.cylinder(3, 9, (20, 15, 8)))
    return [cad.Item("base", base), cad.Item("lid", lid), cad.Item("peg", cad.cylinder(3, 60, (20, 15, 3)))]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_json_is_all_that_standard_output_holds(tmp_path):
    done = run("plan", buildorder.example("boards"), "-o", tmp_path / "my plans", "--json", "--shop", "reference-cell")
    assert done.returncode == 0
    assert json.loads(done.stdout) == json.loads((tmp_path / "my plans/plan.json").read_bytes())
    assert sorted(contents(tmp_path / "my plans")) == OUTPUTS
    assert json.loads(run("evaluate", tmp_path / "my plans/plan.json", "--json").stdout)["seconds"] == 87.5


def test_unusable_input_gives_one_message_and_leaves_earlier_output(tmp_path):
    buildorder.plan(buildorder.example("toy_car")).write(tmp_path / "out")
    before = contents(tmp_path / "out")
    (tmp_path / "half.step").write_bytes(buildorder.example("boards").read_bytes()[:20_000])
    done = run("plan", tmp_path / "half.step", "-o", tmp_path / "out")
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)
    assert "half.step" in done.stderr
    assert contents(tmp_path / "out") == before


@pytest.mark.skipif(os.name != "posix", reason="signals")
def test_an_interrupted_run_leaves_earlier_output(tmp_path):
    (tmp_path / "plan.json").write_text("earlier")
    command = [sys.executable, "-m", "buildorder", "example", "-o", tmp_path]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as child:
        next(line for line in child.stderr if line.startswith("finding contacts"))
        child.send_signal(signal.SIGINT)
        assert "Traceback" not in child.stderr.read()
    assert child.returncode == 130
    assert contents(tmp_path) == {"plan.json": b"earlier"}


def test_a_failure_half_way_through_writing_puts_the_old_files_back(tmp_path, monkeypatch):
    atomic_files.write_files(tmp_path, {"a": "old", "b": "old"})
    replace = type(tmp_path).replace

    def failing(source, target):
        if target.name == "b":
            raise PermissionError(13, "in use")
        return replace(source, target)

    monkeypatch.setattr(type(tmp_path), "replace", failing)
    with pytest.raises(buildorder.OutputError, match="in use"):
        atomic_files.write_files(tmp_path, {"a": "new", "b": "new"})
    assert contents(tmp_path) == {"a": b"old", "b": b"old"}


def test_a_locked_part_gives_status_1_and_a_plan(tmp_path):
    cage = cad.cut(cad.box(30, 30, 30), cad.box(20, 20, 20, (5, 5, 5)))
    cad.write_step(tmp_path / "a.step", [cad.Item("cage", cage), cad.Item("die", cad.box(20, 20, 20, (5, 5, 5)))])
    done = run("plan", tmp_path / "a.step", "-o", tmp_path / "out")
    assert done.returncode == 1
    assert "no way out was found for die, past cage" in done.stdout
    assert sorted(contents(tmp_path / "out")) == OUTPUTS


def test_at_the_time_limit_what_is_left_is_locked_and_said_to_be():
    plan = buildorder.plan(buildorder.example("mouse"), time_limit=1e-6).plan
    assert "time limit" in plan.locked[0].evidence


def test_the_same_design_gives_the_same_plan_in_any_unit_and_format(tmp_path):
    for unit in ("mm", "inch", "m"):
        cad.write_step(tmp_path / f"{unit}.step", design(), unit=unit)
    cad.write_glb(tmp_path / "unshared vertices.glb", design())
    plans = [buildorder.plan(path).plan for path in sorted(tmp_path.iterdir())]
    assert len({tuple((step.moving, step.onto) for step in plan.steps) for plan in plans}) == 1
    assert len({plan.seconds for plan in plans}) == 1
    assert len(plans[0].steps) == 2


def test_an_open_mesh_is_planned_like_the_clean_one(tmp_path):
    for name in ("clean", "open"):
        (tmp_path / name).mkdir()
        for item in design():
            cad.write_stl(path := tmp_path / name / f"{item.name}.stl", [item])
            if name == "open":  # drop the last two triangles
                data = path.read_bytes()
                path.write_bytes(
                    data[:80] + (int.from_bytes(data[80:84], "little") - 2).to_bytes(4, "little") + data[84:-100]
                )
    clean, holed = (buildorder.plan(tmp_path / name).plan for name in ("clean", "open"))
    assert [step.moving for step in holed.steps] == [step.moving for step in clean.steps]
    assert holed.complete
    assert holed.unit_origin == "assumed"


def test_importing_and_asking_for_help_load_nothing_heavy():
    script = "import sys, buildorder.cli as c; c.application(); print(*{'OCP', 'numba', 'scipy'} & set(sys.modules))"
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.strip() == ""
    )


def test_the_public_names_are_offered_and_no_others():
    names = {}
    exec("from buildorder import *", names)
    assert {"plan", "count", "sequence", "balance", "route", "verify", "InputError"} <= names.keys()
    assert names.keys() - {"__builtins__"} == set(dir(buildorder))
    assert not hasattr(buildorder, "quick_count")
