import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from library_parts import add, plate, shaft

from buildorder import InputError
from buildorder.api.library.looking_up import library_export, library_find, library_remove, library_show
from buildorder.library import store

WRITER = """
import os, sys, time
from pathlib import Path
from buildorder.library import store
from buildorder.library.records import NewRevision
from buildorder.library.inserts import put

def part(name, size):
    facts = {"length_mm": 1, "width_mm": 1, "height_mm": 1}
    return NewRevision(name, "part", "", name, facts, b"", geometry=os.urandom(size))

path, name = Path(sys.argv[1]), sys.argv[2]
print("ready", flush=True)
sys.stdin.readline()
for number in range(20):
    with store.writing(path) as database:
        put(database, part(f"{name} {number}", 8_000_000 if name == "doomed" else 100))
        if name == "doomed":
            print("writing", flush=True)
            time.sleep(600)
        put(database, NewRevision("shared", "part", "", f"{name} {number}", part("", 0).facts, b""))
"""


def writer(library, name):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    process = subprocess.Popen([sys.executable, "-c", WRITER, library, name], **pipes)
    assert process.stdout.readline() == "ready\n"
    return process


def sql(library, statement):
    with closing(sqlite3.connect(library, isolation_level=None)) as database:
        return database.execute(statement).fetchall()


def test_a_kill_in_the_middle_of_a_write_loses_nothing(tmp_path, library):
    before, size = add(tmp_path, "plate", plate()).record, library.stat().st_size
    with writer(library, "doomed") as process:
        try:
            print(file=process.stdin, flush=True)
            assert process.stdout.readline() == "writing\n"
        finally:
            process.kill()
    assert library.stat().st_size > size + 1_000_000  # half of the write has reached the file itself
    assert [entry.name for entry in library_find().entries] == ["plate"]
    assert library_show("plate") == before
    assert sql(library, "PRAGMA integrity_check") == [("ok",)]
    assert add(tmp_path, "shaft", shaft()).outcome == "new"


def test_two_writers_at_once_both_succeed_even_in_making_the_file(library):
    with writer(library, "one") as one, writer(library, "two") as two:
        for process in (one, two):
            print(file=process.stdin, flush=True)
        assert (one.wait(120), two.wait(120)) == (0, 0)
    assert library_find().total == 41
    assert [each.number for each in library_show("shared").revisions] == list(range(1, 41))


@pytest.mark.parametrize(
    ("statement", "cause"),
    [("PRAGMA user_version = 99", "format 99.*Upgrade"), ("PRAGMA application_id = 7", "another program's")],
)
def test_a_newer_or_foreign_file_is_refused_untouched(tmp_path, library, statement, cause):
    add(tmp_path, "plate", plate())
    sql(library, statement)
    before = library.read_bytes(), library.stat().st_mtime_ns
    for use in (library_find, lambda: add(tmp_path, "shaft", shaft())):
        with pytest.raises(InputError, match=cause):
            use()
    assert (library.read_bytes(), library.stat().st_mtime_ns) == before
    assert list(tmp_path.glob("library*")) == [library]


def test_a_search_makes_no_library_and_text_is_none(library):
    with pytest.raises(InputError, match="no library here"):
        library_find()
    assert not library.exists()
    library.write_text("Parts, as of Monday\n" * 20)
    with pytest.raises(InputError, match="not a library"):
        library_find()


def test_a_migration_is_made_whole_or_not_at_all(tmp_path, library, monkeypatch):
    add(tmp_path, "plate", plate())
    before, now, step = library.read_bytes(), store.MIGRATIONS, "ALTER TABLE entries ADD COLUMN later TEXT"
    monkeypatch.setattr(store, "MIGRATIONS", (*now, (step, "DROP TABLE absent")))
    with pytest.raises(InputError):
        library_find()
    assert library.read_bytes() == before
    monkeypatch.setattr(store, "MIGRATIONS", (*now, (step,)))
    assert library_find().total == 1
    assert sql(library, "SELECT later, user_version FROM entries, pragma_user_version") == [(None, len(now) + 1)]


def test_revisions_and_ranked_plans(tmp_path):
    first = add(tmp_path, "plate", plate(), keep=3, material="brass", attributes={"customer": "A"}).record
    costs = [plan.attributes["cost"] for plan in first.plans]
    assert costs == sorted(costs)
    assert len({plan.attributes["routing"] for plan in first.plans}) == len(costs) > 1
    assert add(tmp_path, "PLATE", plate()).outcome == "unchanged"
    second = add(tmp_path, "plate", plate(hole=8.1), note="more clearance")
    assert (second.outcome, second.record.revision) == ("revised", 2)
    assert (second.record.attributes["material"], second.record.attributes["customer"]) == ("brass", "A")
    assert library_show("plate", revision=1).plans == first.plans
    page = library_export("plate", tmp_path / "out", revision=1, rank=2)
    assert "bed mill" in page.read_text(encoding="utf-8")


def test_a_shop_that_only_assembles_gives_a_code_and_no_route(tmp_path):
    record = add(tmp_path, "plate", plate(), shop="manual-bench").record
    assert (record.codes["opitz"][0].code, record.plans) == ("6", ())
    assert "no route" in record.gaps[0]


def test_removing_one_part_spares_what_it_shares_with_another(tmp_path, library):
    add(tmp_path, "plate", plate())
    blobs = sql(library, "SELECT digest FROM blobs ORDER BY 1")
    add(tmp_path, "twin", plate())
    library_remove("twin")
    assert [entry.name for entry in library_find().entries] == ["plate"]
    assert sql(library, "SELECT digest FROM blobs ORDER BY 1") == blobs
