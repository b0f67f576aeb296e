import codecs
import csv
import io

import pytest
from report.handmade import gearbox

from buildorder.report.manual.bom import bom_csv


def rows(plan):
    return list(csv.DictReader(io.StringIO(bom_csv(plan).decode("utf-8-sig"), newline="")))


def test_each_item_is_a_row_and_left_out_parts_are_marked():
    _, plan = gearbox()
    table = {row["Name"]: row for row in rows(plan)}
    assert bom_csv(plan).startswith(codecs.BOM_UTF8)
    assert (table["M3 nut"]["Quantity"], table["M3 nut"]["Left out"]) == ("4", "")
    assert (table["jig"]["Quantity"], table["jig"]["Left out"]) == ("1", "1")
    assert [table["base"][f"{side} (mm)"] for side in ("Length", "Width", "Height")] == ["80", "60", "10"]


@pytest.mark.parametrize("name", ["盖板", "Крышка", 'lid, 3" wide', "608", "M3-12"])
def test_names_come_back_as_they_were(name):
    assert rows(gearbox(lid=name)[1])[1]["Name"] == name


@pytest.mark.parametrize("name", ["=1+1", "+Z plate", "-X side", "@home", " =1", "00123", "12E3", "3-4"])
def test_what_a_spreadsheet_would_compute_or_rewrite_stays_text(name):
    assert rows(gearbox(lid=name)[1])[1]["Name"] == f"'{name}"


def test_no_formula_appears_where_semicolons_separate_cells():
    assert b";=" not in bom_csv(gearbox(lid="lid;=1+1")[1])
