"""The edges of a wooden part that are sanded, and not cut."""

from __future__ import annotations

from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.processes.regions import (
    bounded_region,
)
from buildorder.fabrication.work import (
    Clamping,
    ProfileWork,
)
from buildorder.model.features import Feature

EASED_MM = 5.0  # the widest


def is_eased(feature: Feature) -> bool:
    width = feature.sizes.get("radius", feature.sizes.get("width", 0.0))
    return feature.kind in ("chamfer", "fillet") and width <= EASED_MM


def easing(body: Body, edge: Feature, clamping: Clamping) -> ProfileWork:
    width = edge.sizes.get("radius") or edge.sizes["width"]
    length = body.area(edge.faces) / width
    return ProfileWork(
        need="eased edge",
        clamping=clamping,
        features=(edge.id,),
        faces=edge.faces,
        region=bounded_region(body, [edge.id], edge.faces, clamping.up),
        depth=width,
        length=length,
        volume=length * width**2 / 4,
    )
