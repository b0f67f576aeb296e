"""Solids, routes and their settings as the bytes that a library holds. Nothing is pickled."""

from __future__ import annotations

import io
import json
import tomllib
from dataclasses import asdict, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from pydantic import TypeAdapter

from buildorder.fabrication.context import Context
from buildorder.fabrication.rules import Rules
from buildorder.fabrication.side_file import SideFile
from buildorder.fabrication.variants.edits import Practice
from buildorder.formats.neighbours import said_again
from buildorder.formats.route_text import in_shop, line_facts, with_cutter, with_facts
from buildorder.formats.toml.reading import TomlFile
from buildorder.library.records import NewPlan
from buildorder.model.part_spec import PartSpec
from buildorder.model.route import Route, RouteOperation
from buildorder.model.shop import Shop
from buildorder.model.solid import Datum, Edge, Face, Solid, Tolerance

Record = TypeVar("Record")
_adapter = cache(TypeAdapter)


def pack(record: Any) -> bytes:
    """Any dataclass of plain values."""
    return json.dumps(asdict(record), ensure_ascii=False).encode()


def unpack(kind: type[Record], content: bytes | str) -> Record:
    return _adapter(kind).validate_json(content)  # type: ignore[arg-type]


def pack_solid(solid: Solid) -> bytes:
    described = {
        "faces": [vars(face) | {"origin": face.origin.tolist(), "axis": face.axis.tolist()} for face in solid.faces],
        "edges": [(edge.faces, edge.turn, edge.curve, len(edge.points)) for edge in solid.edges],
        "tolerances": [json.dumps(asdict(each)) for each in solid.tolerances],
        "datums": [json.dumps(asdict(each)) for each in solid.datums],
        "numbers": solid.numbers,
        "deflection": solid.deflection,
        "volume": solid.volume,
        "in_inches": solid.in_inches,
    }
    stream = io.BytesIO()
    for array in (
        np.frombuffer(json.dumps(described, default=np.generic.item).encode(), np.uint8),
        np.concatenate([np.empty((0, 3)), *(edge.points for edge in solid.edges)]),
        solid.vertices,
        solid.triangles,
        solid.triangle_faces,
    ):
        np.save(stream, array, allow_pickle=False)
    return stream.getvalue()


def unpack_solid(content: bytes) -> Solid:
    stream = io.BytesIO(content)
    text, points, vertices, triangles, triangle_faces = (np.load(stream, allow_pickle=False) for _ in range(5))
    described = json.loads(text.tobytes())
    runs = np.split(points, np.cumsum([edge[3] for edge in described["edges"]], dtype=int))
    return Solid(
        tuple(Face(**face | {key: np.array(face[key]) for key in ("origin", "axis")}) for face in described["faces"]),
        tuple(described["numbers"]),
        tuple(
            Edge(tuple(faces), turn, curve, run)
            for (faces, turn, curve, _), run in zip(described["edges"], runs, strict=False)
        ),
        vertices,
        triangles,
        triangle_faces,
        described["deflection"],
        described["volume"],
        tuple(unpack(Tolerance, each) for each in described["tolerances"]),
        tuple(unpack(Datum, each) for each in described["datums"]),
        in_inches=described.get("in_inches", False),
    )


def pack_settings(context: Context) -> bytes:
    """The shop and the rules, whole, so that a route can be planned again when their files have changed or gone."""
    shop = context.shop.model_dump(exclude={"design", "cell"}, exclude_defaults=True)
    return json.dumps({"shop": shop, "rules": context.rules.model_dump(exclude_defaults=True)}).encode()


def unpack_route(plan: NewPlan) -> tuple[Route, Context]:
    """With what it was planned with. Any release may have stored it, in any language."""
    route = unpack(Route, plan.document)
    context = replace(_settings(plan.settings or b""), material_name=route.material, lot=route.lot)
    return in_shop(said_again(with_facts(route)), context.shop), context


def unpack_practice(content: bytes, shop: Shop) -> Practice:
    def whole(line: RouteOperation) -> RouteOperation:
        return with_cutter(line_facts(line), shop)

    practice = unpack(Practice, content)
    edits = tuple(replace(each, line=each.line and whole(each.line)) for each in practice.edits)
    return said_again(replace(practice, lines=tuple(map(whole, practice.lines)), edits=edits))


@lru_cache(maxsize=8)
def _settings(content: bytes) -> Context:
    stored = json.loads(content)
    return Context(Shop.model_validate(stored["shop"]), Rules.model_validate(stored["rules"]), "")


def unpack_side_file(name: str, text: str | None) -> SideFile:
    if text is None:
        return SideFile()
    file = TomlFile(Path(f"{name}'s stored side file"), text, tomllib.loads(text))
    return SideFile(file.validate(PartSpec), file)
