"""Ball and roller bearings, by their shape: like rolling elements, evenly round an axis, between the same two rings."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.profile import profile_of
from buildorder.model.bitsets import bit_set
from buildorder.model.message import Message, message

FEWEST_BALLS = 4
RACE_GAP_MM = 0.5
"""Between a ball and its race. Models often draw the ball small."""
MOST_WOBBLE = 0.035
"""The share by which a ring or a roller may be out of round, as its mesh is."""
OFF_CENTRE_BALLS = 0.05
"""In ball diameters: how far a ball may lie off the pitch circle, and a ring off the axis."""
SECTION_BALLS, WIDTH_BALLS = 3.5, 6
"""The most from bore to outside, and from face to face. Larger rings are a designer's own races."""
INSIDE_MM = 0.1
"""A cage or a shield may stand out of the rings by this much."""
Bearing = tuple[PartSet, Message, Message]
"""Its parts, its name and the evidence."""


def rolling_bearings(survey: Survey) -> Iterator[Bearing]:
    """Each with all that lies between its rings."""
    copies, surfaces = Counter(survey.likeness), survey.scene.surfaces
    races: dict[tuple[PartIndex, PartIndex, PartIndex], list[PartIndex]] = defaultdict(list)
    for part, contacts in enumerate(survey.contacts):
        if part in survey.fasteners or copies[survey.likeness[part]] < FEWEST_BALLS:
            continue
        larger = [
            other
            for other, contact in contacts.items()
            if contact.gap < RACE_GAP_MM and surfaces[other].area > 2 * surfaces[part].area
        ]
        for one in larger:
            for other in larger:
                if one < other:
                    races[survey.likeness[part], one, other].append(part)
    for (_, one, other), balls in races.items():
        if len(balls) >= FEWEST_BALLS and (bearing := _bearing(survey, balls, (one, other))):
            yield bearing


def _bearing(survey: Survey, balls: list[PartIndex], rings: tuple[PartIndex, PartIndex]) -> Bearing | None:
    scene = survey.scene
    if any(scene.surfaces[ring].spindle is None for ring in rings):
        return None
    profiles = [profile_of(scene, part) for part in (balls[0], *rings)]
    if not all(profile and profile.wobble < MOST_WOBBLE for profile in profiles):
        return None
    roller, first, _ = profiles
    assert roller and first
    if (roller.inner > 0).all(axis=1).mean() > 0.5:
        return None  # bushes and spacers, not rollers
    origin, axis = scene.placed(rings[0], first.origin), scene.turned(rings[0], first.axis)

    def span(part: PartIndex) -> np.ndarray:
        offsets = scene.vertices[part] - origin
        heights, radii = offsets @ axis, np.linalg.norm(np.cross(offsets, axis), axis=1)
        return np.array([[heights.min(), radii.min()], [heights.max(), radii.max()]])

    pitch = np.linalg.norm(np.cross(scene.centres[balls] - origin, axis), axis=1)
    spans = np.array([span(ring) for ring in rings])
    low, high = spans[:, 0].min(axis=0), spans[:, 1].max(axis=0)
    ball, (width, section) = 2 * float(roller.outer.max()), high - low
    off_axis = np.linalg.norm(np.cross(scene.centres[list(rings)] - origin, axis), axis=1).max()
    if max(np.ptp(pitch), off_axis) > OFF_CENTRE_BALLS * ball or low[1] <= 0:
        return None
    if section > SECTION_BALLS * ball or width > WIDTH_BALLS * max(ball, roller.length):
        return None
    near = {other for part in (*balls, *rings) for other in survey.contacts[part]} - {*balls, *rings}
    within = [
        part for part in near if (span(part)[0] >= low - INSIDE_MM).all() and (span(part)[1] <= high + INSIDE_MM).all()
    ]
    size = "x".join(f"{round(float(value), 1):g}" for value in (2 * low[1], 2 * high[1], width))
    kind = "ball" if np.ptp(scene.surfaces[balls[0]].moments[0]) < 0.01 * ball else "roller"
    name = message("unit-bearing", kind=kind, size=size)
    return bit_set([*balls, *rings, *within]), name, message("unit-rolling-elements", kind=kind, count=len(balls))
