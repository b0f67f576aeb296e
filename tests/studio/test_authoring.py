"""An author's whole job in the browser: edit the manual, revise the model, and publish."""

import json
import shutil

from lxml import html
from PIL import Image
from playwright.sync_api import expect
from studio.designs import save_box
from studio.looking import replanned


def test_every_edit_is_on_the_right_page_after_a_revision(shared, tmp_path, start, visit):
    shutil.copyfile(shared / "data/cases/box-revision-a.step", tmp_path / "box.step")
    Image.new("RGB", (40, 30), "red").save(tmp_path / "bench.png")
    studio = start("box.step")
    page = visit(studio, "plan", viewport={"width": 1200, "height": 900})
    result = studio.get("result")
    lid, board = (next(row for row in result["rows"] if part in row["parts"]) for part in ("lid", "board"))

    def open_step(row, *folds):
        page.locator(".steps .title").get_by_text(row["title"], exact=True).click()
        for fold in folds:
            page.locator("summary", has_text=fold).click()

    def enter(label, text):
        with replanned(page):
            field = page.get_by_role("textbox", name=label, exact=True).first
            field.fill(text)
            field.blur()

    enter("Revision", "C")
    open_step(lid, "Sentences", "Names", "Own pages", "Supplies")
    page.locator("summary", has_text="Page").first.click()
    page.get_by_label("Torque, N·m").fill("2.5")
    with replanned(page):  # a click elsewhere saves it
        open_step(board)
    enter("To read first", "Wear a wrist strap.")
    enter("Sentence", "Seat the board gently.")
    enter("Value to record", "Volts")
    with replanned(page):
        page.get_by_label("Supply").fill("Grease")
        page.get_by_role("button", name="Add the supply").click()
    open_step(lid)
    enter(f"Item {next(item['number'] for item in result['items'] if ['lid'] in item['pieces'])}", "top cover")
    enter("New chapter", "Closing")
    with replanned(page):
        page.get_by_role("button", name="Keep this view").click()
    with replanned(page):
        page.get_by_label("Photograph").set_input_files(tmp_path / "bench.png")
        page.get_by_label("Title of a new page").fill("Test it now")
        page.get_by_role("button", name="Add the page").click()

    revised = (shared / "data/cases/box-revision-b.step").read_bytes()
    assert studio.client.post("/api/open/upload?name=box.step", content=revised, headers={"x-seen": "{}"}).is_success
    # Asked while the revision is still being planned.
    assert studio.post("manual/publish", {"format": "html", "language": "en"}).json() == {
        "page": "box-manual/manual.html"
    }
    assert (tmp_path / "earlier-revisions/box.step").exists()

    manual, after = html.parse(tmp_path / "box-manual/manual.html").getroot(), studio.get("result")
    assert len(after["parts"]) == len(result["parts"]) + 2
    numbers = {part: row["number"] for row in after["rows"] for part in row["parts"]}
    pages = {each.get("id"): each.text_content() for each in manual.iter("section")}

    def where(words):
        return {name for name, text in pages.items() if words in text and name.startswith("step-")}

    assert where("2.5 N·m") == {f"step-{numbers[part]}" for part in lid["noted"]} != {f"step-{numbers['board']}"}
    for words in ("Wear a wrist strap.", "Seat the board gently.", "Volts", "Grease"):
        assert where(words) == {f"step-{numbers['board']}"}
    at = list(pages).index(f"step-{numbers['lid']}")
    assert list(pages)[at - 2 : at] == ["kit-2", "text-1"]
    assert all(
        words in pages[name]
        for name, words in (("kit-2", "Closing"), ("text-1", "Test it now"), ("cover", "Revision C"))
    )
    assert "top cover" in pages[f"step-{numbers['lid']}"]
    assert "view" in json.loads(manual.get_element_by_id("scene").text)["pages"][numbers["lid"] - 1]


def test_notes_that_come_together_on_a_page_are_edited_as_one(box, visit):
    for part, torque in (("screw.1", 1), ("screw.2", 1)):
        revision = box.get("state")["revision"]
        box.post("rules/note", {"parts": [part], "torque_nm": torque})
        box.settled(after=revision)
    page = visit(box, "plan")
    page.locator(".steps .title", has_text="screw").click()
    expect(page.get_by_label("Torque, N·m")).to_have_value("1")
    with replanned(page):
        page.get_by_label("Torque, N·m").fill("3")
        page.keyboard.press("Enter")
    assert [(sorted(note["parts"]), note["torque_nm"]) for note in box.get("rules")["note"]] == [
        (["screw.1", "screw.2"], 3)
    ]


def test_a_double_tap_ticks_one_step_and_the_engineers_undo_leaves_it(box, visit):
    page = visit(box, "floor")
    page.get_by_role("button", name="Done", exact=True).dblclick(delay=60)
    expect(page.locator(".record header")).to_contain_text("1 of 4 done")
    assert len(box.get("floor")["done"]) == 1
    assert "Tick" not in (box.get("state")["undo"] or "")


def test_the_start_page_offers_the_models_in_its_folder(tmp_path, start):
    save_box(tmp_path / "box.step")
    studio = start()
    assert studio.get("open")["models"] == ["box.step"]
    assert studio.post("open/model?name=../box.step").is_client_error
    assert studio.post("open/model?name=box.step").json()["model"] == "box.step"
