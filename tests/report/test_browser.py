"""The page as a builder meets it: opened from disk in Chromium, with WebGL in software."""

import io
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import sync_playwright
from report.handmade import Bench, beam, block, gearbox, modular, single

from buildorder.report.manual.instructions import instructions_html
from buildorder.report.publishing.browser import FLAGS

PHONE = {"width": 360, "height": 740}


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with sync_playwright() as playwright:
        if not program and not Path(playwright.chromium.executable_path).exists():
            give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
            give_up("no Chromium is on PATH; run `playwright install chromium`")
        yield playwright.chromium.launch(executable_path=program, args=FLAGS)


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a plan's page. The test fails on any console error, and on any request but for the page itself."""
    faults, pages = [], []
    file = tmp_path / "instructions.html"

    def visit(made, fragment="", script="", **options):
        file.write_text(instructions_html(*made), encoding="utf-8")
        page = browser.new_page(**{"viewport": {"width": 960, "height": 600}, "reduced_motion": "reduce", **options})
        pages.append(page)
        page.set_default_timeout(120_000)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: request.url.startswith(file.as_uri()) or faults.append(request.url))
        if script:
            page.add_init_script(script)
        page.goto(file.as_uri() + fragment)
        return page

    yield visit
    for page in pages:
        page.close()
    assert not faults


def picture(page):
    page.wait_for_selector("#stage[aria-busy=false]")
    shot = page.screenshot(clip=page.locator("#view").bounding_box())
    return np.asarray(Image.open(io.BytesIO(shot)).convert("RGB")).astype(int)


def drawn(pixels):
    """The share of the picture that is darker than any background."""
    return (pixels.min(axis=2) < 195).mean()


def orange(pixels):
    return (pixels[..., 0] - pixels[..., 2] > 110) & (pixels[..., 0] - pixels[..., 1] > 60)


def test_the_keys_step_through_a_drawn_model(visit):
    page = visit(gearbox())
    assert drawn(picture(page)) > 0.1
    page.wait_for_selector("#cover .thumb canvas")
    for number in range(1, 8):
        page.keyboard.press("ArrowRight")
        pixels = picture(page)
        assert page.url.endswith(f"#step-{number}")
        assert page.locator(".page:visible").get_attribute("id") == f"step-{number}"
        assert drawn(pixels) > 0.03
        assert orange(pixels).any() == (number > 1)
    for key, place in ("End", "#done"), ("ArrowLeft", "#step-7"), ("Home", "#cover"):
        page.keyboard.press(key)
        assert page.url.endswith(place)
    page.locator("#scrubber").fill("4")
    assert page.url.endswith("#step-4")


def test_a_page_plays_then_stops_drawing(visit):
    counter = "{const ask = requestAnimationFrame; window.asked = 0; requestAnimationFrame = f => (asked++, ask(f));}"
    page = visit(gearbox(), "#step-2", counter, reduced_motion="no-preference")
    seated = np.nonzero(orange(picture(page)))[0].mean()
    assert page.get_attribute("#play", "aria-label") == "Replay"
    asked = page.evaluate("asked")
    page.wait_for_timeout(200)
    assert page.evaluate("asked") == asked
    page.locator("#time").fill("0")
    page.wait_for_selector("#play[aria-label=Play]")
    assert np.nonzero(orange(picture(page)))[0].mean() < seated - 20


def test_dragging_and_exploding_change_the_picture(visit):
    page = visit(gearbox(), "#done")
    first = picture(page)
    page.mouse.move(600, 300)
    page.mouse.down()
    page.mouse.move(700, 320)
    page.mouse.up()
    assert (picture(page) != first).mean() > 0.1
    page.keyboard.press("r")
    assert (picture(page) != first).mean() < 0.01
    page.click("#explode")
    assert (picture(page) != first).mean() > 0.1


def test_a_small_pin_on_a_long_beam_is_shown_close(visit):
    page = visit(beam(), "#step-2")
    assert orange(picture(page)).sum() > 400
    assert page.inner_text("#inset .inset") == "Where"


def test_what_hides_a_part_from_every_side_is_seen_through(visit):
    bench = Bench("Closed")
    bench.add("case", block(40, 40, 40), [(0, 0, 0)])
    bench.add("core", block(10, 10, 10), [(0, 0, 15)])
    bench.join("core", "case")
    page = visit(bench.finish(), "#step-2")
    page.locator("#time").fill("1")
    assert orange(picture(page)).sum() > 1000


