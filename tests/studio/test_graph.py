"""The graph editor, as a user works it."""

import io
import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from studio_driver import Studio

from buildorder.api.tasks.counting import count, read_tasks

MARKUP = '<img src=x onerror="alert(1)">'
N_OF_CHAINS = "a1 < a2 < c1 < c2\nb1 < b2 < d1 < d2\na2 < d1\n"


@pytest.fixture(scope="module")
def _bare(tmp_path_factory):
    studio = Studio(tmp_path_factory.mktemp("graph"), "lamp.tasks")
    yield studio
    studio.stop()


@pytest.fixture
def bare(_bare):
    """A studio with no model, and its task file, which does not exist yet."""
    (path := _bare.folder / "lamp.tasks").unlink(missing_ok=True)
    return _bare, path


@pytest.fixture
def modelled(box):
    (path := box.folder / "box.tasks").unlink(missing_ok=True)
    yield box, path
    path.unlink(missing_ok=True)


def task(page, name):
    return page.get_by_role("listbox").get_by_role("option", name=name, exact=True)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def shows(page, orders):
    expect(page.locator(".graph-count:not(.stale) output")).to_have_text(orders)


def lit(page):
    """The shares of the small 3D view that are orange, if only through other parts, and that are bright blue."""
    page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
    shot = page.screenshot(clip=page.wait_for_selector("canvas[aria-busy=false]").bounding_box())
    red, _, blue = np.moveaxis(np.asarray(Image.open(io.BytesIO(shot)).convert("RGB")).astype(int), 2, 0)
    return (red - blue > 50).mean(), (blue - red > 130).mean()


def named(page, name):
    expect(page.get_by_label("Name of the task")).to_be_focused()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(name)
    page.keyboard.press("Enter")
    expect(task(page, name)).to_have_attribute("aria-selected", "true")


def test_tasks_and_arcs_are_drawn_with_the_mouse_and_the_count_follows(bare, visit):
    studio, path = bare
    page = visit(studio)
    board = page.get_by_role("listbox")
    button(page, "Draw the first task").click()
    named(page, "base")
    for name in "stem", MARKUP:
        board.dblclick(position={"x": 300, "y": 80})
        named(page, name)
    shows(page, "6")
    expect(task(page, MARKUP).locator("text")).to_contain_text("<img src=x")
    assert page.locator(".view img").count() == 0
    task(page, "base").drag_to(task(page, "stem"))
    shows(page, "3")
    task(page, "stem").drag_to(board, target_position={"x": 300, "y": 80})
    named(page, "constructor")
    shows(page, "4")  # one free task beside a chain of three

    task(page, "constructor").drag_to(task(page, "base"))
    expect(page.get_by_role("alert")).to_contain_text("cycle")
    assert count(path).count == 4
    arc = page.locator(".arc", has_text="base before stem").bounding_box()
    page.mouse.click(arc["x"] + arc["width"] / 2, arc["y"] + arc["height"] / 2)
    button(page, "Remove the arc").click()
    shows(page, "12")
    page.get_by_role("button", name="Undo: Remove the arc").click()
    shows(page, "4")
    page.get_by_role("button", name="Redo").click()
    shows(page, "12")
    assert (count(path).count, read_tasks(path).names) == (12, ("base", "stem", MARKUP, "constructor"))


def test_the_keyboard_alone_edits_a_file_and_its_comments_stay(bare, visit):
    studio, path = bare
    path.write_text("# The lamp.\nbase < stem < shade  # in this order\n")
    page = visit(studio, color_scheme="dark")
    shows(page, "1")
    page.keyboard.press("n")
    named(page, "felt")
    shows(page, "4")
    for key in "Home", "a", "End", "Enter":
        page.keyboard.press(key)
    shows(page, "3")
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("F2")
    named(page, "foot")
    page.keyboard.press("End")
    page.keyboard.press("Delete")
    shows(page, "1")
    assert path.read_text() == "# The lamp.\nfoot < stem < shade  # in this order\n"
    page.keyboard.press("Control+z")
    shows(page, "3")
    page.get_by_label("A new rule").fill("felt < stem or shade < felt")
    page.keyboard.press("Enter")
    shows(page, "2")
    ink, paper = (
        task(page, "felt").locator(shape).evaluate("e => getComputedStyle(e).fill") for shape in ("text", "rect")
    )
    assert int(ink[4:].split(",")[0]) > 200 > 60 > int(paper[4:].split(",")[0])


