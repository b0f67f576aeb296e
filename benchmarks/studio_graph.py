"""How soon the studio's graph editor shows the new count after an edit.

    python benchmarks/studio_graph.py [--edits N] [FILE ...]

The files are every graph of exactly 50 tasks in the shared precedence data, each copied to the text form. In turn, a
random arc is drawn with the mouse between two tasks whose order is open, and a random stated arc is removed with the
Delete key. A time runs from the button's release or the key's press until Chromium has drawn the frame that holds
both the new graph and its count. Where that count is an estimate, the time to the exact one is taken too.
"""

from __future__ import annotations

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import permutations

from corpus import SHARED
from playwright.sync_api import sync_playwright
from studio_driver import PATIENCE_SECONDS, Studio, chromium

from buildorder.api.tasks.counting import read_tasks
from buildorder.precedence.editing import graph_text
from buildorder.precedence.poset import Poset, essential_arcs
from buildorder.report.publishing.browser import FLAGS

DATA = SHARED / "data/precedence"
TARGET_SECONDS = 0.2
WATCH = """(kind) => {
    const count = () => document.querySelector(".graph-count").dataset;
    const arcs = () => document.querySelectorAll(".arc:not(.rubber)").length;
    const [stamp, drawn] = [count().stamp, arcs()];
    const painted = (holds) => new Promise((done) => {
        const watcher = new MutationObserver(look);
        function look() {
            if (!holds()) return;
            const exact = count().exact === "true";
            watcher.disconnect();
            requestAnimationFrame(() => setTimeout(() => done([performance.now(), exact])));
        }
        watcher.observe(document.body, { subtree: true, childList: true, attributes: true });
        look();
    });
    window.timed = new Promise((done, fail) => addEventListener(kind, async ({ timeStamp }) => {
        setTimeout(fail, 30000, new Error(`the ${kind} changed nothing`));
        const [first, exact] = await painted(() => count().stamp !== stamp && arcs() !== drawn);
        const [last] = exact ? [first] : await painted(() => count().final === "true");
        done([(first - timeStamp) / 1000, exact, (last - timeStamp) / 1000]);
    }, { once: true, capture: true }));
}"""


def fifty_task_files() -> list[str]:
    rows = [line.split("\t") for line in (DATA / "expected.tsv").read_text(encoding="utf-8").splitlines()]
    return [row[0] for row in rows if row[1] == "50"]


def draw_arc(page, graph, chance: random.Random) -> None:
    poset = Poset.from_arcs(len(graph.names), graph.arcs)
    pairs = permutations(range(len(graph.names)), 2)
    ends = chance.choice([(a, b) for a, b in pairs if not poset.precedes(a, b) and not poset.precedes(b, a)])
    page.locator(f"#vertex-{ends[0]}").hover()
    page.mouse.down()
    page.locator(f"#vertex-{ends[1]}").hover()
    page.evaluate(WATCH, "pointerup")
    page.mouse.up()


def remove_arc(page, graph, chance: random.Random) -> None:
    """The arc is clicked where no other lies over it."""
    arcs = essential_arcs(len(graph.names), graph.arcs)
    find = """(id) => {
        const path = [...document.querySelectorAll(".arc")].find((arc) => arc.dataset.id === id).lastElementChild;
        const shares = [0.5, 0.3, 0.7, 0.15, 0.85].map((share) => path.getPointAtLength(share * path.getTotalLength()));
        const points = shares.map(({ x, y }) => new DOMPoint(x, y).matrixTransform(path.getScreenCTM()));
        return points.find(({ x, y }) => document.elementFromPoint(x, y)?.parentNode === path.parentNode)?.toJSON();
    }"""
    for arc in chance.sample(arcs, len(arcs)):
        if point := page.evaluate(find, json.dumps({"arc": [graph.names[end] for end in arc]}, separators=(",", ":"))):
            page.mouse.click(point["x"], point["y"])
            break
    page.get_by_role("button", name="Remove the arc", exact=True).wait_for()
    page.evaluate(WATCH, "keydown")
    page.keyboard.press("Delete")


def row(studio: Studio, page, name: str, edits: int) -> tuple[list[str], list[float]]:
    path, chance = studio.folder / "graph.tasks", random.Random(0)
    path.write_text(graph_text(read_tasks(DATA / name), name), encoding="utf-8")
    stamp = studio.get("graph")["stamp"]
    page.wait_for_selector(f".graph-count[data-stamp='{stamp}'][data-final=true]")
    timings = []
    for number in range(edits):
        (remove_arc if number % 2 else draw_arc)(page, read_tasks(path), chance)
        timings.append(page.evaluate("window.timed"))
    began = time.perf_counter()
    printed = subprocess.run(
        [sys.executable, "-m", "buildorder", "count", path, "--json"], capture_output=True, check=True
    )
    cold = time.perf_counter() - began
    assert page.locator(".graph-side details code").text_content() == json.loads(printed.stdout)["count"]
    shown, exact, final = zip(*timings, strict=True)
    cells = [f"{statistics.median(shown):.3f}", f"{max(shown):.3f}", f"{sum(exact)} of {edits}", f"{max(final):.2f}"]
    return [name, str(len(read_tasks(path).arcs)), *cells, f"{cold:.2f}"], list(shown)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", help=f"within {DATA}")
    parser.add_argument("--edits", type=int, default=10)
    arguments = parser.parse_args()
    heads = ["Graph", "Arcs", "Median s", "Slowest s", "Exact at once", "Slowest to exact s", "`count` from cold s"]
    print(f"| {' | '.join(heads)} |\n|{'---|' * len(heads)}")
    seconds = []
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        studio = Studio(folder, "graph.tasks")
        try:
            page = playwright.chromium.launch(executable_path=chromium(), args=FLAGS).new_page()
            page.set_default_timeout(1000 * PATIENCE_SECONDS)
            page.goto(studio.address)
            for name in arguments.files or fifty_task_files():
                cells, shown = row(studio, page, name, arguments.edits)
                seconds += shown
                print(f"| {' | '.join(cells)} |", flush=True)
        finally:
            studio.stop()
    within = sum(each <= TARGET_SECONDS for each in seconds)
    print(f"\n{within} of {len(seconds)} edits within {TARGET_SECONDS} s; median {statistics.median(seconds):.3f} s.")


if __name__ == "__main__":
    main()
