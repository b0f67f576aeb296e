"""The manuals of plans that the planner makes."""

import csv

import pytest
from kit import Placed, at, box, product, rod, tube
from lxml import html
from plan_checks import planned
from report.reading import listed, words

from buildorder.api.assembly.planning import example, plan


@pytest.mark.parametrize("name", ["gearbox", "toy_car"])
def test_the_pages_part_lists_add_up_to_bom_csv(name, tmp_path):
    page = plan(example(name)).write(tmp_path)
    with (tmp_path / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        quantities = {int(row["Item"]): int(row["Quantity"]) for row in csv.DictReader(file)}
    assert sum(quantities.values()) > 5
    assert listed(html.fromstring(page.read_text(encoding="utf-8"))) == quantities


def test_like_parts_in_a_stack_are_not_said_to_go_onto_themselves():
    ring, stand = tube(6.2, 30, (0, 8)), box((-40, 40), (-40, 40), (-6, 0)) + rod(6, (0, 7))
    made = product([Placed("stand", stand), Placed("ring", ring), Placed("ring", ring, at(z=8))])
    said = words((made, planned(made)))[-1].replace("\u00a0", " ")
    assert said == "Fit 2 × ring to the stand, one after the other."
