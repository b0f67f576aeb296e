"""Laying flat patterns out on sheets, and printed parts on plates."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Literal

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.nesting.boxes import fill
from buildorder.fabrication.nesting.bundles import Bundle, alone, in_pairs
from buildorder.fabrication.processes.sheet_metal.outlines import region_of
from buildorder.geometry.volumes import CrossSection, merged, rectangle
from buildorder.model.route import Nest, Placement, Point, Route

USUAL_SHEET_MM = (2000.0, 1000.0)  # where the shop gives no size
OVERLAP_MM2 = 1e-3  # less is rounding
Layout = list[tuple[int, list[Placement], Point]]
"""For each kind of sheet: how many are cut so, its pieces, and the corner that they take."""


def nests_of(routes: Mapping[int, Route], context: Context) -> tuple[Nest, ...]:
    """For the lot of each route, by its item. Those of one material and thickness share sheets."""
    groups: dict[tuple[str, float | None, Point], dict[int, CrossSection]] = defaultdict(dict)
    for item, route in routes.items():
        if route.flat_pattern and not route.unmade:
            outline = region_of(route.flat_pattern.strokes)
            groups[route.material, route.stock.size_mm[2], _sheet(route, context)][item] = outline
        elif route.print_job and not route.unmade and (bed := _bed(route, context)):
            groups[route.material, None, bed][item] = rectangle((0, 0), route.print_job.size_mm[:2])
    return tuple(
        nest
        for (material, thickness, size), outlines in groups.items()
        for nest in _nested(outlines, {item: routes[item].lot for item in outlines}, material, thickness, size, context)
    )


def _sheet(route: Route, context: Context) -> Point:
    stock = context.shop.stock.get(route.stock.stocked or "")
    usual = (stock.length_mm, stock.width_mm) if stock and stock.length_mm and stock.width_mm else USUAL_SHEET_MM
    return max(usual[0], route.stock.size_mm[0]), max(usual[1], route.stock.size_mm[1])


def _bed(route: Route, context: Context) -> Point | None:
    rooms = [context.shop.machines[each.machine].work_mm for each in route.setups if each.machine]
    return rooms[0][:2] if rooms and rooms[0] else None


def _nested(
    outlines: Mapping[int, CrossSection],
    counts: Mapping[int, int],
    material: str,
    thickness: float | None,
    size: Point,
    context: Context,
) -> Iterator[Nest]:
    """The better of two layouts: each piece in its own box, and with like pieces turned into each other."""
    gap = context.general.part_gap_mm
    edge = gap if thickness else 0.0
    room = (size[0] + gap - 2 * edge, size[1] + gap - 2 * edge)
    singles = {item: alone(item, outline, room, gap) for item, outline in outlines.items()}
    choices = [[(singles[item], count) for item, count in counts.items()]]
    if thickness and max(counts.values()) > 1:
        choices.append(
            [
                each
                for item, count in counts.items()
                for each in in_pairs(singles[item], outlines[item], count, room, gap)
            ]
        )
    layouts = [_laid_out(bundles, room, edge, gap) for bundles in choices]
    sound = [layout for layout in layouts if all(_is_apart(placed, outlines) for _, placed, _ in layout)]
    for count, placements, used in min(
        sound, key=lambda layout: (sum(each[0] for each in layout), sum(n * math.prod(used) for n, _, used in layout))
    ):
        share = sum(outlines[each.item].area() for each in placements) / math.prod(used)
        form: Literal["sheet", "filament"] = "sheet" if thickness else "filament"
        yield Nest(form, material, thickness, size, count, used, round(100 * share, 1), tuple(placements))


def _laid_out(bundles: list[tuple[Bundle, int]], room: Point, edge: float, gap: float) -> Layout:
    """A full sheet is cut as often as there are pieces for it."""
    left, layout = np.array([count for _, count in bundles]), []
    sizes = np.array([bundle.size for bundle, _ in bundles])
    while left.any():
        boxes = fill(sizes, left, room)
        taken = np.bincount([kind for kind, *_ in boxes], minlength=len(left))
        times = int((left[taken > 0] // taken[taken > 0]).min())
        left -= times * taken
        placed = [
            each for kind, x, y, turned in boxes for each in bundles[kind][0].placed(x + edge, y + edge, turned, gap)
        ]
        far = (
            np.max([(x, y) + sizes[kind, :: -1 if turned else 1] for kind, x, y, turned in boxes], axis=0)
            - gap
            + 2 * edge
        )
        layout.append((times, placed, (round(float(far[0]), 1), round(float(far[1]), 1))))
    return layout


def _is_apart(placements: list[Placement], outlines: Mapping[int, CrossSection]) -> bool:
    pieces = [outlines[each.item].rotate(each.degrees).translate(each.at) for each in placements]
    return math.isclose(merged(pieces).area(), sum(each.area() for each in pieces), abs_tol=OVERLAP_MM2 * len(pieces))
