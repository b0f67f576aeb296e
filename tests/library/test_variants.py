import pytest
from cad_builders import box
from library_parts import add, add_edited, line, plate, saved, shaft, to_drill_press
from openpyxl import load_workbook

from buildorder import InputError, route
from buildorder.api.library.families import library_change, library_families
from buildorder.api.library.looking_up import library_show


def by_hand(operations):
    drill = line(operations, "drill")
    drill["cut"]["rpm"] /= 2
    drill["description"] += "; peck"
    operations.insert(operations.index(drill) + 1, {"description": "Hone Ø8", "seconds": 36, "features": ["hole 1"]})
    operations.remove(line(operations, "pack"))
    operations.append(operations.pop(operations.index(line(operations, "deburr"))))


def test_edits_by_hand_reach_a_like_part(tmp_path, library):
    record = add_edited(tmp_path, "old", plate(), by_hand).record
    assert [plan.origin for plan in record.plans] == ["edited by hand, in route.json", "generated"]
    assert len(record.hand_edits) == 4
    add(tmp_path, "shaft", shaft())
    new = saved(tmp_path, "new&old", plate(length=90, hole=9))
    fresh, result = route(new).route, route(new, library=library)
    lines, variant = result.route.operations, result.route.variant
    assert (variant.part, variant.afresh_cost, result.route.order_proved) == ("old", fresh.cost, False)
    assert all(each.carried for each in variant.edits)
    drill, planned = line(lines, "drill"), line(fresh.operations, "drill")
    assert drill.description == planned.description + "; peck"
    assert drill.cut.rpm == pytest.approx(planned.cut.rpm / 2)
    assert drill.seconds == pytest.approx(planned.seconds + planned.cut.seconds, abs=0.01)
    hone = lines[lines.index(drill) + 1]
    assert (hone.description, hone.machine, hone.cost) == ("Hone Ø9", "CNC mill", pytest.approx((45 + 30) / 100))
    assert [each.process for each in lines[-2:]] == ["clean", "deburr"]
    assert result.route.seconds == pytest.approx(sum(each.seconds for each in lines))
    assert any("Ø9" in each.now and "Ø8" in each.was for each in variant.differences)
    assert "Edit kept" in result.files()["route.html"]

    plain = route(saved(tmp_path, "plain", box(80, 40, 12)), like="old").route
    assert sorted(each.carried for each in plain.variant.edits) == [False, False, True, True]
    assert not any("Hone" in each.description for each in plain.operations)
    assert sum("is not kept" in each for each in plain.warnings) == 2
    revised = add(tmp_path, "old", plate(length=84)).record
    assert (revised.revision, len(revised.hand_edits)) == (2, 4)


def test_a_dropped_cut_stays_where_another_part_needs_it(tmp_path, library):
    add_edited(tmp_path, "old", plate(), lambda operations: operations.remove(line(operations, "drill")))
    new = route(saved(tmp_path, "new", plate(hole=9)), library=library).route
    assert line(new.operations, "drill")
    assert not new.variant.edits[0].carried


def test_an_unlike_part_is_planned_afresh(tmp_path, library):
    add(tmp_path, "shaft", shaft())
    new = route(saved(tmp_path, "plate", plate()), library=library).route
    assert new.variant is None
    assert "planned afresh" in " ".join(new.assumptions)


def test_a_spreadsheet_is_read_like_the_json(tmp_path):
    route(saved(tmp_path, "shaft", shaft())).write(tmp_path)
    assert "no edit was found" in add(tmp_path, "shaft", shaft(), route=tmp_path / "route.xlsx").warnings[0]
    book = load_workbook(tmp_path / "route.xlsx")
    sheet = book["Operations"]
    for row in sheet.iter_rows(min_row=2):
        row[2].value = "large lathe" if row[3].value.startswith(("Set up", "Turn the")) else row[2].value
    sheet["O3"] = sheet["P3"] = None  # a time and a cost that are cleared are worked out again
    sheet.append([None, None, None, "Oil it", *[None] * 10, "20"])
    book.save(tmp_path / "route.xlsx")
    record = add(tmp_path, "shaft", shaft(), route=tmp_path / "route.xlsx").record
    assert record.attributes["routing"] == "large lathe"
    assert [each for each in record.hand_edits if "large lathe" not in each] == ["'Oil it' added after 'Pack'"]
    with pytest.raises(InputError, match=r"not those of this part|the part has no"):
        add(tmp_path, "plate", plate(), route=tmp_path / "route.xlsx")


