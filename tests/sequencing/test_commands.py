import json
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
BLOCK = EXAMPLES / "tasks" / "block.toml"


def buildorder(*arguments, python=()):
    command = [sys.executable, *python, "-m", "buildorder", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, encoding="utf-8", check=False)


def test_a_small_problem_is_proved_without_the_compiler():
    done = buildorder("sequence", EXAMPLES / "plans" / "mouse-aapf.toml", "--json", python=["-X", "importtime"])
    assert json.loads(done.stdout)["proved"] and "numpy" in done.stderr and "numba" not in done.stderr


def test_sequence_writes_what_evaluate_compares(tmp_path):
    assert (
        "53.5 s in reference-cell. Proved cheapest" in buildorder("sequence", BLOCK, "-o", tmp_path / "b.toml").stdout
    )
    compared = json.loads(buildorder("evaluate", tmp_path / "b.toml", BLOCK, "--json").stdout)
    assert [compared["seconds"], *(plan["seconds"] for plan in compared["plans"])] == [53.5, 53.5, 109.5]
    assert "+104.7%" in buildorder("evaluate", tmp_path / "b.toml", BLOCK, "--operations").stdout


def test_balance_prints_and_draws_its_stations(tmp_path):
    found = json.loads(buildorder("balance", BLOCK, "--cycle", "0:04", "--json", "-o", tmp_path / "line.svg").stdout)
    assert (len(found["stations"]), found["proved"], (tmp_path / "line.svg").exists()) == (3, True, True)
    assert "a cycle of 6 s with 2 stations (proved shortest)" in buildorder("balance", BLOCK, "--stations", 2).stdout


def test_a_starter_shop_can_be_edited_and_used(tmp_path):
    path = tmp_path / "mine.toml"
    assert buildorder("shop", "reference-cell", "-o", path).returncode == 0
    path.write_text(path.read_text().replace("304.8", "609.6"))
    assert "no mistakes found" in buildorder("shop", path).stdout
    assert json.loads(buildorder("sequence", BLOCK, "--shop", path, "--json").stdout)["cost"] == 43


@pytest.mark.parametrize(
    "arguments",
    [
        ["shop", "nowhere"],
        ["evaluate", EXAMPLES / "block.step"],
        ["sequence", "absent.sop"],
        ["sequence", BLOCK, "--time-limit", "0"],
        ["sequence", BLOCK, "-o", BLOCK],
        ["balance", BLOCK, "--cycle", "soon"],
    ],
)
def test_unusable_input_gives_one_message(arguments):
    done = buildorder(*arguments)
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)
