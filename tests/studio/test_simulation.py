"""The robot and stress views, as a user works them."""

import io
import json
import re

import pytest
from cad_builders import Item, write_step
from cad_builders import box as block
from PIL import Image, ImageChops
from playwright.sync_api import expect

from buildorder.formats.loads_file import read_case


@pytest.mark.robot
def test_the_cell_plays_the_plans_trajectories(box, visit):
    page = visit(box, "robot")
    page.get_by_role("combobox", name="Cell").select_option("gantry-cell")
    page.get_by_role("button", name="Simulate").click()
    expect(page.get_by_role("region", name="Result").get_by_role("status")).to_contain_text("steps have a grasp")
    page.get_by_role("button", name="Write the page").click()
    expect(page.locator(".notice")).to_contain_text("box-cell/cell.html")
    page.get_by_role("button", name="Dismiss").click()
    simulated = json.loads((box.folder / "box-cell/cell.json").read_text())
    steps, caption, canvas = page.locator(".robot-step"), page.locator(".cell-caption"), page.locator("canvas")
    expect(steps).to_have_count(len(simulated["steps"]))
    assert simulated["shop"] == "gantry-cell"

    middle = canvas.bounding_box()
    middle |= {"y": middle["y"] + 60, "height": middle["height"] - 130}
    before = Image.open(io.BytesIO(page.screenshot(clip=middle))).convert("RGB")
    steps.last.get_by_role("button").click()
    expect(caption).to_contain_text(f"step {simulated['steps'][-1]['step'] + 1}")
    assert ImageChops.difference(before, Image.open(io.BytesIO(page.screenshot(clip=middle))).convert("RGB")).getbbox()
    page.keyboard.press("[")
    expect(steps.nth(-2)).to_have_attribute("aria-current", "true")
    page.get_by_role("combobox", name="Speed").select_option("16")
    page.get_by_role("button", name="Play").click()
    expect(steps.last).to_have_attribute("aria-current", "true")
    page.get_by_role("combobox", name="Cell").select_option("six-axis-cell")
    expect(page.get_by_role("region", name="Result")).to_contain_text("gantry-cellThis is not the result for six-axis")


def test_faces_and_loads_are_picked_and_a_cantilever_bends_as_theory_says(start, visit, tmp_path):
    write_step(tmp_path / "beam.step", [Item("Beam", block(100, 10, 10))])
    path = tmp_path / "beam.loads.toml"
    path.write_text("# Steel.\n[properties]\nyoungs_modulus_mpa = 200000\npoisson_ratio = 0.3\nyield_mpa = 250\n")
    page = visit(start("beam.step"), "stress")
    page.get_by_role("button", name="Solve").click()
    expect(page.get_by_role("alert")).to_contain_text("nothing holds the part. Pick the faces")

    page.locator("canvas").click()
    picked = page.get_by_role("region", name="Pick faces").locator(".chip")
    expect(picked).to_have_count(1)
    page.locator("canvas").click()
    expect(picked).to_have_count(0)
    faces = page.get_by_label("Face", exact=True)
    ends = faces.get_by_role("option").filter(has_text=", 100 mm²").all_inner_texts()
    for end, kind in zip(ends, ("support", "load"), strict=True):
        faces.select_option(label=end)
        page.get_by_role("button", name="Pick", exact=True).click()
        if kind == "load":
            page.get_by_label("Along Z").fill("-100")
        page.get_by_role("button", name=f"Add the {kind}").dblclick()
        expect(picked).to_have_count(0)
    expect(page.get_by_text("(0, 0, -100) N on face")).to_be_visible()
    assert path.read_text().startswith("# Steel.\n") and read_case(path)[0].loads[0].force_n == (0, 0, -100)

    page.get_by_role("button", name="Solve").click()
    expect(page.locator(".stress-legend")).to_contain_text("MPa")
    deflection = re.search(r"Deflection\s+([\d.]+) mm", page.get_by_label("Details").inner_text())
    assert float(deflection[1]) == pytest.approx(100 * 100**3 / (3 * 200000 * 10**4 / 12), rel=0.02)
    page.get_by_role("button", name="Write the page").click()
    expect(page.locator(".notice")).to_contain_text("beam-stress/beam/stress.html")
    page.keyboard.press("Control+z")
    expect(page.get_by_text("Safety factor")).to_have_count(0)  # it was that of other loads
    assert not read_case(path)[0].loads and len(read_case(path)[0].supports) == 1
    path.write_text(path.read_text().replace("loads = []", "") + "\n[[loads]]\nfaces = [2]\nforce_n = [0, 7, 0]\n")
    expect(page.get_by_text("(0, 7, 0) N on face")).to_be_visible()


@pytest.mark.robot
def test_without_an_extra_the_view_names_it(start, visit, tmp_path, monkeypatch):
    (hiding := tmp_path / "hiding").mkdir()
    (hiding / "sitecustomize.py").write_text("import sys\nsys.modules.update(pinocchio=None, netgen=None)\n")
    monkeypatch.setenv("PYTHONPATH", str(hiding))
    write_step(tmp_path / "beam.step", [Item("Beam", block(100, 10, 10))])
    page = visit(start("beam.step"), "robot")
    expect(page.locator(".view code")).to_have_text('pip install ".[robot]"')
    page.get_by_role("button", name="Stress").click()
    expect(page.locator(".view code")).to_have_text('pip install ".[stress]"')
