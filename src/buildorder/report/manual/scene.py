"""The data that the viewer draws. web/src/viewer/data.ts and web/src/manual/data.ts describe the same form."""

from __future__ import annotations

import base64
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from buildorder.model.plan import Plan
from buildorder.model.product import Colour, Floats, Part, Product
from buildorder.report.manual.bodies import Bodies
from buildorder.report.manual.coarse import coarsened
from buildorder.report.manual.groups import NOT_FASTENERS
from buildorder.report.manual.implied import ImpliedItems
from buildorder.report.manual.motion import Motion
from buildorder.report.manual.pages import Page
from buildorder.report.meshes import Mesh, centred_meshes

ACCENTS = 4
"""The viewer's highlight colours."""
STEEL: Colour = (0.62, 0.65, 0.69)
PALETTE: tuple[Colour, ...] = (
    (0.80, 0.83, 0.87),
    (0.47, 0.63, 0.78),
    (0.89, 0.78, 0.56),
    (0.55, 0.73, 0.66),
    (0.81, 0.60, 0.53),
    (0.64, 0.62, 0.78),
)
"""For parts that the model leaves uncoloured."""


def scene_data(
    product: Product,
    plan: Plan,
    pages: Sequence[Page],
    motions: Sequence[Sequence[Motion]],
    bodies: Bodies,
    shifts: Mapping[str, Floats],
    implied: ImpliedItems | None = None,
) -> dict[str, Any]:
    """Parts are given by their index, and the product is moved so that its middle is the origin.

    They are listed in the order of assembly, which makes whatever is on the bench one run of indices. The
    `implied` screws follow them, and each is drawn on its own page only.
    """
    absent = {entry.part for entry in plan.left_out}
    groups = sorted(dict.fromkeys(page.group for page in pages), key=lambda group: len(group.parts))
    built = [part for group in reversed(groups) for part in group.parts]
    index = {part: number for number, part in enumerate(dict.fromkeys([*built, *bodies.ids]))}
    product = replace(product, parts=tuple(sorted(coarsened(product, plan).parts, key=lambda part: index[part.id])))
    finished = [part for part in index if part not in absent] or list(index)
    origin = bodies.box(finished).mean(axis=0)
    colours = part_colours(product, plan)
    screws = {each: part for each in plan.implied if implied and (part := implied.part(each))}
    index |= {part.id: number for number, part in enumerate(screws.values(), start=len(index))}
    product = replace(product, parts=(*product.parts, *screws.values()))
    meshes, placements = centred_meshes(product)
    shown = [_page(page, each, index, origin) for page, each in zip(pages, motions, strict=True)]
    for page, data in zip(pages, shown, strict=True) if implied else ():
        own = (screws[each] for each in implied.fitted_in(page.steps) if each in screws) if implied else ()
        data["moves"] += [_driving(part, index[part.id], min(len(page.accents), ACCENTS - 1), origin) for part in own]
    items = [*plan.items, *(implied.items if implied else ())]
    poses = np.array([placement.pose for placement in placements])
    poses[:, :3, 3] -= origin
    columns = (
        _rows(poses.transpose(0, 2, 1), 7),
        _rows([colours.get(part.id, STEEL) for part in product.parts], 3),
        _rows([shifts.get(part.id, np.zeros(3)) for part in product.parts], 4),
    )
    parts = [
        {"mesh": placement.mesh, "pose": pose, "colour": colour, "exploded": shift}
        for placement, pose, colour, shift in zip(placements, *columns, strict=True)
    ]
    return {
        "ids": list(index),
        "origin": rounded(origin),
        "model": {
            "meshes": [[len(mesh.vertices), len(mesh.triangles)] for mesh in meshes],
            "bytes": packed_meshes(meshes),
            "parts": parts,
        },
        "items": {
            item.number: [index[part] for part in item.pieces[0]] for item in items if item.pieces[0][0] in index
        },
        "subassemblies": {group.letter: [index[part] for part in group.parts] for group in groups if group.letter},
        "finished": {
            "up": rounded(plan.upright, 7) if plan.upright else _display_up(pages),
            "placed": [index[part] for part in finished],
            "moves": [],
        },
        "pages": shown,
    }


