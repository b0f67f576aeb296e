"""The examples that a newcomer meets first are run as they stand, and give what the page says."""

import re
import shutil
from pathlib import Path

import pytest
from manual.pages import ROOT, blocks, words
from typer.testing import CliRunner

from buildorder.cli import application


def is_for_a_person(command):
    """The scripts and the environment are what runs these tests, and the other two wait for a user."""
    return command[0] in ("python", "source") or command[1] in ("studio", "interview")


def run_line(command):
    if command[0] == "cp":
        return shutil.copy(*command[1:])
    done = CliRunner().invoke(application(command[1]), command[1:], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.stdout


@pytest.mark.parametrize(
    ("page", "written"),
    [
        ("README.md", "out/instructions.html"),
        ("docs/guide/tutorial.md", "out/findings.html"),
        ("docs/guide/task-orders.md", "loads.svg"),
        ("docs/reference/api.md", "out/instructions.html"),
    ],
)
def test_the_examples_run(page, written, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    shutil.copy("examples/toy_car.step", "my-product.step")
    printed = ""
    for language, code in blocks(ROOT / page):
        if language == "sh":
            for command in map(words, code.splitlines()):
                printed = printed if is_for_a_person(command) else run_line(command)
        elif language == "console":
            line, _, shown = code.partition("\n")
            assert run_line(words(line)) == shown
        elif language == "toml":
            Path(code.splitlines()[0].removeprefix("# ")).write_text(code, encoding="utf-8")
        elif language == "text":
            assert code in printed
        else:
            assert language == "python"
            exec(compile(code, page, "exec"), {})
            lines = capsys.readouterr().out.splitlines()
            assert set(re.findall(r"print\(.*\)  # (.*)", code)) <= set(lines)
    assert Path(written).is_file()
