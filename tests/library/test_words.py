"""A library under another catalogue: nothing but its text changes, and what it stores outlives its language."""

import subprocess
import sys

from cad_builders import box
from library_parts import add, add_edited, line, plate, saved, to_drill_press
from nonsense import MARK, differences, nonsense_words

from buildorder import library_change, library_families, library_show, library_similar, route


def by_hand(operations):
    drill = line(operations, "drill")
    drill["description"] += "; peck"
    drill["tool"] = "8.1 mm drill"
    operations.remove(line(operations, "pack"))


def answers(folder, monkeypatch):
    folder.mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setenv("BUILDORDER_LIBRARY", "library.sqlite")
    monkeypatch.setattr("buildorder.library.inserts._now", lambda: "today")
    results = [
        add(folder, "a", plate(), keep=3),
        add_edited(folder, "b", plate(length=85), by_hand),
        add(folder, "b", plate(length=86)),
        add_edited(folder, "c", plate(length=90), to_drill_press),
        add(folder, "bare", plate(length=95), shop="manual-bench"),
        library_similar("a"),
        library_families(),
        library_change(like="a"),
        library_change(retire=["CNC mill", "bed mill", "drill press"]),
        library_change(retire=["CNC mill"], use="bed mill", apply=True),
        library_show("b"),
    ]
    variant = route(saved(folder, "plain", box(80, 40, 12)), like="b").document()
    return [*(each.document() for each in results), variant | {"source": None}]


def test_other_words_change_no_answer_but_for_its_text(tmp_path, monkeypatch):
    english = answers(tmp_path / "english", monkeypatch)
    with nonsense_words(tmp_path):
        nonsense = answers(tmp_path / "nonsense", monkeypatch)
    assert differences(english, nonsense) == []
    assert all(MARK in plan["origin"] for plan in nonsense[-2]["plans"])


def test_what_was_stored_in_one_language_is_used_in_another(tmp_path, library):
    with nonsense_words(tmp_path):
        add(tmp_path, "plain", plate(), keep=2)
        add(tmp_path, "bare", plate(), shop="manual-bench")
        add_edited(tmp_path, "edited", plate(), by_hand)
    assert [plan.origin for plan in library_show("plain").plans] == ["generated", "generated, without the CNC mill"]
    assert library_show("bare").gaps == ("It has no route, as the shop manual-bench lists no materials.",)
    part = saved(tmp_path, "new", plate())
    assert route(part, like="plain").route.variant.differences == ()
    edited = route(part, like="edited").route
    assert [each.carried for each in edited.variant.edits] == [True, True]
    drill = line(edited.operations, "drill")
    assert drill.description.endswith("; peck")
    assert (drill.tool, drill.cutter.diameter_mm) == ("8.1 mm drill", 8.1)


def test_a_search_does_not_load_the_catalogue(tmp_path):
    add(tmp_path, "plate", plate())
    add(tmp_path, "longer", plate(length=85))
    for search in (["find"], ["similar", "plate"]):
        command = [sys.executable, "-X", "importtime", "-m", "buildorder", "library", *search]
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        assert "longer" in done.stdout
        assert "sqlite3" in done.stderr and "fluent" not in done.stderr