def _driving(screw: Part, number: int, accent: int, origin: Floats) -> dict[str, Any]:
    """The move of an implied screw, from just clear of its hole."""
    low, high = screw.vertices.min(axis=0), screw.vertices.max(axis=0)
    centre, length = (low + high) / 2 - origin, float(np.ptp(screw.shape.vertices[:, 2]))
    return {
        "parts": [number],
        "accent": accent,
        "centres": [rounded(centre + 2 * length * screw.pose[:3, 2]), rounded(centre)],
        "turns": [rounded(np.eye(3))] * 2,
        "aim": rounded(np.zeros(3)),
        "reach": round(length / 2, 4),
        "gap": round(length, 4),
        "size": round(float(np.linalg.norm(high - low)), 4),
    }


def _page(page: Page, motions: Sequence[Motion], index: Mapping[str, int], origin: Floats) -> dict[str, Any]:
    colours = page.accents
    moves = [
        {
            "parts": [index[part] for part in join.step.moving],
            "accent": colours[join.key],
            "centres": [rounded(pose[:3, :3] @ motion.centre + pose[:3, 3] - origin) for pose in motion.poses],
            "turns": [rounded(pose[:3, :3].T, 7) for pose in motion.poses],
            "aim": rounded(motion.aim),
            "reach": round(motion.reach, 4),
            "gap": round(motion.gap, 4),
            "size": round(motion.size, 4),
        }
        for join, motion in zip(page.joins, motions, strict=True)
    ]
    before = {"before": rounded(page.turned_from, 7)} if page.turned_from else {}
    bench = [index[page.bench[0]], len(page.bench)]
    return {"up": rounded(page.up, 7), "bench": bench, "moves": moves, **before}


def _display_up(pages: Sequence[Page]) -> list[float]:
    """The way up in which the greatest bulk of new pieces is fitted to the product itself."""
    votes: dict[tuple[float, ...], float] = {(0.0, 0.0, 1.0): 0.0}
    for page in pages:
        if not page.group.letter:
            up = tuple(rounded(page.up, 7))
            bulk = sum(item.size_mm[0] * item.size_mm[1] * count for item, count in page.parts)
            votes[up] = votes.get(up, 0.0) + bulk
    return list(max(votes, key=lambda up: votes[up]))


def part_colours(product: Product, plan: Plan) -> dict[str, Colour]:
    """The model's own colours, unless it paints everything but the fasteners alike."""
    items = {part: item for item in plan.items for piece in item.pieces for part in piece}
    painted = len({part.colour for part in product.parts if items[part.id].kind in NOT_FASTENERS}) > 1
    colours = {}
    for part in product.parts:
        item = items[part.id]
        plain = PALETTE[(item.number - 1) % len(PALETTE)] if item.kind in NOT_FASTENERS else STEEL
        colours[part.id] = part.colour if painted and part.colour else plain
    return colours


def packed_meshes(meshes: Sequence[Mesh]) -> str:
    """Each mesh's vertices, then its triangles. All first bytes come first, then all second ones: it packs better."""
    raw = b"".join(mesh.vertices.tobytes() + mesh.triangles.tobytes() for mesh in meshes)
    planes = np.frombuffer(raw, dtype=np.uint8).reshape(-1, 4).T.tobytes()
    return base64.b64encode(zlib.compress(planes, 2)).decode("ascii")


def _rows(values: ArrayLike, digits: int) -> list[list[float]]:
    values = np.asarray(values, dtype=float)
    return list((values.round(digits).reshape(len(values), -1) + 0.0).tolist())


def rounded(values: ArrayLike, digits: int = 4) -> list[float]:
    return (np.round(np.asarray(values, dtype=float), digits).ravel() + 0.0).tolist()
