"""Plan machines of 1,000 and 10,000 parts, with a CAD tree and without, and again after one part is edited.

A machine is copies of real assemblies. Each is screwed to a deck from below, and the decks stand on posts on a floor.
"""

from __future__ import annotations

import argparse
import json
import math
import struct
import tempfile
from dataclasses import dataclass, replace
from functools import cache
from itertools import count, cycle
from pathlib import Path

import kit
import numpy as np
from assemblies import STAGES, run_plan
from corpus import SHARED, checker
from kit import Placed, at, box, rod
from manifold3d import Manifold, Mesh64

from buildorder.cad.read import read_product
from buildorder.geometry.poses import pose_at, tipped
from buildorder.geometry.surface import Surface
from buildorder.model.part_ids import with_ids
from buildorder.model.product import Node, Part, Product
from buildorder.report.glb import parts_glb

ASSEMBLIES = (
    "as1-oc.stp", "cageplate.stp", "cycloidal.stp", "filament-extruder.step", "robot-claw.step", "screw-tool.step",
    "sonicator.step", "witbox-hotend.stp",
)  # fmt: skip
"""Those of the real ones that are one product, fit on a deck, and need no tree to show their bought units."""
PITCH, PLATE, POST, GRIP = 330, 8, 30, 2
"""In mm: between modules, the thickness of decks and floor, the height of a post, and a screw's reach into a module."""
ROWS, COLUMNS = 2, 3
screw = cache(kit.screw)


@dataclass(frozen=True)
class Module:
    """It stands on Z = 0 about the origin, and has tapped holes at `holes`."""

    name: str
    parts: list[Part]
    holes: list[np.ndarray]


def solid(part: Part) -> Manifold:
    return Manifold(Mesh64(np.array(part.vertices), np.array(part.shape.triangles, dtype=np.uint64)))


def reshaped(part: Part, changed: Manifold) -> Part:
    return replace(part, shape=kit.product([Placed("", changed)]).parts[0].shape, pose=np.eye(4))


@cache
def module(file: str) -> Module:
    """On the side where one part offers most room for two screws, which is drilled for them."""
    product = read_product(SHARED / "data/assemblies" / file)
    largest = max(product.parts, key=lambda part: np.ptp(part.shape.vertices, axis=0).prod())
    frame = Surface(largest.shape.vertices, largest.shape.triangles).frame @ largest.pose[:3, :3].T
    found = []
    for up in (*frame, *-frame):
        turned = kit.moved(product, pose_at(np.zeros(3), tipped(up, np.eye(3)[2])))
        low, high = (pick([pick(part.vertices, axis=0) for part in turned.parts], axis=0) for pick in (np.min, np.max))
        parts = list(kit.moved(turned, at(*-(low + high)[:2] / 2, -low[2])).parts)
        for part in (each for each in parts if each.vertices[:, 2].min() < 1e-3):
            sole = (solid(part).slice(0.05) ^ solid(part).slice(GRIP + 0.5)).offset(-2.5).to_polygons()
            if len(places := np.vstack([np.empty((0, 2)), *sole])):
                ends = [places[places.sum(axis=1).argmin()], places[places.sum(axis=1).argmax()]]
                found.append((float(np.linalg.norm(ends[1] - ends[0])), len(found), parts, part, ends))
    _, _, parts, foot, holes = max(found)
    drilled = solid(foot) - sum((rod(2.5, (-1, GRIP + 0.3), *each) for each in holes), Manifold())
    return Module(product.name, [reshaped(part, drilled) if part is foot else part for part in parts], holes)


