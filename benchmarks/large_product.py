"""Plan generated products of 100 and 1,000 parts as whole processes, then again after one part in 100 is edited."""

from __future__ import annotations

import argparse
import json
import math
import tempfile
from functools import cache
from pathlib import Path

import kit
import numpy as np
from assemblies import STAGES, run_plan
from corpus import SHARED, checker
from kit import Placed, at, box, rod

from buildorder.model.product import Product
from buildorder.report.glb import parts_glb

PITCH = 90
PLATE = 6
DECK = 6
"""Modules on each deck. The decks are screwed to one floor."""
screw, bolt, nut, washer = map(cache, (kit.screw, kit.bolt, kit.nut, kit.washer))


def module(random: np.random.Generator, edited: bool) -> tuple[list[Placed], list[tuple[float, float, float]]]:
    """A housing of its own size with a shaft and wheels under a lid; and the holes that its feet need."""
    width, depth, height = (round(float(random.uniform(*span)), 1) for span in ((17, 26), (15, 24), (18, 36)))
    size, foot = int(random.choice([3, 4])), int(random.choice([4, 5]))
    corners = [(x * (width - 4.5), y * (depth - 4.5)) for x in (-1, 1) for y in (-1, 1)]
    feet = [(x * (width + 7), 0.0) for x in (-1, 1)]
    bore = 2 * min(width, depth) - 12
    outline = box((-width, width), (-depth, depth), (0, height))
    housing = outline + box((-width - 14, width + 14), (-7, 7), (0, 4)) - rod(bore, (6, 99)) - rod(5, (2, 99))
    lid = box((-width, width), (-depth, depth), (height, height + 3)) - rod(5.2 + edited, (0, 99))
    for x, y in corners:
        housing, lid = housing - rod(0.82 * size, (height - 9, 99), x, y), lid - rod(size + 0.4, (0, 99), x, y)
    for x, y in feet:
        housing -= rod(foot + 0.4, (-1, 9), x, y)
    parts = [Placed("housing", housing), Placed("lid", lid), Placed("shaft", rod(5, (2, height + 9)))]
    wheel = kit.hexagon(0.8 * bore, (6, 10)) if random.random() < 0.5 else rod(bore - 2, (6, 10))
    parts += [Placed("wheel", wheel - rod(5, (0, 99))), Placed("sleeve", kit.tube(5, 12, (10, height - 1)))]
    parts += [Placed("screw", screw(size, 10), at(x, y, height + 3)) for x, y in corners]
    through = random.random() < 0.5
    for x, y in feet:
        parts.append(Placed("washer", washer(foot), at(x, y, 4)))
        parts.append(Placed("screw", bolt(foot, 18) if through else screw(foot, 10), at(x, y, 4 + foot / 5)))
        parts += [Placed("nut", nut(foot), at(x, y, -PLATE))] * through
    return parts, [(x, y, foot + 0.4 if through else 0.82 * foot) for x, y in feet]


def generate(count: int, seed: int = 0, edit: bool = False) -> Product:
    """At least `count` parts, with no tree to help the planner. With `edit`, one part in 100 has a wider hole."""
    random, placed, posts = np.random.default_rng(seed), [], []
    columns = math.ceil(math.sqrt(count / 92))
    post = kit.hexagon(12, (-30, -PLATE)) - rod(4.1, (-40, 0))
    edits = 0
    while len(placed) + 1 < count:
        left, front = (3 * PITCH + 20) * (len(posts) // 4 % columns), (2 * PITCH + 20) * (len(posts) // 4 // columns)
        deck = box((left, left + 3 * PITCH), (front, front + 2 * PITCH), (-PLATE, 0))
        for x, y in ((left + dx, front + dy) for dx in (8, 3 * PITCH - 8) for dy in (8, 2 * PITCH - 8)):
            deck -= rod(5.4, (-9, 1), x, y)
            placed += [Placed("post", post, at(x, y)), Placed("screw", screw(5, 14), at(x, y))]
            placed.append(Placed("screw", screw(5, 14), at(x, y, -30 - PLATE, turn=(180, 0, 0))))
            posts.append((x, y))
        for place in range(DECK):
            if len(placed) + 2 < count:
                edited = edit and edits < count // 100 and len(placed) >= 100 * edits
                edits += edited
                middle = at(left + PITCH * (place % 3 + 0.5), front + PITCH * (place // 3 + 0.5))
                parts, holes = module(random, edited)
                placed += [Placed(part.name, part.solid, middle @ part.pose) for part in parts]
                for x, y, diameter in holes:
                    deck -= rod(diameter, (-9, 1), middle[0, 3] + x, middle[1, 3] + y)
        placed.append(Placed("deck", deck))
    floor = box((0, max(x for x, _ in posts) + 8), (0, max(y for _, y in posts) + 8), (-30 - PLATE, -30))
    for x, y in posts:
        floor -= rod(5.4, (-50, 0), x, y)
    return kit.product([*placed, Placed("floor", floor)], f"rack-{count}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[100, 1000])
    parser.add_argument("--replay", action="store_true", help="check each first plan independently (slow)")
    arguments = parser.parse_args()
    print("| Parts | Run | Outcome | Planning s | Whole s | Peak MB |\n|--:|---|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        model, folder = Path(scratch, "rack.glb"), Path(scratch, "out")
        for count in [100, *arguments.sizes]:
            for name in ("first", "edited") if folder.exists() else ("warm-up",):
                model.write_bytes(parts_glb(generate(count, edit=name == "edited")))
                run, stages = run_plan(model, folder, cache="" if name == "warm-up" else str(Path(scratch, str(count))))
                plan = json.loads((folder / "plan.json").read_text(encoding="utf-8"))
                verdict = {0: "complete", 1: "incomplete"}.get(run.status, "FAILED")
                if arguments.replay and name == "first":
                    verdict += ", REJECTED" if checker(SHARED).replay(folder).faults else ", replayed"
                planning = sum(stages.get(stage, 0) for stage in STAGES[1:-1])
                figures = f"{planning:.2f} | {run.seconds:.1f} | {run.peak_mb:.0f}"
                print(f"| {len(plan['parts'])} | {name} | {verdict} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
