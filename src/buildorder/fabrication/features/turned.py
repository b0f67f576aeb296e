"""Whether a part is turned, its profile, and the features of that profile."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from buildorder.fabrication.features.measures import measured
from buildorder.fabrication.features.solid_queries import SEEN_SHARE, Body
from buildorder.geometry.vectors import distinct, fan, off_axis, parallel, square, vector
from buildorder.model.features import Feature, Kind
from buildorder.model.product import Floats

STATIONS = 1200
SPOKES = 60
TURNED_SHARE = 0.5  # of the area outside holes
FILLED_SHARE = 0.7  # of the solid that the part sweeps as it spins, for a part with many flats or teeth
RIM_DEGREES = 30.0  # the least of the largest diameter that must be left, as by a gear's teeth
HEXAGON_SHARE = 0.7  # of the area outside holes: the least that is turned or is the bar's own
KNURL_FACES = 40  # the fewest
KNURL_DEPTH_MM, KNURL_DEPTH_SHARE = 0.8, 0.06  # the deepest, and as a share of the diameter
CHAMFER_SHARE = 0.4  # of the radius: a cone that is longer and deeper is a taper


@dataclass(frozen=True, eq=False)
class Spindle:
    """The axis of a turned part, and the outline that it sweeps. Heights run along `axis` from the lower end."""

    origin: Floats
    axis: Floats
    length: float
    outer: Floats
    """(STATIONS,): the largest radius at each of `heights`."""
    share: float
    """Of the area outside holes, how much is of revolution."""
    hexagon: tuple[int, ...] = ()
    """The faces of six flats that hexagon bar would leave."""
    across_flats: float = 0.0

    @property
    def heights(self) -> Floats:
        return (np.arange(STATIONS) + 0.5) * self.step

    @property
    def step(self) -> float:
        return self.length / STATIONS

    @property
    def diameter(self) -> float:
        return 2 * float(self.outer.max())

    def span(self, body: Body, faces: tuple[int, ...]) -> tuple[float, float]:
        low, high = body.span(faces, self.axis)
        return low - float(self.origin @ self.axis), high - float(self.origin @ self.axis)

    def radii(self, points: Floats) -> Floats:
        return np.linalg.norm(off_axis(points, self.origin, self.axis), axis=-1)


def find_spindle(body: Body, holes: list[Feature]) -> Spindle | None:
    """The axis about which the part's outside is mostly of revolution, if there is one."""
    bored = {face for hole in holes for face in hole.faces}
    outside = [face for face in body.meshed if face not in bored]
    rounds = [face for face in outside if body.faces[face].surface in ("cylinder", "cone", "torus", "sphere")]
    rounds = sorted((face for face in rounds if not body.faces[face].hollow), key=lambda face: -body.faces[face].area)
    axes = [body.faces[face] for face in rounds[:8]]
    axes += [
        body.faces[hole.sections[0].faces[0]] for hole in sorted(holes, key=lambda hole: -hole.sizes["diameter"])[:1]
    ]
    found: list[Spindle] = []
    tried: list[tuple[Floats, Floats]] = []
    for line in axes:
        origin, axis = line.origin, line.axis
        if any(
            parallel(axis, other) and np.linalg.norm(off_axis(origin, start, other)) < body.slack
            for start, other in tried
        ):
            continue
        tried.append((origin, axis))
        radii = {face: np.linalg.norm(off_axis(body.points[face], origin, axis), axis=1).max() for face in outside}
        turning = [face for face in outside if body.turns_about(face, origin, axis)]
        curved = [face for face in turning if body.faces[face].surface != "plane" and not body.faces[face].hollow]
        rim = [face for face in curved if radii[face] > max(radii.values()) * 0.995]
        hexagon, across_flats = _hexagon(body, origin, axis)
        knurled = _knurled(body, outside, origin, axis, max(radii.values()))
        share = body.area({*turning, *hexagon, *knurled}) / body.area(outside)
        arc = body.arc(rim, origin, axis) if rim else 0.0
        # A head with flats, as on hexagon bar, has no rim; then the rest must be plainly round.
        headed = body.area(curved) > 0.4 * body.area(outside) and max(radii.values()) < 2.5 * max(
            radii[face] for face in curved
        )
        if (hexagon or knurled) and share >= HEXAGON_SHARE:
            found.append(replace(_profile(body, origin, axis, share), hexagon=hexagon, across_flats=across_flats))
        elif arc >= RIM_DEGREES or headed:
            spindle = _profile(body, origin, axis, share)
            filled = (body.solid.volume + _bored(holes)) / (np.pi * (spindle.outer**2).sum() * spindle.step)
            if (share >= TURNED_SHARE and (arc > 180 or filled > FILLED_SHARE)) or (
                arc and filled > FILLED_SHARE and _toothed(body, rim)
            ):
                found.append(spindle)
    return max(found, key=lambda spindle: spindle.share, default=None)


