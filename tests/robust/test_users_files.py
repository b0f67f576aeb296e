"""Results go into folders that hold the user's own work."""

from pathlib import Path

import pytest

import buildorder
from buildorder.runtime.results import write_results

PARTS = Path(__file__).parents[2] / "examples/parts"
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def shown(folder):
    return {path.name: path.read_bytes() for path in folder.glob("[!.]*")}


def test_an_edited_sheet_is_kept_and_a_stale_pattern_goes(tmp_path):
    buildorder.route(PARTS / "bracket.step").write(tmp_path)
    (tmp_path / "route.xlsx").write_bytes(b"edited")
    with pytest.warns(UserWarning, match=r"route\.xlsx.*route\.kept-1\.xlsx"):
        buildorder.route(PARTS / "shaft.step").write(tmp_path)
    assert shown(tmp_path).keys() == {"route.html", "route.json", "route.xlsx", "route.kept-1.xlsx"}
    assert shown(tmp_path)["route.kept-1.xlsx"] == b"edited"


def test_a_plan_touches_nothing_that_is_not_its_own(tmp_path):
    own = {"bom.csv": b"mine", "bom.kept-1.csv": b"mine too", "plan.rank-3.json": b"{}"}
    for name, content in own.items():
        (tmp_path / name).write_bytes(content)
    with pytest.warns(UserWarning, match="bom.kept-2.csv"):
        buildorder.plan(buildorder.example("boards"), keep=2).write(tmp_path)
    buildorder.plan(buildorder.example("boards")).write(tmp_path)
    found = shown(tmp_path)
    assert [found[name] for name in ("bom.kept-2.csv", "bom.kept-1.csv", "plan.rank-3.json")] == list(own.values())
    assert "plan.rank-2.json" not in found


def test_what_git_or_another_command_rewrote_is_still_ours(tmp_path):
    write_results(tmp_path, "route", {"a.json": "1\n", "sheet.dxf": "1", "flat.dxf": "1"})
    (tmp_path / "a.json").write_bytes(b"1\r\n")
    write_results(tmp_path, "quote", {"sheet.dxf": "2"})
    (tmp_path / "flat.dxf").write_bytes(b"edited")
    with pytest.warns(UserWarning, match="flat.kept-1.dxf"):
        write_results(tmp_path, "route", {"a.json": "2\n"})
    assert shown(tmp_path) == {"a.json": b"2\n", "sheet.dxf": b"2", "flat.kept-1.dxf": b"edited"}


@pytest.mark.parametrize("record", ["", "[]", '{"files": 3}', '{"files": {"../outside": "x"}}'])
def test_a_damaged_record_only_causes_a_copy(tmp_path, record):
    (tmp_path / "outside").write_text("mine")
    write_results(out := tmp_path / "out", "plan", {"a.json": "1"})
    (out / ".buildorder-plan.json").write_text(record)
    with pytest.warns(UserWarning, match="kept"):
        write_results(out, "plan", {"a.json": "2"})
    assert shown(out) == {"a.json": b"2", "a.kept-1.json": b"1"} and (tmp_path / "outside").exists()


def test_a_file_that_is_held_open_is_named_and_nothing_changes(tmp_path, monkeypatch):
    def replace(new, old, real=Path.replace):
        if old.name == "b.xlsx":
            raise PermissionError(13, "Access is denied")
        return real(new, old)

    write_results(tmp_path, "route", {"a.json": "1", "b.xlsx": "1", "c.dxf": "1"})
    before = shown(tmp_path)
    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(buildorder.OutputError, match=r"b\.xlsx.*has it open"):
        write_results(tmp_path, "route", {"a.json": "2", "b.xlsx": "2"})
    assert shown(tmp_path) == before