def test_a_change_elsewhere_is_shown_and_never_overwritten(bare, visit):
    studio, path = bare
    path.write_text("a < b\n")
    page = visit(studio)
    shows(page, "1")
    seen = {role: file["stamp"] for role, file in studio.get("state")["files"].items()}
    path.write_text("a < b\nb < a\n")
    expect(page.get_by_role("alert")).to_contain_text("these tasks form a cycle")
    expect(task(page, "a")).to_be_visible()
    path.write_text("a < b, c\n")
    shows(page, "2")
    assert studio.post("graph/task", {"name": "d"}, seen=seen).status_code == 409
    assert path.read_text() == "a < b, c\n"


def test_the_oracle_reduces_an_n_of_four_chains_to_its_53_orders(bare, visit):
    studio, path = bare
    path.write_text(N_OF_CHAINS)
    page = visit(studio)
    button(page, "Reductions").click()
    step, vertices = page.locator(".graph-step"), page.get_by_role("listbox").get_by_role("option")
    for left in 8, 7, 6, 5:
        expect(vertices).to_have_count(left)
        expect(step).to_contain_text("In series")
        expect(page.locator(".vertex.accent")).to_have_count(2)
        button(page, "Next reduction").click()
    expect(step).to_contain_text("18 + 20 + 15 = 53")
    page.keyboard.press("End")
    expect(vertices).to_contain_text(["8 tasks, 53 orders"])
    expect(step).to_contain_text("is N-fold")


def test_a_table_is_shown_and_is_edited_as_a_copy(start, visit, tmp_path):
    table = Path(shutil.copy(Path(__file__).parents[2] / "examples/tasks/lamp.csv", tmp_path))
    before, orders = table.read_bytes(), count(table).count
    page = visit(start("lamp.csv"))
    shows(page, str(orders))
    expect(page.get_by_role("region", name="Read only")).to_contain_text("no times")
    button(page, "Edit a copy as text").click()
    button(page, "Task").click()
    named(page, "pack")
    shows(page, f"{11 * orders:,}")  # a free task fits in any of 11 places among 10
    assert (table.read_bytes(), count(tmp_path / "lamp.tasks").count) == (before, 11 * orders)


def test_the_liaison_questions_light_both_parts_and_their_answers_are_counted(modelled, visit):
    studio, path = modelled
    page = visit(studio, "graph")
    assert lit(page)[1] == 0
    button(page, "Start from the liaisons").click()
    question = page.get_by_role("region", name="Question 1")
    expect(question.get_by_role("heading", level=3)).to_have_text("What must be done before cell + tray?")
    liaisons = {frozenset(name.split(" + ")): name for name in read_tasks(path).names}
    assert set(liaisons) == {frozenset(each.split()) for each in ("cell tray", "foot tray", "lid tray", "knob lid")}
    shows(page, "24")
    cell, tray = lit(page)
    assert 0.002 < cell < tray
    button(page, "Nothing").click()
    expect(page.get_by_role("heading", level=3)).to_have_text("What must wait for cell + tray?")
    page.get_by_role("checkbox", name=liaisons[frozenset(("lid", "tray"))]).press("Space")
    page.keyboard.press("Enter")
    shows(page, "12")
    assert "# answered: what comes after cell + tray" in path.read_text() and count(path).count == 12
    page.keyboard.press("Control+z")
    expect(page.get_by_role("heading", level=3)).to_have_text("What must wait for cell + tray?")


def test_the_plans_steps_and_the_and_or_graph_are_shown_on_the_model(modelled, visit):
    studio, _ = modelled
    page = visit(studio, "graph")
    button(page, "Start from the plan's steps").click()
    shows(page, f"{int(studio.get('result')['figures']['orders']['count']):,}")
    button(page, "AND/OR").click()
    joins = page.get_by_role("list", name="Joins").get_by_role("listitem")
    # Any liaison can be the last but the cell's, as the lid shuts it in. Of the 18 trees of these liaisons, 7 fit
    # the cell before the lid.
    expect(joins).to_have_count(3)
    expect(page.get_by_role("region", name="AND/OR graph")).to_contain_text("13 subassemblies and 7 assembly trees")
    expect(joins.filter(has_text="the plan's")).to_have_count(1)
    joins.filter(has_text="Knob").last.get_by_role("button").first.click()
    assert min(lit(page)) > 0.005
