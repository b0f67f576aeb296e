"""A project is moved, or only its results are sent on. Every command still reads them."""

import json
import shlex
import shutil
import zipfile
from pathlib import Path

import pytest
from kit import Placed, box, product
from typer.testing import CliRunner

import buildorder
from buildorder.cli import application
from buildorder.report.glb import parts_glb

SHOP = 'extends = "job-shop"\n[rates]\nlabour_per_hour = 77\n[materials.ours]\ngroup = "aluminium"\n'
SHOP += "density_kg_per_m3 = 2700\nprice_per_kg = 9\n"
MAKING = [
    "plan cad/boards.step -o out/plan --keep 2",
    "plan cad/boards.step -o out/make --make",
    "route cad/block.step -o out/route --material ours",
    "quote cad/boards.step -o out/quote --quantities 1",
    "critique cad/boards.step -o out/findings",
    "diff cad/boards.step cad/boards.step -o out/diff",
    "stress cad/block.step -o out/stress --no-refine --size 20",
    "batch cad -o out/batch --workers 0",
    "sequence tasks.csv -o out/ordered.toml",
    "library add cad/boards.step --keep 1",
    "library add cad/block.step --material ours --keep 1",
]
ON_A_PLAN = ["verify {}", "next {}", "sequence {} --iterations 5", "evaluate {}", "balance {} --stations 2"]
ON_A_PLAN += ["count {}/plan.json", "fixtures {} -o nests", "manual {} -o manual"]


def run(line):
    arguments = shlex.split(line)
    done = CliRunner().invoke(application(arguments[0]), arguments, catch_exceptions=False)
    assert done.exit_code == 0, f"{line}: {done.output}"
    return done.stdout


@pytest.fixture(scope="module")
def moved(tmp_path_factory):
    old = tmp_path_factory.mktemp("before-the-move")
    (old / "cad").mkdir()
    for name in "boards", "block":
        shutil.copy(buildorder.example(name), old / "cad")
    (old / "cad/boards.constraints.toml").write_text("format = 1\n")
    (old / "our shop.toml").write_text(SHOP)
    (old / "tasks.csv").write_text("task,after,seconds\na,,5\nb,a,6\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(old)
        patch.setenv("BUILDORDER_LIBRARY", "library.sqlite")
        for line in MAKING:
            run(f"{line} --shop '{old / 'our shop.toml'}'")
    return old.rename(old.with_name("after"))


@pytest.fixture
def project(moved, monkeypatch):
    monkeypatch.chdir(moved)
    monkeypatch.setenv("BUILDORDER_LIBRARY", "library.sqlite")
    return moved


def test_no_result_holds_a_whole_path(project):
    def content(path):
        if not zipfile.is_zipfile(path):
            return path.read_bytes()
        with zipfile.ZipFile(path) as archive:
            return b"".join(map(archive.read, archive.namelist()))

    assert [path for path in project.rglob("*") if path.is_file() and b"before-the-move" in content(path)] == []
    plan = json.loads(Path("out/batch/boards/plan.json").read_bytes())
    assert (plan["shop_file"], plan["constraints_file"]) == (
        "../../../our shop.toml",
        "../../../cad/boards.constraints.toml",
    )


def test_every_command_reads_the_results(project):
    for line in ON_A_PLAN:
        run(line.format("out/plan"))
    for line in "verify out/make", "verify out/batch/boards", "verify out/plan/plan.rank-2.json", "simulate out/route":
        run(line)
    run("evaluate out/ordered.toml")
    run("library add cad/block.step --route out/route/route.json --material ours")
    again = json.loads(run("batch cad -o out/batch --workers 0 --shop 'our shop.toml' --json"))
    assert sorted(again["skipped"]) == ["block", "boards"]


def test_results_that_are_sent_alone_carry_their_shop(project, tmp_path, monkeypatch):
    run(f"library export boards -o '{tmp_path / 'stored'}'")
    run(f"library export block -o '{tmp_path / 'part'}'")
    for name in "plan", "route":
        shutil.copytree(project / "out" / name, tmp_path / name)
    monkeypatch.chdir(tmp_path)
    for name in "plan", "stored":
        assert not buildorder.verify(name).faults
        assert (
            buildorder.evaluate(name).document() == buildorder.evaluate(name, shop=project / "our shop.toml").document()
        )
    for name in "route", "part":
        run(f"simulate {name} --part '{project / 'cad/block.step'}'")


@pytest.mark.robot
def test_a_cell_with_the_users_own_robot_is_moved(tmp_path, monkeypatch):
    old = tmp_path / "before-the-move"
    (old / "robots").mkdir(parents=True)
    shutil.copy(next(Path(buildorder.__file__).parent.rglob("gantry.urdf")), old / "robots/ours.urdf")
    (old / "cell.toml").write_text('extends = "gantry-cell"\n[cell.arm]\nurdf = "robots/ours.urdf"')
    parts = [Placed("plate", box((-30, 30), (-20, 20), (-8, 0))), Placed("cap", box((-9, 9), (-9, 9), (0, 20)))]
    (old / "a.glb").write_bytes(parts_glb(product(parts)))
    buildorder.plan(old / "a.glb", shop=old / "cell.toml").write(old / "out")
    first = buildorder.simulate(old / "out", keep=1)
    first.write(old / "out")
    monkeypatch.chdir(old.rename(tmp_path / "after"))
    assert not [path for path in Path("out").iterdir() if b"before-the-move" in path.read_bytes()]
    Path("cell.toml").unlink()
    assert buildorder.simulate("out", keep=1).document()["ranked"] == first.document()["ranked"]


def test_a_plan_with_whole_paths_opens_and_a_lost_shop_can_be_given(project, tmp_path):
    path = Path(shutil.copytree(project / "out/plan", tmp_path / "plan")) / "plan.json"
    plan = json.loads(path.read_bytes())
    del plan["shop_copy"]
    path.write_text(json.dumps(plan | {"shop_file": str(project / "our shop.toml")}))
    assert not buildorder.verify(path).faults
    path.write_text(json.dumps(plan | {"shop_file": str(tmp_path / "gone.toml")}))
    with pytest.raises(buildorder.InputError, match="--shop"):
        buildorder.verify(path)
    run(f"verify '{path}' --shop job-shop")
