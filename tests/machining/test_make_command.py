import json
import subprocess
import sys

from buildorder import example


def test_plan_make_gives_the_assembly_and_the_making(tmp_path):
    arguments = ["plan", example("toy_car"), "--make", "--shop", "reference-cell", "-o", tmp_path, "--json"]
    done = subprocess.run([sys.executable, "-m", "buildorder", *arguments], capture_output=True, encoding="utf-8")
    document = json.loads(done.stdout)
    assert done.returncode == 0
    assert document["seconds"] < document["making"]["seconds"] <= 240
    assert document["making"] == json.loads((tmp_path / "make.json").read_text(encoding="utf-8"))
