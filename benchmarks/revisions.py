"""Do ids stay with their parts through revisions? Real assemblies get parts added, removed, moved and renamed.

A note follows its part's id. It lands wrongly if another part gets that id, and needs a question if none does.
"""

from __future__ import annotations

import argparse
from collections import Counter
from dataclasses import replace

import numpy as np
from corpus import SHARED, assemblies
from kit import at

from buildorder.assembly.parts.identity.following import follow
from buildorder.assembly.settings import Settings
from buildorder.cad import read_product
from buildorder.formats.shop_file import load_shop
from buildorder.model.part_ids import with_ids
from buildorder.model.product import Node, Part, Product, Shape

FILES = (
    "as1-oc.stp", "cageplate.stp", "cycloidal.stp", "filament-extruder.step", "klicky-probe.step", "maslow-frame.step",
    "robot-claw.step", "screw-tool.step", "sonicator.step", "suction-tool-ja.step",
)  # fmt: skip
REVISIONS = 4
"""One after the other, for each seed."""


def revised(parts: list[Part], random: np.random.Generator) -> list[Part]:
    """A part's true identity is its colour, which the matching does not read."""
    parts, size = list(parts), float(np.ptp(np.vstack([part.vertices for part in parts]), axis=0).max())

    def some() -> int:
        return int(random.integers(len(parts)))

    def shift(length: float) -> np.ndarray:
        return at(*length * random.uniform(-1, 1, 3))

    del parts[some()]  # first, as taking a part out and putting a copy elsewhere is the same as moving it
    for _ in range(2):
        copy = parts[some()]
        parts.append(replace(copy, pose=shift(0.3 * size) @ copy.pose, colour=(-random.random(), 0, 0)))
    nudged, reshaped, renamed = some(), some(), parts[some()].name
    parts[nudged] = replace(parts[nudged], pose=shift(0.02 * size) @ parts[nudged].pose)
    old = parts[reshaped].shape
    middle = old.vertices.mean(axis=0)
    parts[reshaped] = replace(
        parts[reshaped], shape=Shape((old.vertices - middle) * (1.15, 1, 1) + middle, old.triangles)
    )
    node, away, name = parts[some()].path[:1], shift(0.1 * size), f"item {random.integers(10**6)}"
    parts = [replace(part, pose=away @ part.pose) if part.path[:1] == node else part for part in parts]
    parts = [replace(p, name=name, path=(*p.path[:-1], Node(0, name))) if p.name == renamed else p for p in parts]
    origin = at(*random.normal(0, size, 3), turn=(90, 0, 0)) if random.random() < 0.25 else at()
    return [replace(part, pose=origin @ part.pose) for part in parts]


def outcomes(product: Product, seed: int) -> Counter[str]:
    """For a note on every part of each revision."""
    random, counts = np.random.default_rng(seed), Counter[str]()
    parts = [replace(part, colour=(number, 0, 0)) for number, part in enumerate(product.parts)]
    before, settings = follow(replace(product, parts=tuple(parts)), Settings(load_shop(), known=()))
    for _ in range(REVISIONS):
        parts = revised(parts, random)
        after, settings = follow(replace(product, parts=with_ids(parts)), settings)
        now, there = {part.id: part.colour for part in after.parts}, {part.colour for part in parts}
        for part in before.parts:
            if part.id in now:
                counts["followed" if now[part.id] == part.colour else "wrong"] += 1
            elif part.colour in there:
                counts["asked"] += 1
        before = after
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs=2, default=(0, 5), help="the first, and one past the last")
    seeds, total = range(*parser.parse_args().seeds), Counter[str]()
    for file in FILES:
        product = read_product(SHARED / "data/assemblies" / file, unit=assemblies(SHARED)[file])
        total += (own := sum((outcomes(product, seed) for seed in seeds), Counter[str]()))
        print(file, dict(own), flush=True)
    print(f"{total['followed']} of {total.total()} notes follow.")
    print(f"{total['asked']} need a question, and {total['wrong']} land wrongly.")


if __name__ == "__main__":
    main()
