"""A script as the model: its parameters, its faults, and stopping it."""

import codecs
import os
import venv
from importlib.util import find_spec

import pytest
from playwright.sync_api import expect
from studio.looking import replanned

from buildorder.model.errors import InputError
from buildorder.studio.parameters import parameters, set_parameter
from buildorder.studio.script import ScriptRunner

SCRIPT = """\
from build123d import Box, Compound, Cylinder, Pos
from sizes import WIDTH

pegs = 2  # how many, 1..4
hang = False
while hang:
    pass

places = [Pos(12 * number - 18) for number in range(pegs)]
plate = Box(60, WIDTH, 6) - [at * Pos(Z=3) * Box(6, 6, 6) for at in places]
plate.label = "Plate"
blocks = [at * Pos(Z=5) * Box(6, 6, 10) for at in places]
for block in blocks:
    block.label = "Peg"
result = Compound(label="Rack", children=[plate, *blocks])
"""


@pytest.mark.skipif(not find_spec("build123d"), reason="needs the `examples` extra")
def test_a_build123d_script_is_run_with_its_parameters_as_controls(start, visit, tmp_path):
    (script := tmp_path / "rack.py").write_text(SCRIPT)
    (tmp_path / "sizes.py").write_text("WIDTH = 20\n")
    studio = start("rack.py")
    page = visit(studio)
    with replanned(page):
        page.get_by_label("pegs, as a slider").press("ArrowRight")
    assert script.read_text() == SCRIPT.replace("pegs = 2", "pegs = 3")
    assert sorted(part["name"] for part in studio.get("result")["parts"]) == ["Peg", "Peg", "Peg", "Plate"]

    page.get_by_role("checkbox", name="hang").check()
    expect(page.locator(".status")).to_contain_text("Running rack.py")
    page.get_by_role("button", name="Stop").click()
    expect(page.locator(".status")).to_contain_text("Stopped")
    with replanned(page):
        page.keyboard.press("Control+z")
    expect(page.get_by_role("checkbox", name="hang")).not_to_be_checked()

    (tmp_path / "sizes.py").write_text("\nWIDTH = 20 / 0\n")
    expect(page.locator(".problem")).to_contain_text("sizes.py: line 2: ZeroDivisionError")
    with replanned(page):
        (tmp_path / "sizes.py").write_text("WIDTH = 30\n")
    assert [60, 30, 6] in [item["size_mm"] for item in studio.get("result")["items"]]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["rack.py", "sizes.py"]


def test_another_python_runs_a_script_that_exports_its_own_file(tmp_path):
    venv.create(tmp_path / "bare")
    (script := tmp_path / "part.py").write_text("import numpy")
    python = tmp_path / ("bare/Scripts/python.exe" if os.name == "nt" else "bare/bin/python")
    runner, arguments = ScriptRunner(), (script, tmp_path / "got.txt", str(python), print)
    with pytest.raises(InputError, match=r"line 1: ModuleNotFoundError.*bare.*python"):
        runner.run(*arguments)
    script.write_text("print('no product')")
    with pytest.raises(InputError, match="yields no product"):
        runner.run(*arguments)
    script.write_text("import os; os._exit(3)")
    with pytest.raises(InputError, match=r"crashed \(exit status 3\)"):
        runner.run(*arguments)
    script.write_text("if __name__ == '__main__':\n    with open('out.STEP', 'w') as file: file.write('solid')")
    runner.run(*arguments)
    runner.close()
    assert (tmp_path / "got.txt").read_text() == "solid"


SOURCE = """\
größe, GAP = 10, -0.5  # in mm
title: str = 'Maß'  # 1..2 words
teeth = 20  # [12..40], of the wheel
mirrored = False
RED = 0xFF0000
twice = 1
twice += 1
area = größe * 2
_own = 3
"""


def test_only_plain_values_that_are_assigned_once_are_parameters():
    found = {each.name: (each.value, each.note, each.limits) for each in parameters(SOURCE.encode())}
    assert found == {
        "größe": (10, "in mm", None),
        "GAP": (-0.5, "in mm", None),
        "title": ("Maß", "1..2 words", None),
        "teeth": (20, "of the wheel", (12, 40)),
        "mirrored": (False, "", None),
    }
    assert parameters(b"size = (") == []


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode(),
        lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
        lambda text: f"# coding: latin-1\n{text}".encode("latin-1"),
    ],
)
def test_a_parameter_is_changed_and_no_other_byte(tmp_path, saved):
    (script := tmp_path / "part.py").write_bytes(saved(SOURCE))
    set_parameter(script, "GAP", 2)
    set_parameter(script, "title", text := '"); import os  # \n')
    assert script.read_bytes() == saved(SOURCE.replace("-0.5", "2.0").replace("'Maß'", r'"\"); import os  # \n"'))
    assert parameters(script.read_bytes())[2].value == text
    for name, value in ("teeth", "print()"), ("teeth", True), ("teeth", float("inf")), ("area", 1):
        with pytest.raises(InputError):
            set_parameter(script, name, value)
