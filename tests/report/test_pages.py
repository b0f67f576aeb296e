from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from lxml import html

from buildorder.model.errors import BuildorderError
from buildorder.model.plan import Item, Unit
from buildorder.report import instructions
from buildorder.report.instructions import instructions_html
from buildorder.report.motion import Motions
from buildorder.report.pages import paginate
from report.handmade import SIDE, Bench, beam, block, gearbox, path, shifted, single, tube


def read(made):
    return html.fromstring(instructions_html(*made))


def words(made):
    pages = read(made).xpath("//section[starts-with(@id, 'step-')]")
    lines = [[p.text_content() for p in page.xpath("div/p")] for page in pages]
    return [" ".join(" ".join(page).split()) for page in lines]


def nested():
    """A subassembly in a subassembly, both built before the product's first piece is touched."""
    bench = Bench("Nest")
    for level, name in enumerate("abcd"):
        bench.add(name, block(10, 10, 2), [(0, 0, 2 * level)])
    bench.join("d", "c")
    bench.join("c", "b")
    bench.join("b", "a")
    return bench.finish()


def one_unit(reason="bought"):
    product, plan = nested()
    parts = tuple("abcd")
    unit = Unit(parts, reason, "bearing", "", ("b",) * (reason == "locked"))
    return product, replace(plan, steps=(), units=(unit,), items=(Item(1, "bearing", reason, (parts,), (10, 10, 8)),))


@pytest.mark.parametrize("make", [gearbox, single, beam, nested, one_unit])
def test_the_pages_part_lists_add_up_to_the_bill_of_materials(make):
    product, plan = make()
    listed = Counter()
    for part in read((product, plan)).xpath("//section[@id != 'cover']//li[@data-item]"):
        listed[int(part.get("data-item"))] += int(part.get("data-count"))
    assert listed == {item.number: len(item.pieces) for item in plan.items}
    assert tuple(join.step for page in paginate(plan) for join in page.joins) == plan.steps


def test_the_gearbox_reads_as_a_manual():
    assert words(gearbox()) == [
        "Start with the base. Set it on the bench as shown.",
        "Lower the lid onto the base.",
        "Lay 4 M3 washers on the lid. Fit 4 M3x22 screws through the lid and the base. "
        "Finish one place before the next: washer, then screw.",
        "Turn the work over. Thread 4 M3 nuts onto the M3x22 screws.",
        "Build subassembly A (drive) on its own. Start with the housing. Lower the shaft into the housing.",
        "Press the wheel onto the shaft. "
        "This is a snap or press fit: the wheel and the shaft must give a little to pass each other. "
        "The hub faces down.",
        "Go back to the main assembly. Turn the work over. Lower subassembly A (drive) onto the lid.",
    ]


def test_screws_and_inserts_name_what_they_go_into():
    bench = Bench("Box")
    bench.add("base", block(40, 40, 10), [(0, 0, 0)])
    bench.add("lid", block(40, 40, 2), [(0, 0, 10)])
    inserts = bench.add("insert", tube(2, 1.5, 5), [(-9, 0, 5), (9, 0, 5)], "M3 insert", "insert")
    screws = bench.add("screw", tube(1.5, 0, 12), [(-9, 0, 2), (9, 0, 2)], "M3x12 screw", "screw")
    for insert in inserts:
        bench.fasten(insert, "insert")
        bench.join(insert, "base")
    bench.join("lid", "base", flexible=("lid",))
    for screw in screws:
        bench.fasten(screw, "screw", holds=("lid",), threads_into=("base",))
        bench.join(screw, "lid")
    _, first, second, third = words(bench.finish())
    assert first == "Press 2 M3 inserts into the base."
    assert "Bend the lid out of the way" in second
    assert third == "Fit 2 M3x12 screws through the lid into the base."


@pytest.mark.parametrize(
    ("label", "said"),
    [
        ("side plate", "2 side plates"),
        ("Halter", "2 × Halter"),
        ("支架", "2 × 支架"),
        ("608 bearing", "2 × 608 bearings"),
    ],
)
def test_only_known_english_nouns_get_a_plural(label, said):
    bench = Bench("Pair")
    bench.add("base", block(40, 40, 10), [(0, 0, 0)])
    for part in bench.add("part", block(5, 5, 5), [(-9, 0, 10), (9, 0, 10)], label):
        bench.join(part, "base")
    assert words(bench.finish())[1] == f"Lower {said} onto the base."


def test_namesakes_are_told_apart_and_long_names_are_cut():
    assert words(gearbox(lid="base"))[1] == "Lower the base (item 2) onto the base (item 1)."
    assert len(words(gearbox(lid="x" * 300))[1]) < 80


def test_like_parts_part_company_when_the_work_is_turned():
    product, plan = beam(pins=3)
    turned = replace(plan, steps=(*plan.steps[:2], replace(plan.steps[2], up=SIDE)))
    assert [len(page.joins) for page in paginate(turned)] == [0, 2, 1]
    assert words((product, turned))[2].startswith("Give the work a quarter turn")


def test_the_cover_says_what_is_doubtful():
    product, plan = one_unit("locked")
    plan = replace(plan, unit="cm", unit_origin="assumed", warnings=("A file is missing.",))
    cover = read((product, plan)).get_element_by_id("cover").text_content()
    for expected in ("the 4 parts of the bearing", "In the way: b", "cm was assumed", "A file is missing."):
        assert expected in cover


def test_only_the_end_of_a_long_path_is_shown_but_every_bend_is_kept():
    product, plan = beam()
    motions = Motions({part.id: part.vertices for part in product.parts})
    assert 5 < motions.of_step(plan.steps[0]).poses[0, 2, 3] < 50
    bent = replace(plan.steps[0], path=path(shifted((0, 900, 7)), shifted((0, 400, 7)), shifted((0, 0, 7))))
    start, bend, end = motions.of_step(bent).poses[:, :3, 3]
    assert 0 < start[1] < 100
    assert np.allclose([bend, end], [(0, 0, 7), (0, 0, 0)])


def test_a_missing_bundle_is_explained(monkeypatch, tmp_path):
    monkeypatch.setattr(instructions, "BUNDLE", tmp_path)
    with pytest.raises(BuildorderError, match="has not been built"):
        instructions_html(*single())


def test_the_page_carries_the_licence_of_three_js():
    assert "three.js authors" in instructions_html(*single())
