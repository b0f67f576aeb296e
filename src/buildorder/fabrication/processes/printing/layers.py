"""The filament and the time of a print, from what a slicer would lay down: walls, skins, infill and supports.

The amounts come from the part's thickness at each spot of its surface, and the stops from the corners of its layers.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from buildorder.fabrication.processes.printing.lying import Lying
from buildorder.geometry.vectors import unit
from buildorder.model.product import Floats

MOST_SLICED = 48  # layers, which stand for the rest
CORNER_RADIANS = 0.5  # the head all but stops at a sharper turn
SMALL_LOOP_MM, SMALL_LOOP_MM_PER_S = 40.0, 25.0  # shorter loops are printed slowly
FIRST_LAYER_MM_PER_S = 20.0
SLOWEST_MM_PER_S = 15.0  # a layer is slowed no further to let it cool
HOP_SECONDS = 0.35  # to retract, travel to the next loop or patch, and prime
ANCHOR_LINES = 0.4  # infill runs along the wall between its lines, and small cores are filled solid
SUPPORT_FILL, SUPPORT_ROOF_LAYERS = 0.2, 4
PILLAR_MM = 8.0  # the usual width of one patch of support
SUPPORT_MM_PER_S = 50.0


@dataclass(frozen=True)
class Print:
    layers: int
    part_mm3: float
    support_mm3: float
    """Of filament."""
    seconds: float


def estimate(lying: Lying, flow_mm3_per_s: float) -> Print:
    settings = lying.settings
    layer = settings.layer_mm
    pitch = settings.line_mm - layer * (1 - math.pi / 4)  # lines have round sides, which overlap
    layers, section = max(math.ceil(lying.size[2] / layer - 0.01), 1), pitch * layer
    outer, inner, skin = _shells(lying, pitch)
    volume = abs(lying.body.solid.volume)
    scale = min(1.0, volume / max((outer + inner + skin).sum(), 1e-9))
    outer, inner, skin = scale * outer, scale * inner, scale * skin
    sparse = (volume - (outer + inner + skin).sum()) * settings.infill_percent / 100
    sparse += min(ANCHOR_LINES * outer.sum(), max(volume - (outer + inner + skin).sum() - sparse, 0.0))
    support = _support(lying, pitch)

    length, area, corners, loops, small = _slices(lying, min(layers, MOST_SLICED))
    fastest, stop = flow_mm3_per_s / section, 1 / settings.acceleration_mm_per_s2
    outer_speed, wall_speed, fill_speed = (
        min(each, fastest) for each in (settings.outer_wall_mm_per_s, settings.wall_mm_per_s, settings.infill_mm_per_s)
    )
    each = layers / len(length)  # layers that one slice stands for
    band = (lying.heights / lying.size[2] * len(length)).astype(int).clip(0, len(length) - 1)
    outer_mm, inner_mm, skin_mm = (np.bincount(band, own, len(length)) / section / each for own in (outer, inner, skin))
    core = (area - (outer_mm + inner_mm) * pitch).clip(1e-9)
    sparse_mm = sparse / section / each * core / core.sum()
    lines = (outer_mm + inner_mm) / np.maximum(length, 1e-9)  # of wall, side by side
    run = np.maximum(math.pi * core / np.maximum(length, 1e-9), 2 * pitch)  # the mean chord of what is filled
    walls = outer_mm / outer_speed + inner_mm / wall_speed
    walls = walls * (1 - small) + small * (outer_mm + inner_mm) / min(SMALL_LOOP_MM_PER_S, outer_speed)
    seconds = walls + corners * lines * wall_speed * stop / 2
    seconds += (skin_mm + sparse_mm) / run * _run_seconds(run, fill_speed, settings.acceleration_mm_per_s2)
    seconds += HOP_SECONDS * (2 * loops + 1)
    slowest = (outer_mm + inner_mm + skin_mm + sparse_mm) / SLOWEST_MM_PER_S
    seconds = np.maximum(seconds, np.minimum(settings.least_layer_seconds, slowest))
    first = lying.foot_mm2 / pitch * (1 / FIRST_LAYER_MM_PER_S - 1 / fill_speed)
    supporting = 1.5 * support / section / min(SUPPORT_MM_PER_S, fastest) if support else 0.0
    return Print(
        layers, float((outer + inner + skin).sum() + sparse), support, float(seconds.sum() * each + first + supporting)
    )


def _support(lying: Lying, pitch: float) -> float:
    """In mm³. Once supports are on, a slicer puts them under small arches too, and a line round each pillar."""
    if not lying.supported_mm2:
        return 0.0
    drops = lying.drops_under(
        lying.steep & (lying.spans > 0) & ~(lying.is_flat & (lying.spans <= lying.settings.bridge_mm))
    )
    seen = -lying.leans * lying.spots.each_mm2 * (drops > 0)
    space, area = float(seen @ drops), float(seen.sum())
    fill = min(SUPPORT_FILL + 4 * pitch / min(math.sqrt(area), PILLAR_MM), 1.0)
    return fill * space + SUPPORT_ROOF_LAYERS * lying.settings.layer_mm * area


def _run_seconds(run: Floats, speed: float, acceleration: float) -> Floats:
    """For a line from rest to rest."""
    return np.where(run > speed**2 / acceleration, run / speed + speed / acceleration, 2 * np.sqrt(run / acceleration))


def _shells(lying: Lying, pitch: float) -> tuple[Floats, Floats, Floats]:
    """For each spot, the mm³ of outer wall, of inner wall and of solid skin that lie under it."""
    body, spots, settings, up = lying.body, lying.spots, lying.settings, lying.up
    inside = spots.points - 4 * body.slack * spots.normals
    upright = np.sqrt((1 - lying.leans**2).clip(0))
    inward = unit(lying.leans[:, None] * up - spots.normals + 1e-9 * lying.axes[0])
    wall = np.minimum(body.rays.cast(inside, inward)[1] / 2, settings.walls * pitch)
    walls, outer = (np.minimum(wall, most) * upright * spots.each_mm2 for most in (np.inf, pitch))
    downward = -np.sign(lying.leans + 1e-12)[:, None] * up
    depth = np.minimum(body.rays.cast(inside, downward)[1] / 2, settings.skin_layers * settings.layer_mm)
    deep = inside + depth[:, None] / 2 * downward
    ways = [math.cos(turn) * lying.axes[0] + math.sin(turn) * lying.axes[1] for turn in np.arange(8) * math.pi / 4]
    is_clear = np.min([body.rays.cast(deep, way)[1] for way in ways], axis=0) > settings.walls * pitch
    return outer, walls - outer, depth * np.abs(lying.leans) * spots.each_mm2 * is_clear


def _slices(lying: Lying, count: int) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    """For evenly spaced layers: the outline's length, area, corners and loops, and its share in short loops."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    solid, step = lying.body.solid, lying.size[2] / count
    corners = (solid.vertices @ lying.axes.T - lying.low)[solid.triangles]
    rises = corners[..., 2] / step - 0.5003
    first, last = np.ceil(rises.min(axis=1)).astype(int), np.floor(rises.max(axis=1)).astype(int)
    counts = (last - first + 1).clip(0)
    rows = np.repeat(np.arange(len(corners)), counts)
    levels = first[rows] + np.arange(len(rows)) - np.repeat(np.cumsum(counts) - counts, counts)
    above, points = rises[rows] - levels[:, None], corners[rows, :, :2]
    following, ahead = np.roll(above, -1, axis=1), np.roll(points, -1, axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = points + (ahead - points) * (above / (above - following))[..., None]
    every = np.arange(len(rows))
    starts = np.nan_to_num(crossings[every, ((above > 0) & (following <= 0)).argmax(axis=1)])
    ends = np.nan_to_num(crossings[every, ((above <= 0) & (following > 0)).argmax(axis=1)])
    runs = ends - starts
    lengths, areas = np.linalg.norm(runs, axis=1), (starts[:, 0] * ends[:, 1] - starts[:, 1] * ends[:, 0]) / 2
    keys = np.column_stack([np.tile(levels, 2), np.concatenate([starts, ends]).round(3)])
    nodes = np.unique(keys, axis=0, return_inverse=True)[1].reshape(2, -1)
    size = int(nodes.max(initial=0)) + 1
    loop = connected_components(coo_array((np.ones(len(rows)), tuple(nodes)), shape=(size, size)), directed=False)[1][
        nodes[0]
    ]
    leaving = np.zeros((size, 2))
    leaving[nodes[0]] = unit(runs)
    is_corner = ((unit(runs) * leaving[nodes[1]]).sum(axis=1) < math.cos(CORNER_RADIANS)) & (lengths > 0.05)
    around = np.bincount(loop, lengths)[loop]

    def by_level(values: Floats) -> Floats:
        return np.bincount(levels.clip(0, count - 1), values, count).astype(float)

    length = by_level(lengths)
    small = by_level(lengths * (around < SMALL_LOOP_MM)) / np.maximum(length, 1e-9)
    return length, np.abs(by_level(areas)), by_level(is_corner), by_level(lengths / np.maximum(around, 1.0)), small
