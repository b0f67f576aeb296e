"""How soon a manual shows its first picture, and how much script each frame takes. WebGL runs in software."""

from __future__ import annotations

import argparse
import shutil
import statistics
from pathlib import Path

from playwright.sync_api import sync_playwright

PAGES = 12
WATCH = """
window.scripts = [];
const request = window.requestAnimationFrame;
window.requestAnimationFrame = (draw) => request((now) => {
  const start = performance.now();
  draw(now);
  window.scripts.push(performance.now() - start);
  if (window.firstPicture) return;
  // Reading a pixel waits until the picture has really been drawn.
  const gl = document.getElementById("view").getContext("webgl2");
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  window.firstPicture = performance.now();
});
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", type=Path, help="an instructions.html")
    address = parser.parse_args().manual.resolve().as_uri()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--enable-unsafe-swiftshader"]
        )
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.set_default_timeout(300_000)
        page.add_init_script(WATCH)
        page.goto(address)
        first = page.wait_for_function("window.firstPicture").json_value()
        steps = page.locator("section.step").count() - 1
        page.evaluate("window.scripts = []")
        for number in range(1, PAGES + 1):
            page.evaluate("(step) => (location.hash = `step-${step}`)", max(1, number * steps // PAGES))
            page.wait_for_timeout(1500)
        scripts = sorted(page.evaluate("window.scripts"))
    print(f"{steps} steps. First picture after {first / 1000:.2f} s.")
    middle, high = statistics.median(scripts), scripts[len(scripts) * 95 // 100]
    print(f"Script in {len(scripts)} frames, in ms: median {middle:.1f}, 95% {high:.1f}, most {scripts[-1]:.1f}.")


if __name__ == "__main__":
    main()
