"""Looking at the model, and telling the planner and the critics what they could not know."""

import numpy as np
from playwright.sync_api import expect
from studio.designs import save_box
from studio.looking import picture, replanned, share, written

from buildorder.cad.read import read_solids


def click_point(page, across=0.5, down=0.5):
    picture(page)
    box = page.locator("canvas").bounding_box()
    page.mouse.click(box["x"] + across * box["width"], box["y"] + down * box["height"])


def drawn(pixels):
    return (pixels.min(axis=2) < 205).mean()


def test_parts_are_searched_picked_hidden_cut_and_exploded(box, visit):
    page = visit(box, "model")
    whole, selection = picture(page), page.get_by_role("region", name="Selection").get_by_role("heading", level=3)
    assert drawn(whole) > 0.1 and share(whole, "blue") == 0
    click_point(page, 0.6, 0.5)
    expect(selection).to_have_text("Lid")
    expect(page.get_by_role("treeitem", name="Lid")).to_have_attribute("aria-selected", "true")
    assert share(picture(page), "blue") > 0.05
    page.keyboard.press("h")
    click_point(page, 0.6, 0.5)
    expect(selection).to_have_text("Cell")  # which the lid covered
    page.get_by_role("button", name="Show 1 hidden").click()

    page.keyboard.press("/")
    page.keyboard.type("cover kn")
    expect(page.get_by_role("treeitem")).to_have_text(["Cover", "Knob"])
    page.keyboard.press("Enter")
    expect(selection).to_have_text("Knob")
    page.keyboard.press("Escape")
    assert np.array_equal(picture(page), whole)

    page.keyboard.press("c")
    assert 0.3 * drawn(whole) < drawn(picture(page)) < 0.9 * drawn(whole)
    click_point(page, 0.5, 0.52)
    expect(selection).to_have_text("Cell")  # which the cut lays open
    for key in "Escape", "c", "e":
        page.keyboard.press(key)
    exploded = picture(page)
    page.get_by_label("Explosion").fill("0.01")
    assert drawn(exploded) > 1.3 * drawn(picture(page))


def test_a_finding_is_lit_overruled_and_restored(box, visit):
    (review := box.folder / "box.review.toml").write_text("# Agreed with the shop.\n")
    page = visit(box, "model")
    save_box(box.folder / "box.step", screw_length=6)
    short = page.locator("[data-rule=screw-short]")
    expect(short).to_be_visible()
    before = picture(page)
    short.get_by_role("button").first.click()
    lit = picture(page)  # the rest fades, and the screws show through it
    assert share(lit, "red") > 0.01 and drawn(lit) < 0.8 * drawn(before)
    short.get_by_role("button", name="Overrule").click()
    with replanned(page):
        page.keyboard.type("The lid is glued.\n")
    assert written(box, "review")["overrule"][0]["reason"] == "The lid is glued."
    assert review.read_text().startswith("# Agreed with the shop.\n")
    expect(short).to_be_hidden()
    page.get_by_text("1 overruled").click()
    with replanned(page):
        short.get_by_role("button", name="Withdraw").click()
    assert "overrule" not in written(box, "review")
    expect(short).to_be_visible()


def test_a_fastener_and_a_bought_unit_are_corrected_with_a_click(box, visit):
    page = visit(box, "model")
    page.get_by_role("treeitem", name="Screw").click()
    with replanned(page):
        page.get_by_role("combobox", name="Fastener").select_option("rivet")
    assert [each["kind"] for each in box.get("result")["fasteners"]] == ["rivet", "rivet"]
    assert written(box, "constraints")["fastener"] == [{"parts": ["screw.*"], "kind": "rivet"}]

    page.get_by_role("treeitem", name="Cover").click()
    page.get_by_role("button", name="Group these parts").click()
    page.get_by_role("combobox", name="Group as").select_option("unit")
    with replanned(page):
        page.get_by_role("button", name="Group", exact=True).click()
    assert [sorted(unit["parts"]) for unit in box.get("result")["units"]] == [["knob", "lid"]]
    with replanned(page):
        page.get_by_role("button", name="Build it from its parts").click()
    assert box.get("result")["units"] == []


def test_a_tolerance_and_a_material_are_entered_once_on_the_face_that_needs_them(box, visit):
    page = visit(box, "model")
    fits = page.locator("[data-rule=fit-overlap]")
    for part, face, fit in ("Lid", "Every ⌀8 hole", "H7"), ("Knob", "Every ⌀8 diameter", "g6"):
        finding = fits.filter(has_text="Knob")
        finding.get_by_role("button").first.click()
        finding.get_by_role("button", name=part, exact=True).click()
        expect(page.get_by_text(face)).to_be_visible()
        with replanned(page):
            page.keyboard.type(f"{fit}\n")
    expect(fits).to_have_count(1)
    expect(fits).not_to_contain_text("Knob")

    page.keyboard.press("Escape")
    page.keyboard.press("f")
    click_point(page, 0.6, 0.5)
    page.get_by_role("button", name="Tolerance on this face").click()
    page.get_by_label("Flatness").and_(page.locator("input")).fill("0.05")
    assert share(picture(page), "orange") > 0.03
    with replanned(page):
        page.keyboard.press("Enter")
    with replanned(page):
        page.get_by_role("combobox", name="Material").select_option("brass")
    lid, knob = written(box, "review")["part"]
    assert knob == {"name": "Knob", "callouts": [{"diameter_mm": 8, "fit": "g6"}]}
    bore, top = lid["callouts"]
    assert (lid["material"], bore, top["zone_mm"]) == ("brass", {"diameter_mm": 8, "fit": "H7"}, 0.05)
    (solid,) = read_solids(box.folder / "box.step", boxes=[np.array([[0, 0, 14], [60, 30, 20]])]).solids
    face = solid.faces[solid.numbers.index(*top["faces"])]
    assert np.allclose(face.axis, [0, 0, 1]) and np.isclose(face.origin[2], 20)
