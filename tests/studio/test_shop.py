"""The shop is changed in its forms, from a folder that holds only the model. The routes follow."""

import json
import subprocess
import sys

import pytest
from cad_builders import Item, box, cut, cylinder, write_step
from playwright.sync_api import expect
from studio.looking import replanned, written


def save(folder, is_product):
    items = [Item("Block", cut(box(60, 40, 25), box(30, 40, 10, (15, 0, 15)), cylinder(3.5, 25, (7, 20, 0))))]
    write_step(folder / "work.step", items + [Item("Key", box(30, 40, 10, (15, 0, 15)))] * is_product)


def go(page, view):
    page.get_by_role("navigation", name="Views").get_by_text(view, exact=True).click()


def table(page, name):
    go(page, "Shop")
    page.get_by_role("navigation", name="Tables").get_by_role("button", name=name).first.click()


def add(page, name, choices, values):
    page.get_by_role("button", name="Add", exact=True).click()
    page.keyboard.insert_text(name)
    form = page.get_by_role("region", name="A new entry")
    for label, value in choices.items():
        form.get_by_role("combobox", name=label).select_option(value)
    for label, value in values.items():
        form.get_by_label(label, exact=True).fill(value)
        page.keyboard.press("Tab")
    with replanned(page):
        form.get_by_role("button", name="Add", exact=True).click()


def sheet(page, folder):
    """The block's route, as the studio shows and writes it."""
    go(page, "Parts")
    if (items := page.get_by_role("listbox", name="Items")).count():
        items.get_by_role("option", name="Block").click()
    with page.expect_response("**/parts/write"):
        page.get_by_role("button", name="Write the route sheet").click()
    [path] = folder.glob("work-routes/*/route.json")
    route = json.loads(path.read_bytes())
    expect(page.locator(".parts-cost output")).to_have_text(f"{route['cost']:.2f} USD")
    return route


@pytest.mark.parametrize("is_product", [pytest.param(False, marks=pytest.mark.slow), True], ids=["part", "product"])
def test_routes_follow_the_shop_and_the_command_line_agrees(start, visit, tmp_path, is_product):
    save(tmp_path, is_product)
    studio = start("work.step")
    page = visit(studio, "parts")
    first = sheet(page, tmp_path)

    table(page, "Rates")
    with replanned(page):
        page.get_by_label("Labour per hour", exact=True).fill("90")
        page.keyboard.press("Enter")
    dearer = sheet(page, tmp_path)
    assert dearer["cost"] == pytest.approx(first["cost"] + (90 - 30) * first["seconds"] / 3600, rel=0.02)

    table(page, "Machines")
    add(page, "our mill", {"Kind": "mill"}, {"Per hour": "1", "Setup, s": "60"})
    assert "our mill" in {each["machine"] for each in sheet(page, tmp_path)["setups"]}
    table(page, "Machines")
    for name in "CNC mill", "our mill":
        with replanned(page):
            page.get_by_role("button", name=f"Remove {name}").click()
    table(page, "Tools")
    page.get_by_role("region", name="counterbore").get_by_role("button").first.click()
    with replanned(page):
        page.get_by_label("Sizes, mm", exact=True).fill("2,5; 6,35")
        page.keyboard.press("Tab")
    assert written(studio, "shop")["tools"]["counterbore"]["sizes_mm"] == [2.5, 6.35]

    table(page, "Materials")
    add(page, "tooling plate", {"Group": "aluminium"}, {"Density, kg/m³": "2700", "Price per kg": "20"})
    assert sheet(page, tmp_path)["material"] == first["material"]
    with replanned(page):
        page.get_by_role("combobox", name="Material").select_option("tooling plate")
    last = sheet(page, tmp_path)
    assert "bed mill" in {each["machine"] for each in last["setups"]} and not last["unmade"]
    assert last["stock"]["cost"] >= 20 * last["stock"]["mass_kg"] > 0

    command = ["plan", "--make"] if is_product else ["route"]
    arguments = [*command, "work.step", "--shop", "work.shop.toml", "-o", "out"]
    subprocess.run([sys.executable, "-m", "buildorder", *arguments], cwd=tmp_path, check=True)
    told = json.loads((tmp_path / "out" / ("make.json" if is_product else "route.json")).read_bytes())
    routes = [each["route"] for each in told["made"]] if is_product else [told]
    assert last["cost"] in [each["cost"] for each in routes]
