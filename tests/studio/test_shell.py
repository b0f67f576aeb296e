"""What holds in every view: opening files, users' text, light and dark."""

import base64
import subprocess
import sys

import psutil
from playwright.sync_api import expect
from studio.designs import save_box
from studio.looking import replanned

MARKUP = "<img src=x onerror=alert(1)></script>&amp;"
DROP = """([name, data]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(data), (each) => each.charCodeAt(0))], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
WORST_CONTRAST = """() => {
    const light = (colour) => colour.match(/[\\d.]+/g).slice(0, 3).map((each) => each / 255)
        .map((each) => (each <= 0.04045 ? each / 12.92 : ((each + 0.055) / 1.055) ** 2.4))
        .reduce((sum, each, at) => sum + each * [0.2126, 0.7152, 0.0722][at], 0.05);
    const ground = (element) => {
        const { backgroundColor } = getComputedStyle(element);
        return backgroundColor.endsWith(", 0)") && backgroundColor.startsWith("rgba") ? ground(element.parentElement) : backgroundColor;
    };
    const texts = [...document.body.querySelectorAll(":not(noscript, title)")]
        .filter((each) => each.checkVisibility() && [...each.childNodes].some((node) => node.nodeType === 3));
    const ratios = texts.map((each) => light(getComputedStyle(each).color) / light(ground(each)));
    return [Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio))), light(ground(document.body))];
}"""  # noqa: E501


def test_with_no_file_it_offers_the_examples_and_takes_a_dropped_one(start, visit, tmp_path, tmp_path_factory):
    (tmp_path / "boards.step").write_text("the user's own")
    studio = start()
    page = visit(studio)
    with replanned(page):
        page.get_by_role("button", name="Four boards").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("boards-2.step")
    assert (tmp_path / "boards.step").read_text() == "the user's own"

    page.evaluate(DROP, ["frame.sldasm", ""])
    expect(page.get_by_role("alert")).to_contain_text("SolidWorks")
    dropped = save_box(tmp_path_factory.mktemp("elsewhere") / "box.step").read_bytes()
    with replanned(page):
        page.evaluate(DROP, ["my box.STEP", base64.b64encode(dropped).decode()])
    expect(page.get_by_role("treeitem", name="Tray")).to_be_visible()
    assert (tmp_path / "my box.STEP").read_bytes() == dropped

    helpers = psutil.Process(studio.process.pid).children(recursive=True)
    assert studio.stop() == 0
    assert all(each.status() == "zombie" for each in psutil.wait_procs(helpers, timeout=2)[1])


def test_a_part_named_like_markup_shows_as_text(box, visit):
    page = visit(box, "live")
    with replanned(page):
        save_box(box.folder / "box.step", knob=MARKUP)
    for view in "Live", "Model", "Plan", "Floor":
        page.get_by_role("navigation").get_by_role("button", name=view).click()
        expect(page.get_by_role("main", name=view)).to_contain_text("<img src=x onerror=alert(1)>")
        assert page.locator("img").count() == 0


def test_every_view_is_legible_in_light_and_dark(box, visit):
    page = visit(box, color_scheme="dark")
    for dark in True, False:
        for view, shown in ("Live", ".log li"), ("Model", ".finding"), ("Plan", ".shares"), ("Floor", ".job"):
            page.get_by_role("navigation").get_by_role("button", name=view).press("Enter")
            page.wait_for_selector(shown)
            contrast, ground = page.evaluate(WORST_CONTRAST)
            assert contrast >= 4.5 and (ground < 0.2) == dark, view
        page.get_by_role("button", name="Switch between light and dark").press("Enter")


def test_without_webgl_all_but_the_picture_works(box, visit):
    page = visit(box, "plan")
    page.add_init_script("if (location.search.endsWith('&bare')) HTMLCanvasElement.prototype.getContext = () => null")
    page.goto(f"{box.address}&bare#plan")
    expect(page.get_by_text("no WebGL 2")).to_be_visible()
    page.get_by_role("listbox", name="Steps").get_by_role("option").last.click()
    expect(page.locator(".action")).to_contain_text("Foot")


def test_a_missing_file_or_a_busy_port_is_one_message(box):
    busy = ["box.step", "--port", box.origin.rpartition(":")[2]]
    for arguments, cause in (["nothing.step"], "no such file"), (busy, "cannot be used"):
        command = [sys.executable, "-m", "buildorder", "studio", *arguments]
        run = subprocess.run(command, cwd=box.folder, capture_output=True, text=True, timeout=120)
        assert (run.returncode, run.stdout, len(run.stderr.splitlines())) == (2, "", 1) and cause in run.stderr
