"""The README's figure for the robot cell, on the files and with the options of benchmarks/cell.py."""

import re
from pathlib import Path

import pytest
from cell import FABRICA, STEP_FILES, prepare, rigid_steps
from cell_replay import Replay

from buildorder.api.simulation.cell import simulate

MOST_QUICK_STEPS = 10
DONE_OF_RIGID = {
    "fabrica-beam": (4, 4),
    "fabrica-car": (5, 5),
    "fabrica-duct": (7, 7),
    "fabrica-plumbers-block": (4, 4),
    "as1-oc": (17, 17),
    "cageplate": (8, 8),
    "cutter-de": (39, 43),  # no gripper has room for four nuts
    "cycloidal": (51, 51),
    "dm1-ideas-inch": (6, 6),
    "filament-extruder": (20, 20),
}


def test_the_gates_add_up_to_what_the_readme_claims():
    readme = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
    claimed = re.search(r"(\d+) of (\d+) steps[^.|]* get a grasp and a path", readme)
    assert list(DONE_OF_RIGID) == FABRICA + STEP_FILES
    assert list(map(sum, zip(*DONE_OF_RIGID.values(), strict=True))) == list(map(int, claimed.groups()))


@pytest.mark.usefixtures("shared")
@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=pytest.mark.slow if rigid > MOST_QUICK_STEPS else ())
        for name, (_, rigid) in DONE_OF_RIGID.items()
    ],
)
def test_the_steps_of_a_real_assembly_get_a_grasp_and_a_path_that_replays(name, tmp_path):
    prepare(name, None, tmp_path)
    result = simulate(tmp_path, shop="six-axis-cell", keep=1, time_limit=3000)
    result.write(tmp_path)
    steps, (done, rigid) = rigid_steps(result.document()), DONE_OF_RIGID[name]
    assert len(steps) == rigid
    assert sum(step["done"] for step in steps) >= done
    assert Replay(tmp_path).faults() == []