def test_two_hundred_parts_and_half_a_million_triangles(visit):
    page = visit(beam(pins=199, sides=320), "#step-2")
    assert orange(picture(page)).any()
    assert page.inner_text("#inset .inset") == "Close-up"


def test_a_frame_of_a_thousand_parts_takes_a_few_draw_calls(visit):
    bench = Bench("Field")
    bench.add("floor", block(400, 400, 2), [(0, 0, 0)])
    for peg in bench.add("peg", block(4, 4, 9), [(n % 32 * 10 - 160, n // 32 * 10 - 160, 2) for n in range(1000)]):
        bench.join(peg, "floor")
    bench.add("lid", block(90, 90, 2), [(0, 0, 11)])
    bench.join("lid", "floor")
    counter = """{window.calls = 0; const gl = WebGL2RenderingContext.prototype, draw = gl.drawElements;
        gl.drawElements = function (...all) { calls += this.canvas.id == "view"; draw.apply(this, all); };}"""
    page = visit(bench.finish(), "#step-23", counter)
    assert "the lid" in page.inner_text(".open .action")
    assert orange(picture(page)).any()
    page.evaluate("calls = 0")
    page.locator("#time").fill("0.5")
    page.wait_for_function("() => calls > 0")
    assert page.evaluate("calls") < 20
    assert page.locator(".page:not(.open) canvas").count() == 0


def test_a_turn_is_shown_before_and_after(visit):
    page = visit(gearbox(), "#step-4")
    assert page.inner_text("#inset .turning span") == "Turn the work"
    was, now = page.eval_on_selector_all("#inset .turning canvas", "all => all.map(each => each.toDataURL())")
    assert was != now


def test_a_single_part_has_a_manual_too(visit):
    page = visit(single(), "#step-1")
    assert drawn(picture(page)) > 0.1
    assert "nothing to assemble" in page.inner_text(".open")


def test_odd_names_are_shown_as_text_and_fit_a_phone(visit):
    odd = "</script><img src=x onerror=alert(1)><!--"
    page = visit(gearbox(lid=odd, wheel="W" * 300, name=odd + "N" * 200), viewport=PHONE, has_touch=True)
    for _ in range(8):
        assert page.evaluate("[...document.querySelectorAll('body, main')].every(e => e.scrollWidth <= 360)")
        page.tap("#next")
    assert drawn(picture(page)) > 0.05
    assert page.locator("img").count() == 0
    assert odd[:30] in page.text_content("#step-2 .action")
    assert odd in page.text_content("#step-2 .label")


def test_printing_gives_every_page_its_picture(visit):
    page = visit(gearbox())
    page.evaluate(
        """addEventListener("beforeprint", () => window.inked = [...document.querySelectorAll(".picture > canvas")]
            .filter(c => c.getContext("2d").getImageData(0, 0, c.width, c.height).data.some(Boolean)).length)"""
    )
    assert page.pdf(format="A4").count(b"/Width 1100") >= 9
    assert page.evaluate("inked") == 9


@pytest.mark.parametrize(
    "lack", [{"java_script_enabled": False}, {"script": "HTMLCanvasElement.prototype.getContext = () => null"}]
)
def test_every_step_can_be_read_without_scripts_or_webgl(visit, lack):
    text = visit(gearbox(), **lack).inner_text("main")
    assert "All the steps are below" in text
    assert "Thread 4 M3 nuts onto the M3x22 screws, and tighten them." in text


def test_a_long_manual_has_chapters_and_a_search(visit):
    page = visit(modular())
    page.keyboard.press("/")
    chapters = page.locator("#finder .contents > li > a")
    assert [name for text in chapters.all_inner_texts() for name in ("pump", "valve", "träger") if name in text] == [
        *("pump", "valve", "träger")
    ]
    page.keyboard.type("TRAGER layer 7")
    assert page.locator("#found a").count() >= 1
    page.keyboard.press("Enter")
    page.wait_for_selector(".step:visible")
    assert "träger layer 7" in page.locator(".page:visible .action").inner_text()
    assert not page.locator("#finder").is_visible()
    page.click("#find")
    page.keyboard.type("gasket")
    assert page.locator("#none-found").is_visible()
    page.fill("#query", "")
    chapters.filter(has_text="valve").click()
    page.wait_for_selector(".step:visible:has-text('valve layer 1')")
