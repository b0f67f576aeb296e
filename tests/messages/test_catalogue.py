"""The catalogue and the source agree, and sentences come out as a reader expects."""

import ast
import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from fluent.syntax import FluentParser
from fluent.syntax import ast as ftl

import buildorder
from buildorder.messages import say
from buildorder.messages.render import CATALOGUE_VARIABLE, ENGLISH, catalogue
from buildorder.model.errors import InputError
from buildorder.model.message import Message, Parts, message

SOURCE = Path(buildorder.__file__).parent


@cache
def calls():
    """Each message that the source or a template makes: its place, its code, and its arguments' names."""
    found = []
    for path in SOURCE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "message":
                place, code = f"{path.relative_to(SOURCE)}:{node.lineno}", node.args[0]
                codes = [code.body, code.orelse] if isinstance(code, ast.IfExp) else [code]
                assert all(isinstance(each, ast.Constant) for each in codes), f"{place}: write the code out"
                found += [(place, each.value, {word.arg for word in node.keywords}) for each in codes]
    for path in SOURCE.rglob("*.html"):
        found += [(path.name, code, {None}) for code in re.findall(r'\bwords\("([\w-]+)"', path.read_text("utf-8"))]
    return found


def test_each_entry_is_valid_stands_once_and_is_used():
    entries = FluentParser().parse(ENGLISH.read_text("utf-8")).body
    assert [each.content for each in entries if isinstance(each, ftl.Junk)] == []
    codes = [each.id.name for each in entries if isinstance(each, ftl.Message)]
    assert codes == list(catalogue().entries)
    assert set(codes) - {code for _, code, _ in calls()} - {"locale", "list-and", "list-or"} == set()


def test_each_message_has_an_entry_and_gives_what_that_needs():
    for place, code, given in calls():
        assert code in catalogue().entries, place
        needed = set(re.findall(r"\$(\w+)", catalogue().entries[code]))
        assert None in given or needed <= given, place


@pytest.fixture
def german(tmp_path, monkeypatch):
    text = """locale = de
screws = { $count ->
    [one] eine Schraube
   *[other] { $count } Schrauben
  }
drive = { CAPITAL($what) } in { $into } oder { OR($others) }, { FIXED($depth_mm, 2) } mm tief
"""
    (tmp_path / "de.ftl").write_text(text, encoding="utf-8")
    monkeypatch.setenv(CATALOGUE_VARIABLE, str(tmp_path / "de.ftl"))


@pytest.mark.usefixtures("german")
def test_another_language_has_its_own_plurals_lists_and_numbers():
    drive = message("drive", what=message("screws", count=1), into=Parts(("a", "b")), others="xyz", depth_mm=1234.5)
    drive = Message(drive.code, drive.arguments | {"others": ("x", "y", "z")})
    assert say(drive) == "Eine Schraube in a und b oder x, y oder z, 1.234,50 mm tief"
    assert say(drive, lambda ids: "+".join(ids)).startswith("Eine Schraube in a+b oder")
    assert say(message("screws", count=np.int64(3))) == "3 Schrauben"


@pytest.mark.usefixtures("german")
def test_a_missing_entry_or_argument_is_an_error_that_names_it():
    with pytest.raises(InputError, match="the entry stage is missing"):
        say(message("stage", stage="reading"))
    with pytest.raises(InputError, match="the entry screws does not suit"):
        say(message("screws"))


def test_users_text_stays_as_it_is_however_long():
    text = "{ $x } <b>" * 1000
    assert say(message("verbatim", text=text)) == text
    assert type(say(message("verbatim", text=text))) is str
