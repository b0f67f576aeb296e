import json
import subprocess
import sys

import pytest

from buildorder import OutputError, example, make


def test_plan_make_gives_the_assembly_and_the_making(tmp_path):
    arguments = [
        "plan",
        example("toy_car"),
        "--make",
        "--timings",
        "--shop",
        "reference-cell",
        "-o",
        tmp_path,
        "--json",
    ]
    done = subprocess.run([sys.executable, "-m", "buildorder", *arguments], capture_output=True, encoding="utf-8")
    document = json.loads(done.stdout)
    assert done.returncode == 0
    assert document["seconds"] < document["making"]["seconds"] <= 240
    assert document["making"] == json.loads((tmp_path / "make.json").read_text(encoding="utf-8"))
    assert "time: writing" in done.stderr


def test_a_make_that_cannot_be_written_leaves_no_new_plan(tmp_path):
    (tmp_path / "make.html").mkdir()
    with pytest.raises(OutputError):
        make(example("toy_car"), shop="reference-cell").write(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["make.html"]
