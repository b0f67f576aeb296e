"""The route sheet and its workbook, in English and in nonsense words."""

import base64
import io
import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from lxml import html
from nonsense import MARK, nonsense_words
from openpyxl import load_workbook
from PIL import Image

import buildorder
from buildorder.library.edited_routes import read_written

PARTS = Path(__file__).parents[2] / "examples" / "parts"


@cache
def english(name):
    return buildorder.route(PARTS / f"{name}.step")


def page_of(files):
    page = html.fromstring(files["route.html"])
    for element in page.xpath("//script | //style | //svg[@class='marks']"):  # labels are placed by their lengths
        element.drop_tree()
    return page


def without_words(page):
    drawn = [(each.tag, each.get("src"), each.get("d"), each.get("data-faces")) for each in page.iter()]
    return drawn, re.findall(r"\d+(?:[.,]\d+)*", page.text_content())


@pytest.mark.parametrize("name", ["housing", "shaft", "bracket"])
def test_other_words_change_no_picture_or_number(name, tmp_path):
    with nonsense_words(tmp_path):
        nonsense = buildorder.route(PARTS / f"{name}.step")
        files = nonsense.files()
    page = page_of(files)
    assert without_words(page) == without_words(page_of(english(name).files()))
    labels = [each.text for each in page.xpath("//h2 | //th | //dt | //summary | //figcaption") if each.text]
    assert {each for each in labels if MARK not in each.lower()} == {nonsense.route.currency}

    (tmp_path / "route.xlsx").write_bytes(files["route.xlsx"])
    written, route = read_written(tmp_path / "route.xlsx"), nonsense.route
    assert (written.shop, written.material, written.lot, written.kind) == (route.shop, route.material, 1, route.kind)
    for line, own in zip(written.lines, route.operations, strict=True):
        assert (line.description, line.tool, line.features) == (own.description, own.tool, own.features)
        assert (line.seconds, line.cost) == pytest.approx((own.seconds, own.cost))


def test_a_workbook_is_read_with_its_columns_moved_and_a_title_above_them(tmp_path):
    english("shaft").write(tmp_path)
    before = read_written(path := tmp_path / "route.xlsx")
    book = load_workbook(path)
    sheet = book["Operations"]
    sheet.move_range(f"A1:B{sheet.max_row}", cols=20)
    sheet.insert_rows(1)
    sheet["A1"] = "Checked on Monday"
    book.save(path)
    assert read_written(path) == before
    sheet.delete_cols(6)
    book.save(path)
    with pytest.raises(buildorder.InputError, match="lost its column 'Tool'"):
        read_written(path)


def test_the_hidden_picture_gives_each_pixels_face():
    result = english("housing")
    shown, faces = (
        np.array(Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2]))).convert("RGB"), dtype=int)
        for address in page_of(result.files()).xpath("//img/@src")[:2]
    )
    numbers = faces @ [1, 256, 65536] - 1
    assert len(set(numbers.flat)) > 5 and set(numbers.flat) <= {-1, *result.solid.numbers}
    assert (numbers[(shown == 255).all(axis=2)] == -1).all()