def machine(size: int, *, edit: bool = False) -> Product:
    """At least `size` parts. Modules take turns, and each stands turned by a quarter from the last of its kind."""
    parts: list[Part] = []
    frame, posts, keys = list[Placed](), [], count(1)
    modules, across = cycle(enumerate(map(module, ASSEMBLIES * 4))), math.ceil(math.sqrt(size / 170))
    post = kit.hexagon(16, (-POST - PLATE, -PLATE)) - rod(5, (-99, 0))
    while len(parts) + len(frame) < size:
        row, column = divmod(len(posts) // 4, across)
        corner, name = at(column * (COLUMNS * PITCH + 20), row * (ROWS * PITCH + 20)), f"deck {len(posts) // 4 + 1}"
        deck, within = box((0, COLUMNS * PITCH), (0, ROWS * PITCH), (-PLATE, 0)), Node(-len(posts) - 1, name)
        for x, y in ((x, y) for x in (12, COLUMNS * PITCH - 12) for y in (12, ROWS * PITCH - 12)):
            deck -= rod(6.6, (-99, 1), x, y)
            posts.append((corner @ at(x, y))[:2, 3])
            frame += [Placed("post", post, corner @ at(x, y)), Placed("screw", screw(6, 20), corner @ at(x, y))]
            frame.append(Placed("screw", screw(6, 20), corner @ at(x, y, -POST - 2 * PLATE, turn=(180, 0, 0))))
        own = []
        for place, (number, each) in zip(range(ROWS * COLUMNS), modules, strict=False):
            turn = (0, 0, 90 * (number // len(ASSEMBLIES)))
            pose = at(PITCH * (place % COLUMNS + 0.5), PITCH * (place // COLUMNS + 0.5), turn=turn)
            for x, y, _, _ in (pose @ (*hole, 0, 1) for hole in each.holes):
                deck -= rod(3.4, (-99, 1), x, y)
                own.append(Placed("screw", screw(3, PLATE + GRIP), corner @ at(x, y, -PLATE, turn=(180, 0, 0))))
            node, inner = Node(next(keys), each.name), dict[Node, Node]()
            for part in each.parts:
                path = [inner.setdefault(old, Node(next(keys), old.name)) for old in part.path]
                parts.append(replace(part, pose=corner @ pose @ part.pose, path=(within, node, *path)))
        for part in kit.product([*own, Placed("deck", deck, corner)]).parts:
            parts.append(replace(part, path=(within, Node(next(keys), part.name))))
    floor = box(
        (0, np.max(posts, axis=0)[0] + 12), (0, np.max(posts, axis=0)[1] + 12), (-POST - 2 * PLATE, -POST - PLATE)
    )
    floor -= sum((rod(6.6, (-99, 0), *each) for each in posts), Manifold())
    parts += [
        replace(part, path=(Node(next(keys), part.name),))
        for part in kit.product([*frame, Placed("floor", floor)]).parts
    ]
    if edit:
        first = next(number for number, part in enumerate(parts) if part.name == "deck")
        parts[first] = reshaped(parts[first], solid(parts[first]) - rod(30, (-99, 1), 40, PITCH))
    return Product(f"machine-{size}", with_ids(parts))


def saved(product: Product, *, tree: bool) -> bytes:
    """As binary glTF, with the parts' own names, and with their subassemblies or none."""
    data = parts_glb(product)
    (length,) = struct.unpack_from("<I", data, 12)
    document = json.loads(data[20 : 20 + length])
    nodes, rows = document["nodes"], {(): 0}
    nodes[0]["children"] = []
    for number, part in enumerate(product.parts, start=1):
        nodes[number]["name"], path = part.name, part.path[:-1] if tree else ()
        for depth in range(1, len(path) + 1):
            if path[:depth] not in rows:
                rows[path[:depth]] = len(nodes)
                nodes[rows[path[: depth - 1]]]["children"].append(len(nodes))
                nodes.append({"name": path[depth - 1].name, "children": []})
        nodes[rows[path]]["children"].append(number)
    text = json.dumps(document).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + data[20 + length :]
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[1000, 10_000])
    parser.add_argument("--replay", action="store_true", help="check each first plan independently (slow)")
    parser.add_argument("--plans", type=Path, help="keep the models and the plans in this folder")
    arguments = parser.parse_args()
    print("| Parts | Tree | Run | Outcome | Planning s | Whole s | Peak MB |\n|--:|---|---|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        (home := arguments.plans or Path(scratch)).mkdir(parents=True, exist_ok=True)
        for size, tree in ((size, tree) for size in arguments.sizes for tree in (True, False)):
            name = f"{size}-{'tree' if tree else 'flat'}"
            for run_name in ("first", "edited"):
                model, folder = home / f"{name}.glb", home / f"{name}-{run_name}"
                model.write_bytes(saved(machine(size, edit=run_name == "edited"), tree=tree))
                run, stages = run_plan(model, folder, cache=str(Path(scratch, name)))
                verdict = {0: "complete", 1: "incomplete"}.get(run.status, "FAILED")
                if arguments.replay and run_name == "first":
                    verdict += ", REJECTED" if checker(SHARED).replay(folder).faults else ", replayed"
                planning = sum(stages.get(stage, 0) for stage in STAGES[1:-1])
                cells = len(machine(size).parts), "yes" if tree else "no", run_name, verdict
                print(
                    f"| {' | '.join(map(str, cells))} | {planning:.1f} | {run.seconds:.1f} | {run.peak_mb:.0f} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
