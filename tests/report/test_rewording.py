"""A user puts their own text in place of any sentence of a step, by the step's id and the sentence's code."""

from dataclasses import replace

import pytest
from report.handmade import SIDE, Bench, block, cart, gearbox, tube
from report.reading import read, text, words

from buildorder.model.message import Parts, message
from buildorder.model.plan import Extra, Facts, Remark

SENTENCES = "//section[starts-with(@id, 'step-')]//span[@data-code]"


def reworded(made, step_id, code, own):
    product, plan = made
    steps = [replace(step, wordings=((code, own),)) if step.id == step_id else step for step in plan.steps]
    return product, replace(plan, steps=tuple(steps))


def talkative():
    """Screws in unlike places, with a note, a reason, a remark and an extra operation."""
    bench = Bench("Box")
    bench.add("base", block(60, 60, 10), [(0, 0, 0)])
    for name, x in ("lid", -15), ("cap", 15):
        bench.add(name, block(20, 20, 2), [(x, 0, 10)])
    why = message("why-free")
    bench.join("lid", "base", flexible=("lid",), why="free", why_message=why, also_free=(SIDE,))
    hold = message("note-hold-until-tight", parts=Parts(("cap",)))
    remark = Remark(("cap",), "Gently.", 2.5)
    bench.join("cap", "base", note_messages=(hold,), remarks=(remark,), extras=(Extra("glue", 30),))
    screws = bench.add("screw", tube(1, 0, 8), [(-20, 0, 4), (15, 0, 4)], "M2 screw", "screw")
    for screw, held in zip(screws, ("lid", "cap"), strict=True):
        bench.fasten(screw, "screw", holds=(held,), threads_into=("base",))
        bench.join(screw, held, facts=Facts("screw"))
    return bench.finish()


@pytest.mark.parametrize("make", [talkative, cart])
def test_no_sentence_of_a_step_lacks_its_step_and_code(make):
    document = read(make())
    for sentence in document.xpath(SENTENCES):
        assert sentence.get("data-step") in sentence.get("title")
        assert sentence.get("data-code") in sentence.get("title")
        sentence.drop_tree()
    rest = "div/p | div/ul[@class='places'] | div/details/p[not(span[contains(@class, 'tag')])]"
    steps = document.xpath("//section[starts-with(@id, 'step-')]")
    assert {text(each) for step in steps for each in step.xpath(rest)} == {""}


@pytest.mark.parametrize("make", [talkative, cart])
def test_each_sentence_gives_way_to_the_users_text_and_no_other_does(make):
    before = read(make()).xpath(SENTENCES)
    for at, sentence in enumerate(before):
        expected = list(map(text, before))
        expected[at] = "My <own> { $words }."
        made = reworded(make(), sentence.get("data-step"), sentence.get("data-code"), expected[at])
        assert list(map(text, read(made).xpath(SENTENCES))) == expected


def test_the_text_for_one_of_a_pages_like_steps_stands_for_all():
    page = words(reworded(gearbox(), "nut.3", "manual-action", "Do up the nuts crosswise."))[3]
    assert page == "Turn the work over, so that the lid is at the bottom. Do up the nuts crosswise."


def test_empty_text_leaves_a_sentence_out():
    assert words(reworded(gearbox(), "nut.1", "manual-turn", ""))[3].startswith("Thread 4 M3 nuts")


def test_a_copy_with_words_of_its_own_keeps_its_own_page():
    pages = words(cart(wordings=(("manual-action", "Tap it home."),)))
    assert pages[0].startswith("Make 3 of")
    assert sum("Tap it home." in page for page in pages) == 1
