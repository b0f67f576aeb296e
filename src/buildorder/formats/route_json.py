"""Features, routes and whole products as versioned JSON documents."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from buildorder.model.features import Recognition
from buildorder.model.route import Making, Route

FORMAT = 1


def features_document(found: Recognition, numbers: Sequence[int], outside: Sequence[int]) -> dict[str, Any]:
    """With faces by their `numbers` in the file. `outside` are the file's faces that are no part of the solid."""
    document = {"format": FORMAT, **asdict(found)}
    for feature in document["features"]:
        for holder in (feature, *feature["sections"]):
            holder["faces"] = [numbers[face] for face in holder["faces"]]
    document["unrecognised"] = [numbers[face] for face in found.unrecognised]
    return document | {"outside_the_solid": list(outside)}


def route_document(route: Route) -> dict[str, Any]:
    """The flat pattern's edges are left to the DXF file."""
    document = {"format": FORMAT, "estimated": True, **asdict(route)}
    if document["flat_pattern"]:
        del document["flat_pattern"]["strokes"]
    return document


def making_document(making: Making) -> dict[str, Any]:
    document = {"format": FORMAT, "estimated": True, **asdict(making)}
    for entry, part in zip(document["made"], making.made, strict=True):
        entry["route"] = route_document(part.route)
    return document
