"""A manual's page, open in a Chromium that has no window."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.model.errors import InputError
from buildorder.runtime.atomic_files import whole_characters
from buildorder.runtime.extras import install_advice, need

if TYPE_CHECKING:
    from playwright.sync_api import Page

PROGRAMS = ("chromium", "chromium-browser", "google-chrome")
"""The system's own is used if there is one."""
FLAGS = ("--enable-unsafe-swiftshader", "--disable-background-networking", "--disable-component-update")
"""The first lets it draw with no graphics card."""
GET_CHROMIUM = "Install Chromium, or run: playwright install chromium"


@contextmanager
def opened(html: str, width: int, height: int, density: float = 1) -> Iterator[Page]:
    """Raises InputError if Playwright or Chromium is missing, or fails."""
    try:
        api = need("playwright.sync_api", "publish")
    except InputError as error:
        raise InputError(
            "the pictures", "they need a browser", f"{install_advice('publish')}. {GET_CHROMIUM}"
        ) from error
    with api.sync_playwright() as playwright, tempfile.TemporaryDirectory(prefix="buildorder-manual-") as scratch:
        program = next(filter(None, map(shutil.which, PROGRAMS)), None)
        if not program and not Path(playwright.chromium.executable_path).exists():
            raise InputError("the pictures", "they need Chromium, and none was found", GET_CHROMIUM)
        (file := Path(scratch, "manual.html")).write_text(whole_characters(html), encoding="utf-8")
        try:
            with playwright.chromium.launch(executable_path=program, args=FLAGS) as browser:
                size = {"width": width, "height": height}
                page = browser.new_page(viewport=size, device_scale_factor=density, reduced_motion="reduce")
                page.set_default_timeout(0)
                page.goto(file.as_uri())
                if not page.evaluate("'publishing' in window"):
                    raise InputError("the pictures", "this Chromium cannot draw 3D (WebGL 2)", "Install a newer one")
                yield page
        except api.Error as error:
            cause = f"Chromium failed ({error.message.splitlines()[0]})"
            raise InputError("the pictures", cause, "Close other programs, and try again") from error
