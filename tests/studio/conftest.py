"""The studio as a user meets it: the real command, and its page in Chromium with WebGL in software."""

import os
from contextlib import ExitStack
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright
from studio.designs import save_box
from studio_driver import PATIENCE_SECONDS, Studio, chromium

from buildorder.report.publishing.browser import FLAGS

WINDOW = {"viewport": {"width": 1000, "height": 640}, "reduced_motion": "reduce"}
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        if not chromium() and not Path(playwright.chromium.executable_path).exists():
            give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
            give_up("no Chromium is on PATH; run `playwright install chromium`")
        yield playwright.chromium.launch(executable_path=chromium(), args=FLAGS)


@pytest.fixture
def start(tmp_path):
    """Runs `buildorder studio` with some arguments in the test's folder."""
    started = []

    def start(*arguments):
        started.append(Studio(tmp_path, *arguments))
        return started[-1]

    yield start
    for studio in started:
        studio.stop()


@pytest.fixture(scope="session")
def _box_studio(tmp_path_factory):
    folder = tmp_path_factory.mktemp("studio") / "project"
    folder.mkdir()
    saved = save_box(folder / "box.step").read_bytes()
    studio = Studio(folder, "box.step")
    yield studio, saved
    studio.stop()


@pytest.fixture
def box(_box_studio):
    """A studio that has planned box.step, with no file beside it. It is shared, as starting one takes seconds."""
    studio, saved = _box_studio
    for path in (*studio.folder.glob("*.toml"), *studio.folder.glob("*.parts.json")):
        path.unlink()
    if not (model := studio.folder / "box.step").exists() or model.read_bytes() != saved:
        model.write_bytes(saved)
    before = studio.post("live/again").json()["revision"]
    assert studio.settled(after=before)["problem"] is None
    return studio


@pytest.fixture(scope="module")
def _tab(browser):
    return browser.new_page(**WINDOW)


@pytest.fixture
def visit(browser, _tab):
    """Opens a view of a studio. The test fails on any error in the page, and on any request to another address.

    A test's first page, unless it has options, is in a tab that the module shares, as opening one takes a second.
    """
    faults, cleanup, tabs = [], ExitStack(), [_tab]

    def visit(studio, view="", **options):
        if tabs and not options:
            page = tabs.pop()
            cleanup.callback(page.goto, "about:blank")
        else:
            page = cleanup.enter_context(browser.new_page(**WINDOW | options))
        origin = f"{studio.origin}/"

        def logged(message):
            if message.type == "error" and "Failed to load resource" not in message.text:  # a refusal is no fault
                faults.append(message.text)

        for event, listener in {
            "console": logged,
            "pageerror": lambda error: faults.append(error),
            "request": lambda request: request.url.startswith(origin) or faults.append(request.url),
        }.items():
            page.on(event, listener)
            cleanup.callback(page.remove_listener, event, listener)
        page.set_default_timeout(1000 * PATIENCE_SECONDS)
        page.goto(f"{studio.address}#{view}")
        page.wait_for_selector(".workbench[data-busy=false]")
        return page

    with cleanup:
        yield visit
    assert not faults
