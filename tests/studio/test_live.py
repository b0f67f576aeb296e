"""Saving the design, and seeing what that did."""

import psutil
from cad_builders import Item, cut, cylinder, write_step
from cad_builders import box as slab
from playwright.sync_api import expect
from studio.designs import save_box
from studio.looking import picture, replanned, share, written


def total(page, name):
    return page.locator(f"[data-total={name}]")


def test_a_screw_that_is_too_short_is_found_and_goes_when_mended(box, visit):
    page = visit(box, "model")
    short = page.locator("[data-rule=screw-short]")
    expect(total(page, "Findings")).to_be_visible()
    assert short.count() == 0 and share(picture(page), "red") == 0

    save_box(box.folder / "box.step", screw_length=6)
    expect(short).to_contain_text("M4x6")
    expect(short).to_contain_text("new")
    expect(total(page, "Findings")).to_contain_text("+1")
    assert share(picture(page), "red") > 0.001

    # Many programs save by renaming a new file over the old.
    save_box(box.folder / "saving.tmp").replace(box.folder / "box.step")
    expect(short).to_have_count(0)
    expect(total(page, "Findings")).to_contain_text("\N{MINUS SIGN}1")
    page.get_by_role("button", name="Live").click()
    change = page.get_by_role("region", name="Last change")
    expect(change).to_contain_text("Saved box.step")
    expect(change).to_contain_text("Gone: The M4x6 screw")
    expect(change).to_contain_text("changed2 × Screw")


def test_a_broken_save_keeps_the_last_good_result_and_says_why(box, visit):
    page, model, rules = visit(box, "plan"), box.folder / "box.step", box.folder / "box.constraints.toml"
    whole, time = model.read_bytes(), total(page, "Time").inner_text()
    problem = page.locator(".problem")
    model.write_bytes(whole[: len(whole) // 2])
    expect(problem).to_contain_text("box.step: the STEP file is cut short")
    assert total(page, "Time").inner_text() == time and page.locator(".steps .title").count() == 5

    with replanned(page):  # rules still apply, to the last model that could be read
        rules.write_text('leave_out = "Foot"')
    assert page.locator(".steps .title").count() == 4 and "cut short" in problem.inner_text()
    model.unlink()
    expect(problem).to_contain_text("no such file")
    model.write_bytes(whole)
    rules.write_text("# mine\nbase = Lid")
    expect(problem).to_contain_text("box.constraints.toml: line 2")
    rules.unlink()
    expect(problem).to_have_count(0)
    expect(page.locator(".steps .title")).to_have_count(5)


def test_the_shop_and_what_it_extends_are_watched_without_reading_the_model_again(box, visit):
    page, stages = visit(box, "live"), set()
    before = box.get("result")["figures"]
    (box.folder / "works.toml").write_text('extends = "manual-bench"\n')
    with replanned(page):
        (box.folder / "box.shop.toml").write_text('extends = "works.toml"\n')
    revision = box.get("state")["revision"]
    (box.folder / "works.toml").write_text('extends = "reference-cell"\n')
    box.until(lambda state: stages.add(state["stage"]) or state["revision"] != revision)
    after = box.get("result")["figures"]
    assert not stages & {"reading box.step", "building the solids", "meshing"}
    assert after["seconds"] != before["seconds"]
    sign = "+" if after["seconds"] > before["seconds"] else "\N{MINUS SIGN}"
    expect(total(page, "Time")).to_contain_text(f"{sign}{round(abs(after['seconds'] - before['seconds']), 1):g} s")


def test_a_single_part_is_judged_by_how_it_is_made_and_its_side_file_is_written(box, visit):
    page = visit(box, "model")
    with replanned(page):
        write_step(box.folder / "box.step", [Item("Plate", cut(slab(60, 30, 25), cylinder(4, 25, (4.5, 15, 0))))])
    before = box.get("result")["figures"]["cost"]
    with page.expect_response("**/review/face") as face:
        page.locator("[data-rule*=edge]").get_by_role("button").first.click()
    assert face.value.json()["corners"]
    page.get_by_role("treeitem", name="Plate").click()
    with replanned(page):
        page.get_by_role("combobox", name="Material").select_option("stainless 304")
    assert written(box, "spec") == {"format": 1, "material": "stainless 304"}
    assert box.get("result")["figures"]["cost"] > before > 0


def test_a_worker_that_dies_is_replaced(box):
    before = box.get("state")["revision"]
    workers = [each for each in psutil.Process(box.process.pid).children() if "spawn_main" in str(each.cmdline())]
    worker = min(workers, key=psutil.Process.create_time)  # the planner's; views start theirs later
    helpers = worker.children(recursive=True)
    worker.kill()
    assert box.settled(after=before)["problem"] is None
    assert helpers and all(not each.is_running() or each.status() == "zombie" for each in helpers)
