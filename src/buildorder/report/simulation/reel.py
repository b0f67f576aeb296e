"""The data of the player that removal.html and nests.html share (web/src/removal/data.ts)."""

from __future__ import annotations

from typing import Any

import numpy as np

from buildorder.model.product import Floats
from buildorder.report.simulation.solid_page import packed


class Reel:
    """Meshes, and the shots that show them."""

    def __init__(self, centre: Floats) -> None:
        self.centre = centre
        self.meshes: list[dict[str, str]] = []
        self.shots: list[dict[str, Any]] = []

    def mesh(self, vertices: Floats, triangles: np.ndarray) -> int:
        self.meshes.append({"vertices": self.points(vertices), "triangles": packed(triangles, "<u4")})
        return len(self.meshes) - 1

    def points(self, points: Floats) -> str:
        return packed(points - self.centre, "<f4")

    def shot(self, **keys: Any) -> int:
        self.shots.append(keys)
        return len(self.shots) - 1

    def data(self, **keys: Any) -> dict[str, Any]:
        return {"format": 1, "meshes": self.meshes, "shots": self.shots, **keys}
