"""The manuals of plans that the planner makes."""

import csv

import pytest
from lxml import html
from report.reading import listed

from buildorder.api.assembly.planning import example, plan


@pytest.mark.parametrize("name", ["gearbox", "toy_car"])
def test_the_pages_part_lists_add_up_to_bom_csv(name, tmp_path):
    page = plan(example(name)).write(tmp_path)
    with (tmp_path / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        quantities = {int(row["Item"]): int(row["Quantity"]) for row in csv.DictReader(file)}
    assert sum(quantities.values()) > 5
    assert listed(html.fromstring(page.read_text(encoding="utf-8"))) == quantities
