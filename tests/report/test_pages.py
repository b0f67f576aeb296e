from dataclasses import replace

import numpy as np
import pytest
from report.handmade import SIDE, Bench, beam, block, cart, gearbox, path, shifted, single, tube
from report.reading import listed, read, text, words

from buildorder.model.errors import BuildorderError
from buildorder.model.plan import Extra, Facts, Item, Unit
from buildorder.report import templating
from buildorder.report.manual.bodies import Bodies
from buildorder.report.manual.groups import joins_of
from buildorder.report.manual.instructions import instructions_html
from buildorder.report.manual.motion import Motions
from buildorder.report.manual.pages import paginate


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


def glued_cart():
    return cart(extras=(Extra("glue", 30, "Use epoxy."),))


@pytest.mark.parametrize("make", [gearbox, single, beam, nested, one_unit, cart, glued_cart])
def test_the_pages_part_lists_add_up_to_the_bill_of_materials(make):
    product, plan = make()
    assert listed(read((product, plan))) == {item.number: len(item.pieces) for item in plan.items}


def test_the_gearbox_reads_as_a_manual():
    assert words(gearbox()) == [
        "Start the main assembly with the base. Set it on the bench as shown.",
        "Lower the lid onto the base.",
        "Lay 4 M3 washers on the lid. Push 4 M3x22 screws through the lid and the base. "
        "Finish one place before the next: washer, then screw.",
        "Turn the work over, so that the lid is at the bottom. "
        "Thread 4 M3 nuts onto the M3x22 screws, and tighten them.",
        "Build subassembly A on its own. Start with the housing. Lower the shaft into the housing.",
        "Press the wheel onto the shaft. "
        "This is a snap or press fit: the wheel and the shaft must give a little to pass each other. "
        "The hub faces down.",
        "Go back to the main assembly. Turn the work over, so that the lid is on top. "
        "Lower subassembly A (drive) onto the lid.",
    ]


def test_repeated_subassemblies_appear_once_and_are_fitted_together():
    assert words(cart()) == [
        "Make 4 of subassembly A. Start each with one rim. Lower one hub into the rim.",
        "Make 2 of subassembly B. Start each with one axle. Slide 2 × subassembly A (wheel) onto the axle. "
        "Set them aside until step 4.",
        "Start the main assembly with the deck. Set it on the bench as shown.",
        "Lower 2 × subassembly B (wheel set) onto the deck.",
    ]
    assert [text(badge) for badge in read(cart()).find_class("make")] == ["Make 4", "Make 2"]


def test_a_copy_with_an_extra_operation_keeps_its_own_page():
    pages = words(glued_cart())
    assert pages[0].startswith("Make 3 of")
    assert sum("Then: glue (30 s). Use epoxy." in page for page in pages) == 1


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
        bench.join(screw, "lid", facts=Facts("screw"))
    _, first, second = words(bench.finish())
    assert first == "Press 2 M3 inserts into the base."
    assert "Bend or stretch the lid" in second
    assert "Fit 2 M3x12 screws through the lid into the base, and tighten them." in second


@pytest.mark.parametrize(
    ("label", "kind", "said"),
    [
        ("side plate", "part", "2 × side plate"),
        ("Halter", "part", "2 × Halter"),
        ("支架", "part", "2 × 支架"),
        ("M3 rivet", "rivet", "2 M3 rivets"),
        ("4x20 pin", "pin", "2 × 4x20 pins"),
    ],
)
def test_only_standard_hardware_gets_a_plural(label, kind, said):
    bench = Bench("Pair")
    bench.add("base", block(40, 40, 10), [(0, 0, 0)])
    for part in bench.add("part", block(5, 5, 5), [(-9, 0, 10), (9, 0, 10)], label, kind):
        bench.join(part, "base")
    assert words(bench.finish())[1] == f"Lower {said} onto the base."


def test_namesakes_are_told_apart_and_long_names_are_cut():
    assert words(gearbox(lid="base"))[1] == "Lower the base (item 2) onto the base (item 1)."
    assert len(words(gearbox(lid="x" * 300))[1]) < 80


def test_very_many_like_parts_are_shared_out_evenly():
    _, plan = beam(pins=100)
    assert [len(page.joins) for page in paginate(plan, joins_of(plan))] == [0, 34, 34, 32]


def test_like_parts_part_company_when_the_work_is_turned():
    product, plan = beam(pins=3)
    turned = replace(plan, steps=(*plan.steps[:2], replace(plan.steps[2], up=SIDE)))
    assert [len(page.joins) for page in paginate(turned, joins_of(turned))] == [0, 2, 1]
    assert words((product, turned))[2].startswith("Tip the work a quarter turn")


def test_only_the_end_of_a_long_path_is_shown_but_every_bend_is_kept():
    product, plan = beam()
    motions = Motions(Bodies(product))
    assert 5 < motions.of_step(plan.steps[0]).poses[0, 2, 3] < 50
    bent = replace(plan.steps[0], path=path(shifted((0, 900, 7)), shifted((0, 400, 7)), shifted((0, 0, 7))))
    start, bend, end = motions.of_step(bent).poses[:, :3, 3]
    assert 0 < start[1] < 100
    assert np.allclose([bend, end], [(0, 0, 7), (0, 0, 0)])


def test_the_arrow_of_a_plate_points_at_the_pin_that_it_goes_onto():
    bench = Bench("Pin")
    bench.add("pin", tube(2, 0, 10), [(40, 0, 0)])
    bench.add("plate", block(100, 20, 2), [(0, 0, 4)])
    bench.join("plate", "pin")
    product, plan = bench.finish()
    assert np.allclose(Motions(Bodies(product)).of_step(plan.steps[0]).aim, (40, 0, 0))


def test_a_missing_bundle_is_explained(monkeypatch, tmp_path):
    monkeypatch.setattr(templating, "BUNDLE", tmp_path)
    with pytest.raises(BuildorderError, match="has not been built"):
        instructions_html(*single())


def test_the_page_carries_the_licence_of_three_js():
    assert "three.js authors" in instructions_html(*single())
