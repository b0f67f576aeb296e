"""The parts view and the shop's forms, as a user works them."""

import json
import shutil
from pathlib import Path

import pytest
from cad_builders import Item, cut, cylinder, write_step
from cad_builders import box as block
from playwright.sync_api import expect
from studio.designs import save_box
from studio.looking import picture, replanned, share, written

from buildorder.api.fabrication.routing import route
from buildorder.api.library.adding import library_add
from buildorder.formats.shop_file import load_shop

MARKUP = "<b>Knob</b>"


def item(page, name):
    return page.get_by_role("listbox", name="Items").get_by_role("option", name=name)


def lid(path):
    """The box's lid, as a file of its own."""
    holes = [cylinder(2.25, 6, (x, 15, 14)) for x in (7, 53)]
    return write_step(path, [Item("Lid", cut(block(60, 30, 6, (0, 0, 14)), cylinder(4, 3, (30, 15, 17)), *holes))])


def test_a_part_shows_its_route_reasons_features_and_cost(box, visit, tmp_path):
    page = visit(box, "parts")
    item(page, "Lid").click()
    cost = page.locator(".parts-cost output")
    expect(page.get_by_role("heading", level=3)).to_have_text("Lid")
    alone = route(lid(tmp_path / "lid.step")).route
    drilling = page.get_by_role("list", name="Operations").get_by_role("button", name="Drill").filter(has_text="4.5")
    drilling.first.click()
    operation = next(each for each in alone.operations if "Drill" in each.description and "4.5" in each.description)
    expect(page.locator(".sheet-more")).to_contain_text(operation.tool)
    expect(page.locator(".sheet-more")).to_contain_text(operation.why[0].rule[1:])
    in_aluminium = float(cost.inner_text().split()[0])
    assert in_aluminium == pytest.approx(alone.cost, rel=0.05)  # it is not packed, as it stays in the shop

    page.get_by_role("button", name="Features", exact=True).click()
    features = page.get_by_role("list", name="Features").get_by_role("button")
    expect(features.filter(has_text="hole")).to_have_count(3)
    assert share(picture(page), "orange") == 0
    features.filter(has_text="face").last.click()
    assert share(picture(page), "orange") > 0.01

    page.get_by_label("Products").and_(page.locator("input")).fill("50")
    page.keyboard.press("Enter")
    expect(page.locator(".parts-cost")).to_contain_text("lot of 50")
    assert float(cost.inner_text().split()[0]) < in_aluminium / 2  # the setups are shared
    with replanned(page):
        page.get_by_role("combobox", name="Material").select_option(
            steel := next(m for m in load_shop("job-shop").materials if "steel" in m)
        )
    page.get_by_role("button", name="Write the route sheet").click()
    expect(page.locator(".notice")).to_contain_text("box-routes/lid/route.html")
    sheet = json.loads((box.folder / "box-routes/lid/route.json").read_text())
    assert (sheet["material"], sheet["lot"]) == (steel, 50)
    expect(cost).to_have_text(f"{sheet['cost']:.2f} USD")

    page.get_by_role("listbox", name="Items").press("End")
    expect(page.get_by_label("Details")).to_contain_text("Bought. It is a fastener.")


def test_similar_stored_parts_are_listed_and_names_stay_text(box, visit, tmp_path):
    library = box.folder / "buildorder-library.sqlite"
    page = visit(box, "parts", color_scheme="dark")
    try:
        with replanned(page):
            save_box(box.folder / "box.step", knob=MARKUP)
        item(page, MARKUP).click()
        expect(page.get_by_role("heading", level=3)).to_have_text(MARKUP)
        page.get_by_role("button", name="Similar").click()
        similar = page.get_by_role("region", name="Similar stored parts")
        expect(similar).to_contain_text("There is no library yet")
        library_add(write_step(tmp_path / "rod.step", [Item("Rod", cylinder(5, 80))]), library=library, keep=1)
        library_add(lid(tmp_path / "lid.step"), library=library, name="<i>Old lid</i>", keep=1)
        item(page, "Lid").click()
        expect(similar.locator(".name")).to_have_text(["<i>Old lid</i>", "rod"], ignore_case=True)
        expect(similar.get_by_role("listitem").first).to_contain_text("1.00")
    finally:
        library.unlink(missing_ok=True)


def test_a_single_part_costs_what_route_says(start, visit, tmp_path):
    for name in "shaft.step", "shaft.spec.toml":
        shutil.copy(Path(__file__).parents[2] / "examples/parts" / name, tmp_path)
    page = visit(start("shaft.step"), "parts")
    expected = route(tmp_path / "shaft.step").route
    expect(page.locator(".parts-cost output")).to_have_text(f"{expected.cost:.2f} USD")
    expect(page.locator(".sheet-line .sheet-words").nth(-1)).to_have_text(expected.operations[-1].description)


def test_the_shops_forms_write_only_what_differs_and_the_plan_follows(box, visit):
    page, path = visit(box, "shop"), box.folder / "box.shop.toml"
    before, bench = box.get("result")["figures"], load_shop()
    field = page.get_by_label("Labour per hour", exact=True)
    with replanned(page):
        field.fill(str(bench.rates.labour_per_hour + 360))
        field.press("Enter")
    assert box.get("result")["figures"]["cost"] == pytest.approx(before["cost"] + before["seconds"] / 10, abs=0.01)
    rates = {"labour_per_hour": bench.rates.labour_per_hour + 360}
    assert written(box, "shop") == {"format": 1, "extends": "job-shop", "rates": rates}
    field.fill("-1")
    field.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("labour_per_hour")
    expect(field).to_have_value(f"{rates['labour_per_hour']:g}")

    with replanned(page):
        path.write_text("# Ours.\n" + path.read_text())
    with replanned(page):
        page.get_by_role("button", name="Reset Labour per hour").click()
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(field).to_have_value(f"{bench.rates.labour_per_hour:g}")
    page.get_by_role("button", name="Tools").click()
    with replanned(page):
        page.get_by_role("button", name="Remove spanner").click()
    page.get_by_role("button", name="Add", exact=True).click()
    page.keyboard.insert_text(MARKUP)
    page.get_by_role("combobox", name="Kind").select_option("drill")
    with replanned(page):
        page.get_by_role("button", name="Add", exact=True).click()
    with replanned(page):
        page.get_by_role("region", name=MARKUP).get_by_label("Sizes, mm", exact=True).fill("3, 4.5")
        page.keyboard.press("Tab")
    shop = load_shop(path)
    assert "spanner" not in shop.tools and shop.tools[MARKUP].sizes_mm == (3, 4.5) and shop.rates == bench.rates
    assert path.read_text().startswith("# Ours.\n")


@pytest.mark.parametrize(
    ("key", "value"),
    [
        (["extends"], "../other.toml"),
        (["cell", "arm", "urdf"], "../arm.urdf"),
        (["cell"], {"arm": {"urdf": "../arm.urdf"}}),
    ],
)
def test_the_shops_forms_name_no_file_outside_the_project(box, key, value):
    (box.folder.parent / "other.toml").write_text('extends = "job-shop"\n')
    refusal = box.post("shop/set", {"key": key, "value": value})
    assert refusal.status_code == 400 and "no file in the project's folder" in refusal.json()["error"]
    assert not (box.folder / "box.shop.toml").exists()
