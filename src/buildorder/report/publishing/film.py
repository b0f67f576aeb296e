"""manual.mp4: each page's words beside its motion, with time to read them."""

from __future__ import annotations

import base64
import io
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from PIL import Image

from buildorder.report.manual.contents import Contents
from buildorder.report.manual.instructions import builders_html
from buildorder.report.publishing.browser import opened
from buildorder.runtime.extras import need

if TYPE_CHECKING:
    from playwright.sync_api import Page

SIZE = (1280, 720)
RATE = 12
"""Frames a second. Each one that moves must be drawn, perhaps with no graphics card."""
LONGEST_MOTION_SECONDS = 4.0
READ_PER_SECOND, READING_SECONDS = 25, (1.5, 8.0)
"""Characters; and the least and the most time for which a page stands still before it moves."""
REST_SECONDS = 1.0
WITHOUT_CONTROLS = """
.live.live .bar, .live.live #stage { visibility: hidden; }
.live.live { grid-template-rows: 0 minmax(0, 1fr) 0; }
.live.live main { overflow: hidden; }
#view { display: none; }
"""
TURN_TO = """(page) => new Promise((done) => {
  addEventListener("hashchange", () => done(document.querySelector(".open").innerText.length), { once: true });
  location.hash = "";
  location.hash = document.querySelectorAll(".page")[page].id;
})"""
READ_ON = """() => {
  const main = document.querySelector("main"), before = main.scrollTop;
  main.scrollBy({ top: 0.9 * main.clientHeight, behavior: "instant" });
  return main.scrollTop > before + 40;
}"""
"""Words that do not fit, such as a long list of parts, are shown a screen at a time."""


def manual_film(contents: Contents, on_page: Callable[[float], None]) -> bytes:
    """H.264, with no sound. `on_page` is told each page's share of the work."""
    av, film = need("av", "publish"), io.BytesIO()
    with opened(builders_html(contents), *SIZE) as page, av.open(film, "w", format="mp4") as container:
        stream = container.add_stream("h264", rate=RATE, options={"preset": "veryfast", "crf": "24"})
        (stream.width, stream.height), stream.pix_fmt, shown = SIZE, "yuv420p", 0
        page.add_style_tag(content=WITHOUT_CONTROLS)
        page.evaluate("dispatchEvent(new Event('illustrate'))")
        for number in range(pages := page.locator(".page").count()):
            for picture, seconds in _frames(page, number):
                frame = av.VideoFrame.from_image(picture).reformat(format=stream.pix_fmt)
                for _ in range(round(seconds * RATE)):
                    frame.pts, frame.time_base, shown = shown, Fraction(1, RATE), shown + 1
                    container.mux(stream.encode(frame))
            on_page(1 / pages)
        container.mux(stream.encode())
    return film.getvalue()


def _frames(page: Page, number: int) -> Iterator[tuple[Image.Image, float]]:
    """Each with the seconds for which it stands."""
    reading = min(max(page.evaluate(TURN_TO, number) / READ_PER_SECOND, READING_SECONDS[0]), READING_SECONDS[1])
    screens = [page.screenshot()]
    while page.evaluate(READ_ON):
        screens.append(page.screenshot())
    *earlier, words = (Image.open(io.BytesIO(each)).convert("RGB") for each in screens)
    left = page.evaluate("document.querySelector('main').offsetWidth")
    moving = round(RATE * min(page.evaluate("(page) => publishing.seconds(page)", number), LONGEST_MOTION_SECONDS))
    for frame in range(moving + 1):
        address = page.evaluate(
            "(all) => publishing.frame(...all)", [number, frame / moving if moving else 1, [SIZE[0] - left, SIZE[1]]]
        )
        drawn = Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2])))
        for screen in (words,) if frame else (*earlier, words):
            (whole := screen.copy()).paste(drawn, (left, 0), drawn)
            yield whole, reading if frame == 0 else REST_SECONDS if frame == moving else 1 / RATE