def _hexagon(body: Body, origin: Floats, axis: Floats) -> tuple[tuple[int, ...], float]:
    """The faces of a regular hexagon about the axis that holds all the part, and its size across the flats."""
    planes = [
        face for face in body.meshed if body.faces[face].surface == "plane" and square(body.faces[face].axis, axis)
    ]
    offsets = {face: float((body.faces[face].origin - origin) @ body.faces[face].axis) for face in planes}
    half = max(offsets.values(), default=0.0)
    faces = tuple(face for face in planes if half - offsets[face] < 5 * body.slack)
    normals = np.array(distinct(body.faces[face].axis for face in faces)).reshape(-1, 3)
    if len(normals) != 6 or np.abs(np.sort(normals @ normals[0]) - (-1, -0.5, -0.5, 0.5, 0.5, 1)).max() > 0.005:
        return (), 0.0
    return (faces, 2 * half) if ((body.solid.vertices - origin) @ normals.T).max() < half + body.lift else ((), 0.0)


def _knurled(body: Body, faces: list[int], origin: Floats, axis: Floats, radius: float) -> list[int]:
    """The many small faces of a rim that is knurled all round."""
    near = radius - min(KNURL_DEPTH_MM, KNURL_DEPTH_SHARE * 2 * radius)
    rim = [face for face in faces if np.linalg.norm(off_axis(body.points[face], origin, axis), axis=1).min() >= near]
    return rim if len(rim) >= KNURL_FACES and body.arc(rim, origin, axis) > 330 else []


def _bored(holes: list[Feature]) -> float:
    return sum(math.pi / 4 * hole.sizes["diameter"] ** 2 * hole.sizes["depth"] for hole in holes)


def _toothed(body: Body, rim: list[int]) -> bool:
    """Whether what is left of the largest diameter is spread all round, in more places than a block has corners."""
    return len(body.connected(rim)) > 4


def _profile(body: Body, origin: Floats, axis: Floats, share: float) -> Spindle:
    low, high = body.span(body.meshed, axis)
    origin = origin + axis * (low - origin @ axis)
    step = (high - low) / STATIONS
    outer = np.zeros(STATIONS)
    # Every mesh edge raises the outline over the stations that it spans. The ends of a chord lie on the true face.
    ends = body.solid.vertices[
        np.stack([body.solid.triangles, np.roll(body.solid.triangles, 1, axis=1)], -1).reshape(-1, 2)
    ]
    heights, radii = (ends - origin) @ axis / step - 0.5, np.linalg.norm(off_axis(ends, origin, axis), axis=2)
    rising = heights[:, 0] < heights[:, 1]
    heights, radii = heights[rising], radii[rising]
    first = np.ceil(heights[:, 0]).astype(int).clip(0, STATIONS)
    counts = (np.floor(heights[:, 1]).astype(int).clip(-1, STATIONS - 1) - first + 1).clip(0)
    rows = np.repeat(np.arange(len(first)), counts)
    stations = first[rows] + np.arange(len(rows)) - np.repeat(np.cumsum(counts) - counts, counts)
    along = (stations - heights[rows, 0]) / (heights[rows, 1] - heights[rows, 0])
    np.maximum.at(outer, stations, radii[rows, 0] + along * (radii[rows, 1] - radii[rows, 0]))
    return Spindle(origin, axis, high - low, outer, share)


def find_profile_features(body: Body, free: set[int], spindle: Spindle) -> list[Feature]:
    """Diameters, shoulders, tapers, chamfers and grooves. Takes their faces out of `free`."""
    axis = spindle.axis
    turning = [
        face for face in sorted(free) if body.turns_about(face, spindle.origin, axis) and _swept(body, face, spindle)
    ]
    free -= set(turning)
    in_sight = (body.seen_samples(axis) | body.seen_samples(-axis)).mean(axis=1)
    shaded = [face for face in turning if in_sight[face] < SEEN_SHARE]
    sunk = [face for face in turning if face not in shaded and _in_face_groove(body, face, spindle)]
    features = []
    for group in body.connected(shaded):
        walls = {other for face in group for other, edge in body.edges[face] if edge.turn == "concave"}
        walls = {face for face in walls if face in turning and body.seen(axis)[face] + body.seen(-axis)[face] < 0.5}
        features.append(_groove(body, sorted({*group, *walls}), spindle, "outer"))
    features += [_groove(body, group, spindle, "face") for group in body.connected(sunk)]
    taken = {face for feature in features for face in feature.faces}
    for surface in body.surfaces(face for face in turning if face not in taken):
        for group in _stretches(body, surface, spindle):
            features.append(_plain(body, group, spindle))
    free -= set(spindle.hexagon)
    flats = [
        measured(body, Feature("flat", tuple(group), ("hexagonal",), axis=vector(body.faces[group[0]].axis)))
        for group in body.surfaces(spindle.hexagon)
    ]
    return [*(replace(feature, origin=vector(spindle.origin), axis=vector(axis)) for feature in features), *flats]


