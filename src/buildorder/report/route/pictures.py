"""Pictures of a part in its setups, drawn without a graphics card: one to look at, and one of its faces' numbers."""

from __future__ import annotations

import base64
import io
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from buildorder.fabrication.features.measures import frame_across
from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import unit
from buildorder.model.features import Feature
from buildorder.model.product import Floats
from buildorder.report.route.labels import Label, labels_for

WIDTH, HEIGHT = 640, 440
SHADES = 60
PLAIN, WORKED, DATUM = (206, 211, 218), (244, 166, 84), (112, 170, 232)
PAPER, LINE = 3 * SHADES, 3 * SHADES + 1  # places in the palette, after the shades of the three colours


@dataclass(frozen=True)
class Picture:
    """Two PNG images, as data addresses."""

    shown: str
    faces: str
    """Each pixel holds its face's number in the file, plus one, as red + 256 × green + 65536 × blue."""
    axes: tuple[tuple[str, float, float], ...] = ()
    """The model's, each with the end of its unit arrow, in pixels to the right and down."""
    labels: tuple[Label, ...] = ()


def draw(
    body: Body, up: Floats, worked: set[int], datums: set[int], *, spinning: bool = False, named: Sequence[Feature] = ()
) -> Picture:
    """From above and aside, with the tool's side up; or, on a lathe, to the right. Faces are named as in the file.

    The `named` features get labels, as far as they are in sight and there is room.
    """
    numbers = np.array([*body.solid.numbers, -1])
    first, second = frame_across(body.frame, up)
    eyes = [
        unit(a * first + b * second + (0.75 if spinning else 1.15) * up)
        for a, b in ((1, 0.6), (-1, -0.6), (-0.6, 1), (0.6, -1))
    ]
    wanted = np.isin(numbers, list(worked))

    def view(eye: Floats, shrink: int) -> tuple[NDArray[np.int32], NDArray[np.int64], Floats]:
        right = unit(up - eye * (eye @ up)) if spinning else unit(np.cross(up, eye))
        frame = np.array([right, np.cross(eye, right), eye])
        seen = body.solid.vertices @ frame.T
        middle, pixel = (
            (seen.min(axis=0) + seen.max(axis=0)) / 2,
            1.08 * (np.ptp(seen, axis=0)[:2] / (WIDTH, HEIGHT)).max(),
        )
        x, y = ((np.arange(0, side, shrink) - side / 2) * pixel for side in (WIDTH, HEIGHT))
        starts = middle @ frame + body.size * eye + x[None, :, None] * frame[0] - y[:, None, None] * frame[1]
        struck = body.rays.triangle(starts, -eye).reshape(len(y), len(x))
        return struck, np.where(struck < 0, -1, body.solid.triangle_faces[struck]), frame

    def worth(eye: Floats) -> tuple[int, int]:
        faces = view(eye, 8)[1]
        return len(np.unique(faces[wanted[faces]])), int(wanted[faces].sum())

    struck, faces, frame = view(max(eyes, key=worth), 1)
    light = np.abs(body.triangle_normals @ unit(np.array([-0.35, 0.55, 1.0]) @ frame))
    colours = np.where(wanted, 1, np.where(np.isin(numbers, list(datums)), 2, 0))
    pixels = np.where(struck < 0, PAPER, colours[faces] * SHADES + (light[struck] * (SHADES - 1)).astype(int))
    pixels[(faces != np.roll(faces, 1, axis=0)) | (faces != np.roll(faces, 1, axis=1))] = LINE
    ramp = np.linspace(0.5, 1.04, SHADES)[:, None]
    palette = np.concatenate([*(ramp * colour for colour in (PLAIN, WORKED, DATUM)), [(255, 255, 255), (48, 54, 62)]])
    coded = (numbers[faces] + 1)[..., None] >> np.array([0, 8, 16]) & 255
    shown = Image.fromarray(pixels.astype(np.uint8))
    shown.putpalette(palette.clip(0, 255).astype(np.uint8).tobytes())
    axes = tuple((name, round(float(x), 2), round(-float(y), 2)) for name, x, y in zip("XYZ", *frame[:2], strict=True))
    return Picture(_address(shown), _address(Image.fromarray(coded.astype(np.uint8))), axes, labels_for(named, faces))


def _address(image: Image.Image) -> str:
    stream = io.BytesIO()
    image.save(stream, "PNG")
    return "data:image/png;base64," + base64.b64encode(stream.getvalue()).decode()
