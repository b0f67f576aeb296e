"""An edit lands on the part or task that it names and on no other, whatever the names look like."""

import base64
import shutil

from studio.designs import save_box

from buildorder.assembly.parts.patterns import matching
from buildorder.cad.read import read_product
from buildorder.model.bitsets import members

NAMES = {
    "tray": "<b class=\"x\">=1+1</b> 'it'",
    "cell": "[1]*",
    "foot": "../Pad",
    "knob": "../PAD",
    "lid": "Screw.\u202eשלד\u200b\x1b[0m",
    "cover": "C:\\nul",
}
TRAY, CELL, LID, SCREWS = "b-class-x-1-1-b-it", "1", "screw-שלד-0m", ["screw.1", "screw.2"]
TEXT = "<i>\"\"\"''' \\ # =A1 [x]* \u202eשלג\x1b[0m\x7f\x00\nend"


def renamed(box, **names):
    before = box.get("state")["revision"]
    save_box(box.folder / "box.step", **names)
    assert box.settled(after=before)["problem"] is None
    return box.get("result")


def edited(box, path, body):
    """The result that follows an edit."""
    before = box.get("state")["revision"]
    answer = box.post(path, body)
    assert answer.status_code == 200, answer.text
    assert box.settled(after=before)["problem"] is None
    return box.get("result")


def test_rules_and_ticks_land_on_the_chosen_parts(box):
    result = renamed(box, **NAMES)
    assert {part["id"] for part in result["parts"]} == {TRAY, CELL, LID, "pad.1", "pad.2", *SCREWS}

    result = edited(box, "rules/fastener", {"parts": SCREWS, "kind": "rivet"})
    assert {each["part"] for each in result["fasteners"] if each["kind"] == "rivet"} == {*SCREWS}
    edited(box, "rules/fastener", {"parts": SCREWS, "kind": "as found"})
    assert box.get("rules")["fastener"] == []

    edited(box, "rules/base", {"parts": [TRAY]})
    edited(box, "rules/group", {"parts": [LID, "pad.2"], "kind": "unit", "name": TEXT})
    picture = base64.b64decode("R0lGODlhAQABAAAAACw=")
    name = "../Cafe\u0301 10.00\u202fAM\u202e.gif"  # as macOS names files, and worse
    stored = box.client.post("/api/rules/picture", params={"name": name}, content=picture).json()
    assert stored == {"picture": "pictures/Café 10.00 AM .gif"}
    result = edited(box, "rules/note", {"parts": [CELL], "text": TEXT} | stored)
    assert result["rows"][0]["parts"] == [TRAY]
    assert [sorted(unit["parts"]) for unit in result["units"]] == [sorted([LID, "pad.2"])]
    noted = [(row["parts"], each["picture"]) for row in result["rows"] for each in row["text"]["remarks"]]
    assert noted == [([CELL], stored["picture"])]
    rules = box.get("rules")
    assert rules["note"][0]["text"] == rules["unit"][0]["name"] == TEXT
    assert box.post("rules/base", {"parts": ["*"]}).status_code == 400

    box.post("floor/mark", {"label": TEXT, "key": "done", "names": [CELL], "marked": True})
    floor = box.get("floor")
    assert (floor["done"], floor["unknown"]) == ([CELL], [])
    shutil.rmtree(box.folder / "pictures")


def test_materials_tolerances_and_overrules_land_on_the_chosen_parts(box):
    result, parts = renamed(box, **NAMES), read_product(box.folder / "box.step").parts
    copies = {part: set().union(*item["pieces"]) for item in result["items"] for (part,) in item["pieces"]}
    called = {part["id"]: part["review_name"] for part in result["parts"]}
    for part, name in called.items():
        assert {parts[n].id for n in members(matching(name, parts))} == copies[part]
        assert box.post("review/material", {"name": name, "material": "steel"}).status_code == 200
    assert (called[TRAY], called["screw.2"]) == (NAMES["tray"], "Screw")
    result = edited(box, "review/tolerance", {"name": called["pad.1"], "callout": {"diameter_mm": 8, "fit": "g6"}})
    entries = {entry["name"]: "callouts" in entry for entry in box.get("review")["parts"]}
    assert entries == {name: part == "pad.1" for part, name in called.items()}

    key = next(each["key"] for each in result["findings"] if "/" in each["key"])
    result = edited(box, "review/overrule", {"finding": key, "reason": TEXT})
    assert {each["key"]: each["overruled"] for each in result["findings"] if each["overruled"]} == {key: TEXT}


def test_each_part_has_files_of_its_own(box):
    revision = renamed(box, foot="../a_b", knob="../a-b")["revision"]
    pages = {box.post("parts/write", {"revision": revision, "part": part}).json()["page"] for part in ("a_b", "a-b")}
    (box.folder / min(pages)).write_text("my own notes")
    again = [box.post("parts/write", {"revision": revision, "part": part}).json() for part in ("a_b", "a-b")]
    assert [(box.folder / name).read_text() for each in again for name in each["kept"]] == ["my own notes"]
    assert len(pages) == 2 and all(page.startswith("box-routes/a-b-") for page in pages)
    assert len({box.get(f"stress/case?part={part}")["file"] for part in ("a_b", "a-b")}) == 2
    shutil.rmtree(box.folder / "box-routes")


def test_a_task_keeps_its_name_and_its_arcs(box):
    names = ["<b>x</b>", 'a" < "b', "a//b/", "..", "=1+1", "[1]*", "# c", "tasks: d", "or", "\u202eשלג", "\x1b[0m\x00"]
    box.post("graph/task", {"name": "first"})
    for name in names:
        assert box.post("graph/task", {"name": "new", "after": "first"}).status_code == 200
        assert box.post("graph/task/rename", {"old": "new", "new": name}).status_code == 200
    graph = box.get("graph")
    assert graph["names"] == ["first", *names]
    assert [(arc["first"], arc["second"]) for arc in graph["arcs"]] == [(0, n + 1) for n in range(len(names))]
    assert box.post("graph/task", {"name": "a//b/"}).json()["error"].startswith("a//b/: there is a task")
    for name in names:
        assert box.post("graph/task/remove", {"name": name}).status_code == 200
    assert box.get("graph")["names"] == ["first"]
    (box.folder / "box.tasks").unlink()
