"""Playing the plan, changing its order and annotating it."""

import json
import shutil
import subprocess
import sys

from PIL import Image
from playwright.sync_api import expect
from studio.looking import picture, replanned, share, written

import buildorder

COVER = "Cover (A), M4x14 screw ×2"
PLANNED = ["Start with Tray", "Cell", "Knob", COVER, "Foot"]
FOOT_FIRST = ["Start with Tray", "Foot", "Cell", "Knob", COVER]


def titles(page):
    return page.locator(".steps .title")


def hold_above(page, title, other):
    """Drag a step to just above another, and keep the button down."""
    start, end = (titles(page).get_by_text(each, exact=True).bounding_box() for each in (title, other))
    page.mouse.move(start["x"] + 20, start["y"] + 8)
    page.mouse.down()
    page.mouse.move(end["x"] + 20, end["y"])


def test_a_moved_step_outlives_a_restart_and_is_honoured_by_plan(box, visit):
    page = visit(box, "plan")
    with replanned(page):
        (rules := box.folder / "box.constraints.toml").write_text("# Our rules, on no account to be lost.\n")
    expect(titles(page)).to_have_text(PLANNED)
    hold_above(page, "Foot", "Cell")
    verdict = page.get_by_role("status", name="The move")
    expect(verdict).to_contain_text("It can go here")
    promised = verdict.locator("b").inner_text()
    assert rules.read_text() == "# Our rules, on no account to be lost.\n"
    with replanned(page):
        page.mouse.up()
    expect(page.locator("[data-total=Time] b")).to_have_text(promised)
    status = box.stop()
    box.start()
    assert status == 0
    expect(page.locator(".problem")).to_contain_text("does not answer")

    expect(titles(visit(box, "plan"))).to_have_text(FOOT_FIRST)
    command = [sys.executable, "-m", "buildorder", "plan", "box.step", "--json"]
    planned = json.loads(subprocess.run(command, cwd=box.folder, capture_output=True, check=True).stdout)
    assert [step["id"] for step in planned["steps"]][:4] == ["foot", "cell", "knob", "lid"]
    assert promised == "{} min {} s".format(*divmod(round(planned["seconds"]), 60))
    assert rules.read_text().startswith("# Our rules, on no account to be lost.\n")


def test_a_forbidden_move_shows_its_collision_and_changes_nothing(box, visit):
    page = visit(box, "plan")
    hold_above(page, COVER, "Cell")
    expect(page.get_by_role("status", name="The move").locator(".name")).to_contain_text(["Cell", "Lid"])
    assert share(picture(page), "red") > 0.05
    page.mouse.up()
    expect(titles(page)).to_have_text(PLANNED)
    assert box.get("state")["files"]["constraints"]["stamp"] == "absent"


def test_a_step_is_moved_undone_and_redone_by_keys_alone(box, visit):
    page, moved = visit(box, "model"), [*PLANNED[:2], "Foot", *PLANNED[2:4]]
    page.keyboard.press("3")
    expect(titles(page)).to_have_text(PLANNED)
    for _ in range(30):
        if not page.locator(".steps:focus").count():
            page.keyboard.press("Tab")
    page.keyboard.press("End")
    for key, order in ("Alt+ArrowUp", moved), ("Control+z", PLANNED), ("Control+Shift+z", moved):
        with replanned(page):
            page.keyboard.press(key)
        expect(titles(page)).to_have_text(order)
        expect(page.locator("[aria-selected=true] .title")).to_have_text("Foot")
        assert (box.folder / "box.constraints.toml").exists() == (order == moved)
    with replanned(page):
        page.get_by_role("button", name="Remove the rule: Keep the order").press("Enter")
    expect(titles(page)).to_have_text(PLANNED)


def test_the_plan_plays_on_from_step_to_step_and_then_rests(box, visit):
    page = visit(box, "plan", viewport={"width": 900, "height": 420})
    titles(page).get_by_text("M4x14 screw").click()
    assert share(picture(page), "orange") > 0.002
    page.keyboard.press(" ")
    expect(page.locator(".player .number")).to_have_text("5 of 5")
    expect(page.get_by_role("button", name="Play the plan")).to_be_visible()
    page.wait_for_selector("canvas[aria-busy=false]")


def test_a_note_with_a_torque_and_a_picture_reaches_the_instructions(box, visit, tmp_path):
    Image.new("RGB", (12, 8), "teal").save(photo := tmp_path / "lid #1.png")
    page = visit(box, "plan")
    titles(page).get_by_text("M4x14 screw").click()
    page.get_by_label("Note", exact=True).fill("Use thread lock.")
    page.get_by_label("Torque").and_(page.locator("input")).fill("1.2")
    page.get_by_label("Picture", exact=True).set_input_files(photo)
    with replanned(page):
        page.get_by_role("button", name="Save the note").click()
    expect(page.locator(".remark")).to_have_text("For the M4x14 screws: Tighten to 1.2 N·m. Use thread lock.")
    expect(page.locator(".remark img")).to_have_js_property("naturalWidth", 12)
    page.get_by_role("button", name="Export").click()
    expect(page.locator(".notice")).to_contain_text("box-plan/instructions.html")
    assert "Tighten to 1.2 N·m." in (box.folder / "box-plan/instructions.html").read_text(encoding="utf-8")
    with replanned(page):
        page.get_by_role("button", name="Remove it").click()
    assert "note" not in written(box, "constraints")


def test_parts_are_grouped_and_the_base_is_pinned(box, visit):
    page = visit(box, "model")
    page.get_by_role("treeitem", name="Foot").click()
    with replanned(page):
        page.get_by_role("button", name="Pin as the base").click()
    assert "Start with Foot" in [row["title"] for row in box.get("result")["rows"]]
    page.get_by_role("treeitem", name="Tray").click()
    page.get_by_role("treeitem", name="Cell").click(modifiers=["Control"])
    page.keyboard.press("3")
    page.get_by_role("button", name="Group these parts").click()
    with replanned(page):
        page.get_by_label("Name").and_(page.locator("input")).fill("Filled tray")
        page.keyboard.press("Enter")
    expect(titles(page).filter(has_text="Filled tray")).to_have_count(1)
    assert box.get("result")["cautions"] == []


def test_ranked_plans_are_compared_and_one_is_chosen(box, visit):
    page = visit(box, "plan")
    page.get_by_role("button", name="Compare").click()
    with page.expect_response(lambda answer: "ranked" in answer.url and "exact" in answer.request.post_data):
        page.get_by_role("combobox", name="Search").select_option("exact")
    expect(page.get_by_role("region", name="Rank 1")).to_contain_text("in use")
    second = page.get_by_role("region", name="Rank 2")
    steps, time = second.locator("li:not(.eyebrow) .clipped").all_inner_texts(), second.locator("h3").inner_text()
    assert steps != PLANNED
    with replanned(page):
        second.get_by_role("button", name="Use this plan").click()
    expect(titles(page)).to_have_text(steps)
    assert time.startswith(page.locator("[data-total=Time] b").inner_text())


def test_a_long_plan_is_searched_by_words_and_by_subassembly(tmp_path, start, visit):
    shutil.copy(buildorder.example("gearbox"), tmp_path)
    page = visit(start("gearbox.step"), "plan")
    opened = page.locator(".steps [aria-selected=true] .title")
    page.keyboard.press("/")
    page.keyboard.type("PULLEY")
    expect(opened).to_contain_text("Pulley")
    page.get_by_label("Go to a subassembly").select_option(
        label=page.locator("option", has_text="Hand crank").inner_text()
    )
    expect(opened).to_contain_text("Handle")
