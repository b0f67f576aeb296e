"""The properties of a made part that the user's rules can ask about, as `own_rules` lists them."""

from __future__ import annotations

from collections.abc import Iterator

from buildorder.critics.own_rules import Subject, Value
from buildorder.critics.part.workpiece import Workpiece
from buildorder.fabrication.features.naming import kind_name
from buildorder.model.features import Feature
from buildorder.model.message import message

SIDES = ("length_mm", "width_mm", "height_mm")
WHOLE_KEY = "The part"


def subjects_in(work: Workpiece, kind: str) -> Iterator[Subject]:
    """In an assembly, a made part adds only its features."""
    route = work.route
    if kind == "product" and work.alone:
        totals: dict[str, Value] = {"name": route.name, "parts": 1, "seconds": route.seconds, "cost": route.cost}
        totals |= {"steps": len(route.operations), "setups": len(route.setups)}
        totals["tools"] = len({line.tool for line in route.operations if line.tool})
        yield Subject(WHOLE_KEY, message("dfm-subject-part"), totals, work.place([]))
    elif kind == "part" and work.alone:
        own: dict[str, Value] = {"name": route.name, "kind": "part", "quantity": 1, "volume_mm3": route.volume_mm3}
        own |= zip(SIDES, sorted(route.size_mm, reverse=True), strict=True)
        yield Subject(WHOLE_KEY, message("dfm-subject-part"), own, work.place([]))
    elif kind == "feature":
        yield from (_feature(work, feature) for feature in work.study.features)


def _feature(work: Workpiece, feature: Feature) -> Subject:
    properties: dict[str, Value] = {f"{name}_mm": size for name, size in feature.sizes.items()}
    properties |= {"kind": feature.kind, "traits": " ".join(feature.traits)}
    key, name = work.key_of(feature.faces), kind_name(feature.kind)
    if diameter := feature.sizes.get("diameter"):
        name = message("dfm-subject-round", kind=name, diameter_mm=diameter)
        if "depth" in feature.sizes:
            properties["depth_diameters"] = feature.sizes["depth"] / diameter
    if not work.alone:
        key, name = f"{work.route.name}: {key}", message("dfm-of-part", part=work.route.name, words=name)
    return Subject(key, name, properties, work.place(feature.faces))
