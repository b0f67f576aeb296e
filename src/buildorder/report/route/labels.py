"""Where each feature's name stands in a picture, with a line to it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from buildorder.fabrication.features.naming import name_of
from buildorder.messages import say
from buildorder.model.features import Feature

LETTER, LINE = 9.5, 21  # pixels: the width of a letter, and the height of a label
REACHES = (26, 48, 76, 110)  # how far from its feature a label is tried
TURNS = 10
LEAST_PIXELS = 4  # a smaller glimpse of a feature is not pointed at
STEP = 2  # only every second pixel is looked at


@dataclass(frozen=True)
class Label:
    text: str
    at: tuple[int, int]
    """Its middle."""
    spot: tuple[int, int]


def labels_for(features: Sequence[Feature], faces: NDArray[np.int64]) -> tuple[Label, ...]:
    """`faces` has each pixel's place in the solid, or -1. Those that come first get the best places."""
    height, width = faces.shape
    owners = np.full(max((face for each in features for face in each.faces), default=0) + int(faces.max()) + 3, -1)
    for place, feature in enumerate(features):
        owners[list(feature.faces)] = place
    owner, spots = owners[faces[::STEP, ::STEP]], {}
    for place in range(len(features)):
        if len(pixels := np.argwhere(owner == place)[:, ::-1] * STEP) >= LEAST_PIXELS:
            x, y = pixels[np.linalg.norm(pixels - np.median(pixels, axis=0), axis=1).argmin()].tolist()
            spots[place] = x, y
    taken, labels = np.array([(x, y, 3.0, 3.0) for x, y in spots.values()]), []
    for place, (x, y) in spots.items():
        text, outward = say(name_of(features[place].id)), math.atan2(y - height / 2, x - width / 2)
        half = LETTER * len(text) / 2
        gaps = (np.abs(taken[:, :2] - (x, y)) - taken[:, 2:]).max(axis=1)
        near = taken[gaps <= max(REACHES) + 2 * half + LINE].tolist()
        for reach, turn in ((reach, turn) for reach in REACHES for turn in range(TURNS)):
            angle = outward + (-1) ** turn * math.ceil(turn / 2) * math.tau / TURNS
            at = round(x + (reach + half / 2) * math.cos(angle)), round(y + reach * math.sin(angle))
            is_inside = half < at[0] < width - half and LINE / 2 < at[1] < height - LINE / 2
            if is_inside and all(abs(at[0] - a) > half + w or abs(at[1] - b) > LINE / 2 + h for a, b, w, h in near):
                taken = np.vstack([taken, (*at, half, LINE / 2)])
                labels.append(Label(text, at, (x, y)))
                break
    return tuple(labels)
