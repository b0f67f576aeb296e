"""What a slicer keeps beside a 3MF model: the names of its objects, and which volumes are no parts."""

from __future__ import annotations

from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

import numpy as np

from buildorder.model.links import Indices
from buildorder.model.product import Floats

FILES = ("Metadata/Slic3r_PE_model.config", "Metadata/model_settings.config")
"""Of PrusaSlicer and its kin; of Bambu Studio and OrcaSlicer."""
SOLID, NEGATIVE = ("ModelPart", "normal_part"), ("NegativeVolume", "negative_part")
"""Any other kind of volume only changes settings or supports."""
Mesh = tuple[Floats, Indices]


@dataclass(frozen=True)
class Volume:
    name: str
    kind: str
    triangles: slice | None
    """Its share of the object's own mesh; or else it is the component with this `id`."""
    id: str


@dataclass(frozen=True)
class SlicedObject:
    name: str = ""
    volumes: list[Volume] = field(default_factory=list)


def sliced_objects(config: Element) -> dict[str, SlicedObject]:
    """By their ids."""
    return {
        each.attrib["id"]: SlicedObject(_name(each), [_volume(v) for v in each if v.tag in ("volume", "part")])
        for each in config.iterfind("object")
    }


def _value(entry: Element, key: str) -> str:
    return next((each.get("value", "") for each in entry.iterfind(f"metadata[@key='{key}']")), "")


def _name(entry: Element) -> str:
    """Most are those of the files that were loaded."""
    stem, _, suffix = (name := _value(entry, "name")).rpartition(".")
    return stem if stem and suffix.lower() in ("stl", "obj", "step", "stp", "3mf") else name


def _volume(entry: Element) -> Volume:
    kind = entry.get("subtype") or _value(entry, "volume_type")
    run = slice(int(entry.attrib["firstid"]), int(entry.attrib["lastid"]) + 1) if entry.tag == "volume" else None
    return Volume(
        _name(entry), kind or ("modifier" if _value(entry, "modifier") == "1" else SOLID[0]), run, entry.get("id", "")
    )


def without(mesh: Mesh, negatives: list[Mesh]) -> Mesh | None:
    """What is left of a mesh. None if one of them is not closed."""
    from manifold3d import Manifold, Mesh64

    solids = []
    for vertices, triangles in (mesh, *negatives):
        stored = Mesh64(np.ascontiguousarray(vertices), np.ascontiguousarray(triangles, dtype=np.uint64))
        stored.merge()
        solids.append(Manifold(stored))
    if any(each.is_empty() for each in solids):
        return None
    left = (solids[0] - sum(solids[2:], solids[1])).to_mesh64()
    return np.array(left.vert_properties[:, :3]), np.array(left.tri_verts, dtype=np.int64)