@pytest.mark.parametrize(
    ("key", "value", "cause"), [("machine", "CNC mil", "'CNC mill'"), ("seconds", "1,500", "cannot be used")]
)
def test_a_bad_edit_stores_nothing(tmp_path, library, key, value, cause):
    with pytest.raises(InputError, match=cause):
        add_edited(tmp_path, "old", plate(), lambda operations: line(operations, "drill").update({key: value}))
    assert not library.exists()


def test_families_and_needlessly_different_routes(tmp_path, library):
    add(tmp_path, "a", plate())
    add(tmp_path, "b", plate(length=85))
    add_edited(tmp_path, "c", plate(length=90), to_drill_press)
    add(tmp_path, "shaft", shaft())
    assert (
        line(route(saved(tmp_path, "d", plate(91)), library=library).route.operations, "drill").machine == "drill press"
    )
    found = library_families()
    assert [[part.name for part in each.members] for each in found.shape] == [["a", "b", "c"], ["shaft"]]
    assert [[part.name for part in each.members] for each in found.routing] == [["a", "b"], ["c"], ["shaft"]]
    (odd,) = found.odd_routes
    assert (odd.trial.part, odd.needless, odd.usual) == ("c", True, "band saw > CNC mill")
    assert odd.trial.cost < odd.trial.cost_before
    library_change(like="a", apply=True)
    assert not library_families().odd_routes


def test_a_route_that_differs_for_a_reason_is_not_needless(tmp_path):
    add(tmp_path, "a", shaft(), material="mild steel")
    add(tmp_path, "b", shaft(62), '[[callouts]]\ndiameter_mm = 20\nfit = "h5"', material="mild steel")
    (odd,) = library_families().odd_routes
    assert (odd.trial.part, odd.needless) == ("b", False)


def test_a_retired_machine_is_previewed_and_then_applied(tmp_path, library):
    add_edited(tmp_path, "edited", plate(), by_hand)
    add(tmp_path, "plain", plate(length=85))
    add(tmp_path, "shaft", shaft())
    before = library.read_bytes()
    preview = library_change(retire=["cnc mill"], use="bed mill")
    assert [(each.part, each.routing) for each in preview.parts] == [
        ("edited", "band saw > bed mill"),
        ("plain", "band saw > bed mill"),
    ]
    assert "bought at its finished size" in library_change("plain", retire=["CNC mill", "bed mill"]).parts[0].notes[0]
    impossible = library_change("S1", retire=["CNC mill", "bed mill", "drill press"], apply=True)
    assert [bool(each.refusal) for each in impossible.parts] == [True, True]
    assert library_show("plain").attributes["routing"] == "band saw > CNC mill"
    assert library.read_bytes() == before
    assert library_change("R1", retire=["CNC mill"], use="bed mill", apply=True).parts == preview.parts
    record = library_show("edited")
    assert (len(record.plans), len(record.hand_edits), record.attributes["cost"]) == (3, 4, preview.parts[0].cost)
    assert not library_change(retire=["CNC mill"]).parts
    assert "CNC mill" not in add(tmp_path, "plain", plate(length=86)).record.attributes["routing"]
    with pytest.raises(InputError, match="'CNC mill'"):
        library_change(retire=["CNC mil"])


def test_a_machine_that_no_part_used_stays_retired(tmp_path):
    add(tmp_path, "shaft", shaft())
    assert library_change(retire=["lathe"]).parts[0].routing == "large lathe"
    assert not library_change(retire=["large lathe"], apply=True).parts
    assert "lathe" not in library_change(retire=["lathe"]).parts[0].routing