def _swept(body: Body, face: int, spindle: Spindle) -> bool:
    """Whether a face can be cut while the part spins: nothing of the part passes through its place."""
    points = body.samples[face, ::4] + body.lift * body.normals[face, ::4]
    centres = points - off_axis(points, spindle.origin, spindle.axis)
    circles = centres[:, None] + spindle.radii(points)[:, None, None] * fan(spindle.axis, SPOKES)
    return bool(body.inside(circles.reshape(-1, 3)).mean() < 0.04)


def _in_face_groove(body: Body, face: int, spindle: Spindle) -> bool:
    """Whether a face lies in a recess of an end, behind a rim."""
    points = body.samples[face] + body.lift * body.normals[face]
    stations = np.floor((points - spindle.origin) @ spindle.axis / spindle.step).astype(int)
    within = (stations >= 0) & (stations < STATIONS)
    return bool(
        (within & (spindle.radii(points) < spindle.outer[stations.clip(0, STATIONS - 1)] - body.lift)).mean() > 0.5
    )


def _stretches(body: Body, faces: list[int], spindle: Spindle) -> list[list[int]]:
    """The pieces of one surface, parted where they do not overlap along the axis."""
    groups: list[list[int]] = []
    for face in sorted(faces, key=lambda face: spindle.span(body, (face,))):
        if not groups or spindle.span(body, (face,))[0] > spindle.span(body, tuple(groups[-1]))[1] + body.slack:
            groups.append([])
        groups[-1].append(face)
    return groups


def _groove(body: Body, faces: list[int], spindle: Spindle, place: str) -> Feature:
    low, high = spindle.span(body, tuple(faces))
    radii = spindle.radii(body.points_of(faces))
    inner, outer = float(radii.min()), float(radii.max())
    ways = [way for way in (spindle.axis, -spindle.axis) if body.reaches(faces, way)]
    if place == "face":
        sizes = {"diameter": 2 * outer, "inner_diameter": 2 * inner, "width": outer - inner, "depth": high - low}
    else:
        radial = off_axis(body.samples[faces], spindle.origin, spindle.axis)
        place = "inner" if (radial * body.normals[faces]).sum() < 0 else place
        beside = spindle.outer[[max(int(low / spindle.step) - 2, 0), min(int(high / spindle.step) + 2, STATIONS - 1)]]
        depth = outer - inner if place == "inner" else max(float(beside.min()), outer) - inner
        depth = (
            min(depth, float(beside.min()) - inner) if place == "outer" and beside.min() > inner + body.slack else depth
        )
        sizes = {"diameter": 2 * (outer if place == "inner" else inner), "width": high - low, "depth": depth}
        ways = [spindle.axis, -spindle.axis]
    return Feature("groove", tuple(faces), (place,), sizes, tuple(map(vector, ways)))


def _plain(body: Body, faces: list[int], spindle: Spindle) -> Feature:
    shape = body.faces[faces[0]]
    low, high = spindle.span(body, tuple(faces))
    radii = spindle.radii(body.points_of(faces))
    ways = tuple(vector(way) for way in (spindle.axis, -spindle.axis) if body.reaches(faces, way))
    kind: Kind = "contour"
    sizes = {"diameter": 2 * float(radii.max()), "length": high - low}
    if shape.surface == "plane":
        kind = "face" if min(low, spindle.length - high) < body.slack else "shoulder"
        sizes = {"diameter": 2 * float(radii.max())}
    elif shape.surface == "cylinder":
        kind, sizes["diameter"] = "diameter", 2 * shape.radius
    elif shape.surface == "cone":
        kind = (
            "chamfer"
            if min(high - low, np.ptp(radii)) < CHAMFER_SHARE * radii.max() and shape.half_angle > 0.25
            else "taper"
        )
        sizes |= {"width": math.hypot(high - low, np.ptp(radii)), "angle": math.degrees(shape.half_angle)}
    elif shape.surface == "torus":
        kind, sizes["radius"] = "fillet", shape.radius
    both = (vector(spindle.axis), vector(-spindle.axis))  # a face over the crest is made half from each end
    return Feature(kind, tuple(faces), ("turned",), sizes, ways or both, not ways)
