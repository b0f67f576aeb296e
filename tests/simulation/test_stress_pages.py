"""The pages of one solid, opened from disk in Chromium."""

import io
import re

import numpy as np
import pytest
from cad_builders import box
from fabrication.made_parts import plate, solid_of
from PIL import Image
from report.test_browser import browser  # noqa: F401
from simulation.routed_parts import Routed

from buildorder.api.simulation.removal import RemovalResult
from buildorder.api.simulation.stress import stress_solid
from buildorder.model.loads import LoadCase


@pytest.fixture
def visit(browser):  # noqa: F811
    """The test fails on any error in the page, and on any request but for the page itself."""
    page, faults = browser.new_page(viewport={"width": 900, "height": 500}), []
    page.set_default_timeout(120_000)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: request.url.endswith(".html") or faults.append(request.url))

    def visit(file):
        page.goto(file.as_uri())
        return page

    yield visit
    page.close()
    assert not faults


def orange_share(page):
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    shot = np.asarray(Image.open(io.BytesIO(page.screenshot(clip=page.locator("#view").bounding_box()))).convert("RGB"))
    return float(((shot[..., 0] > 170) & (shot[..., 2] < 70)).mean())


def test_pointing_at_a_squeezed_cube_reads_its_stress(visit, tmp_path):
    solid = solid_of(box(10, 10, 10), tmp_path)
    ends = {round(float(face.axis @ [1, 2, 3])): place for place, face in enumerate(solid.faces)}
    keys = {"supports": [{"faces": [ends[-1], ends[-2], ends[-3]], "kind": "sliding"}]}
    case = LoadCase.model_validate(keys | {"loads": [{"faces": [ends[3]], "pressure_mpa": 60}]})
    page = visit(stress_solid(solid, case, size_mm=6, refine=False, time_limit=600).write(tmp_path))
    view = page.locator("#view").bounding_box()
    page.mouse.move(view["x"] + view["width"] / 2, view["height"] * 0.3)
    text = page.locator(".stress-readout").text_content()
    assert re.fullmatch(rf"Face {ends[3]}: 60 MPa, [\d.]+ mm, safety factor 4", text)
    page.get_by_role("button", name="Supports and loads").click()
    assert 0.02 < orange_share(page) < 0.3  # the loaded top alone


def test_the_route_page_shows_each_cut_and_then_the_part(visit, tmp_path):
    routed = Routed(solid_of(plate(6.5), tmp_path))
    page = visit(RemovalResult(routed.route, routed.solid, routed.run()).write(tmp_path))
    assert orange_share(page) == 0
    page.get_by_role("button", name="Face mill").first.click()
    assert orange_share(page) > 0.02
    page.get_by_role("button", name="Play").click()
    page.wait_for_selector("[aria-current=true]:has-text('Rough mill')")
