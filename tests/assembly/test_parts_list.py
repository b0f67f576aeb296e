"""The user's own parts list: as CAD systems export it, and what it changes in a plan."""

import kit
import openpyxl
import pytest
from kit import Placed, at, box, tube

from buildorder import InputError
from buildorder.assembly.planner import plan_assembly
from buildorder.assembly.settings import Settings
from buildorder.formats.parts_list_file import parts_list_for, read_parts_list
from buildorder.formats.shop_file import load_shop
from buildorder.runtime.progress import Stages

EXPORTS = {
    "SolidWorks": "BOM Table\nITEM NO.,PART NUMBER,DESCRIPTION,SW-Material(Material),QTY.\n1,Lid,Cover,PETG,2\n",
    "Onshape": "Item,Quantity,Part number,Description,Name,Material\n1,2,,Cover,Lid,PETG\n",
    "Fusion": "Part Name,Part Number,Description,Material Name,Quantity\nLid v3,Lid,Cover,PETG,2\n",
    "spreadsheet": "Name;Beschreibung;Werkstoff;Menge\nLid;Cover;PETG;2,0\n;;;\n;;;2\n",
}


def listed(tmp_path, text):
    (tmp_path / "list.csv").write_text(text, encoding="utf-8")
    return read_parts_list(tmp_path / "list.csv")


@pytest.mark.parametrize("export", EXPORTS)
def test_each_export_gives_the_same_row(tmp_path, export):
    (row,) = listed(tmp_path, EXPORTS[export]).rows
    assert (row.description, row.material, row.quantity) == ("Cover", "PETG", 2)
    assert (row.name or row.number).startswith("Lid")


def test_a_workbook_beside_the_model_is_found_and_an_indented_list_is_multiplied_out(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Item", "Name", "Qty", "Price"], ["1", "wheel", 4, None], ["1.1", "tyre", 2, 1.25]):
        book.active.append(row)
    book.save(tmp_path / "cart.bom.xlsx")
    assert [(row.quantity, row.price) for row in parts_list_for(tmp_path / "cart.step", None).rows] == [
        (4, None),
        (8, 1.25),
    ]


@pytest.mark.parametrize(
    ("cell", "price"),
    [
        ("$1,234.50", 1234.5),
        ("1.234,50 €", 1234.5),
        ("EUR 0,07", 0.07),
        ("n/a", None),
        ("1.25E+03", 1250),
        ("\uff11\uff12\uff0e\uff15", 12.5),
    ],
)
def test_prices(tmp_path, cell, price):
    assert listed(tmp_path, f'Name,Price\nlid,"{cell}"\n').rows[0].price == price


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("lid,two,buy", "not a number"),
        ("lid,-1,buy", "not a number"),
        ("lid,1,borrow", "neither"),
        ("a,1,buy,x", "more cells"),
    ],
)
def test_a_bad_row_gets_its_line(tmp_path, row, cause):
    with pytest.raises(InputError, match=f"line 3: .*{cause}"):
        listed(tmp_path, f"Name,Qty,Make or buy\nbase,1,make\n{row}\n")


def test_the_list_names_items_makes_units_and_is_checked_against_the_model(tmp_path):
    post, within = tube(4, 10, (0, 20)), ("P-100",)
    parts = [Placed("base", box((0, 90), (0, 40), (-5, 0))), *(Placed("post", post, at(x, 10)) for x in (10, 30))]
    parts += [Placed("body", box((50, 80), (5, 35), (0, 9)), within=within)]
    parts += [Placed("cap", box((50, 80), (5, 35), (9, 12)), within=within)]
    rows = "post,,spacer,3,buy,0.4\n,P-100,pump,1,buy,12\nwire,,,1,,\n"
    own = listed(tmp_path, f"Name,Part number,Label,Qty,Make/Buy,Price\n{rows}")
    plan = plan_assembly(kit.product(parts), Settings(load_shop(), parts_list=own), Stages()).plan
    items = {item.label: (item.kind, len(item.pieces), item.price, bool(item.bought_message)) for item in plan.items}
    assert items == {
        "base": ("part", 1, None, False),
        "spacer": ("part", 2, 0.4, True),
        "pump": ("bought", 1, 12, True),
    }
    assert plan.warnings == (
        "list.csv, line 2: 3 of 'post' are listed, and the model has 2.",
        "list.csv, line 4: the model has no part called 'wire'. If it is not modelled, add it as a supply.",
        "list.csv has no row for base.",
    )
