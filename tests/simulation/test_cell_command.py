"""`buildorder simulate`, its refusals, and its page."""

import json
import shutil
import subprocess
import sys

import pytest
from kit import Placed, box, product, rod
from report.test_browser import browser  # noqa: F401

from buildorder.api.assembly.planning import PlanJob
from buildorder.api.simulation.cell import simulate
from buildorder.formats.shop_file import load_shop
from buildorder.model.errors import InputError
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages

NAME = "</script><b>peg"


@pytest.fixture(scope="module")
def planned(tmp_path_factory):
    parts = [Placed("plate", box((-60, 60), (-40, 40), (-10, 0)) - rod(11, (-6, 1))), Placed("peg", rod(10, (-6, 25)))]
    return PlanJob().run(product(parts, NAME), Stages(), Memo()).write(tmp_path_factory.mktemp("plan")).parent


@pytest.fixture
def folder(planned, tmp_path):
    return shutil.copytree(planned, tmp_path / "out")


def run(*arguments, before="pass"):
    script = f"import sys; {before}; from buildorder.cli import main; main()"
    return subprocess.run(
        [sys.executable, "-c", script, "simulate", *map(str, arguments)], capture_output=True, text=True
    )


def test_it_needs_no_set_up_and_leaves_the_plan_alone(folder):
    written = (folder / "plan.json").read_bytes()
    done = run(folder, "--json")
    assert done.returncode == 0, done.stderr
    assert "leaked" not in done.stderr
    assert json.loads(done.stdout) == json.loads((folder / "cell.json").read_text())
    assert json.loads(done.stdout)["shop"] == "six-axis-cell"
    assert (folder / "plan.json").read_bytes() == written


def test_a_step_that_needs_help_is_printed_and_gives_status_1(folder):
    (folder / "weak.toml").write_text('extends = "gantry-cell"\n[cell.arm]\npayload_kg = 0.1')
    done = run(folder, "--shop", folder / "weak.toml", "--keep", 0)
    assert done.returncode == 1
    assert "plate: by hand, as it weighs 0.258 kg, and the arm carries 0.1 kg" in done.stdout


@pytest.mark.parametrize("package", ["pinocchio", "ompl"])
def test_a_missing_package_names_the_extra(folder, package):
    done = run(folder, before=f"sys.modules[{package!r}] = None")
    assert (done.returncode, done.stdout) == (2, "")
    assert 'pip install ".[robot]"' in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[cell.arm]\nurdf = "absent.urdf"', "no such robot file"),
        ('[cell.arm]\nurdf = "plan.json"', "cannot be read as XML"),
        ('[cell.arm]\nurdf = "broken.urdf"', "names the link 'nowhere'"),
        ('[cell.arm]\nflange = "flang"', "nearest valid one is 'flange'"),
        ("[cell.arm]\nhome = [0, 0]", "2 values, and the arm has 6 joints"),
        ("[cell.arm]\nhome = [0, 170, 0, 0, 0, 0]", "limits of the joint 'shoulder'"),
        ('[cell.arm]\ngrippers = ["jaw"]', "line 3.*nearest valid one is 'jaws'"),
        ("[cell.obstacles.crate]\nat_mm = [-750, 0, 400]\nsize_mm = [50, 50, 50]", "meets the obstacle 'crate'"),
    ],
)
def test_a_mistake_in_the_cell_is_explained(folder, text, message):
    joint = '<joint name="j" type="fixed"><parent link="a"/><child link="nowhere"/></joint>'
    (folder / "broken.urdf").write_text(f'<robot name="r"><link name="a"/>{joint}</robot>')
    (folder / "shop.toml").write_text(f'extends = "six-axis-cell"\n{text}')
    with pytest.raises(InputError, match=message):
        simulate(folder, shop=folder / "shop.toml")


def test_a_shop_without_a_cell_and_a_damaged_plan_are_refused(folder):
    with pytest.raises(InputError, match=r"has no \[cell\]"):
        simulate(folder, shop="manual-bench")
    document = json.loads((folder / "plan.json").read_text())
    for change in ({"moving": ["nothing"]}, {"path": []}, {"up": [0, 0, 0]}):
        (folder / "plan.json").write_text(json.dumps(document | {"steps": [document["steps"][0] | change]}))
        with pytest.raises(InputError, match=r"step 1|steps\[0\]"):
            simulate(folder)


def test_steps_beyond_the_time_limit_say_so(folder):
    result = simulate(folder, time_limit=1e-6)
    assert {step["failure"]["cause"] for step in result.document()["steps"]} == {"out of time"}
    assert "time limit" in result.warnings[0]
    assert result.cut_short


def test_a_robot_is_named_from_the_shop_file_that_names_it(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site/base.toml").write_text('extends = "gantry-cell"\n[cell.arm]\nurdf = "own.urdf"')
    (tmp_path / "mine.toml").write_text('extends = "site/base.toml"\nremove = ["cell.grippers.cup"]')
    cell = load_shop(tmp_path / "mine.toml").cell
    assert (cell.arm.urdf, "cup" in cell.grippers) == (str(tmp_path / "site/own.urdf"), False)


def test_the_page_plays_offline(folder, browser):  # noqa: F811
    result, faults = simulate(folder, keep=0), []
    file = result.write(folder)
    page = browser.new_page(viewport={"width": 900, "height": 500})
    page.set_default_timeout(120_000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.url.startswith(file.as_uri()) or faults.append(request.url))
    page.goto(file.as_uri())
    assert NAME in page.inner_text("h1")
    carry = [motion for motion in result.trajectories()["motions"] if motion["kind"] == "carry"][-1]
    pictures = []
    for share in (0.1, 0.9):
        page.fill("input[type=range]", f"{carry['start'] + share * carry['seconds']:.1f}".removesuffix(".0"))
        assert page.inner_text(".cell-caption").endswith("step 1 · carry")
        pictures.append(page.screenshot(clip={"x": 430, "y": 60, "width": 460, "height": 380}))
    assert pictures[0] != pictures[1]
    assert "peg" in page.inner_text("[aria-current=true]")
    page.click("text=Play")
    page.wait_for_function("() => document.querySelector('.cell-caption').textContent.endsWith('unload')")
    page.close()
    assert faults == []
