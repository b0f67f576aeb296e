"""Overruling a finding, and a part's material and tolerances.

Those of an assembly's parts go in the review file. A single part's go in its side file, which `route` reads.
"""

from __future__ import annotations

import asyncio
from collections.abc import Callable, MutableMapping
from pathlib import Path
from typing import Any

from fastapi import APIRouter
from pydantic import BaseModel
from tomlkit import TOMLDocument

from buildorder.api.critique.overrules import overrule, withdraw
from buildorder.api.fabrication.routing import making_shop
from buildorder.api.shop import shop as load_shop
from buildorder.formats.review_file import read_review
from buildorder.formats.toml.editing import append_entry, remove_entries
from buildorder.formats.toml.reading import read_toml
from buildorder.model.errors import InputError
from buildorder.model.part_spec import Callout, PartSpec
from buildorder.model.plan import Vector
from buildorder.model.review import Review
from buildorder.studio import faces
from buildorder.studio.workbench import Bench, Editing, Editor, State

router = APIRouter(prefix="/api/review")
CHOOSERS = ("features", "faces", "diameter_mm")


class Ruling(BaseModel):
    finding: str
    reason: str | None = None
    """None withdraws the overrule."""


class Material(BaseModel):
    name: str
    """The part's, as the review file is to give it."""
    material: str | None


class Tolerance(BaseModel):
    name: str
    callout: Callout
    """One that only chooses faces removes what was asked of them."""


class Spot(BaseModel):
    part: str
    point: Vector | None = None
    """In the product's frame."""
    on_axis: bool = False
    """The point lies on the axis of a round face, and not on a face."""
    faces: list[int] = []
    """Numbers in the file, in place of a point."""


@router.get("")
async def read(bench: Bench) -> dict[str, Any]:
    path, shop = bench.project.existing("review"), load_shop(bench.project.shop)
    review = read_review(path).entries if path else Review()
    parts = [each.model_dump(exclude_defaults=True) for each in review.part]
    if (document := bench.live.current.document)["single"]:
        side = bench.project.existing("spec")
        name = document["parts"][0]["name"]
        parts = [_read_spec(side).model_dump(exclude_defaults=True) | {"name": name}] if side else []
    return {
        "materials": list(making_shop(shop).materials),
        "parts": parts,
    }


@router.post("/overrule")
async def rule_on(editor: Editing, ruling: Ruling) -> State:
    finding, reason = ruling.finding, ruling.reason
    if reason is None:
        return editor.apply("review", "Withdraw an overrule", lambda path: withdraw(path, finding))
    return editor.apply("review", "Overrule a finding", lambda path: overrule(path, finding, reason))


@router.post("/material")
async def set_material(editor: Editing, chosen: Material) -> State:
    def change(entry: Any) -> None:
        if chosen.material:
            entry["material"] = chosen.material
        else:
            entry.pop("material", None)

    return _edit_part(editor, chosen.name, f"Set the material of {chosen.name}", change)


@router.post("/tolerance")
async def set_tolerance(editor: Editing, tolerance: Tolerance) -> State:
    callout = tolerance.callout.model_dump(mode="json", exclude_defaults=True)
    if sum(key in callout for key in CHOOSERS) != 1:
        raise InputError(tolerance.name, "the tolerance must choose its faces in one way", "Click a face first")

    def change(entry: Any) -> None:
        remove_entries(entry, "callouts", lambda each: all(each.get(key) == callout.get(key) for key in CHOOSERS))
        if len(callout) > 1:
            append_entry(entry, "callouts", callout)

    return _edit_part(editor, tolerance.name, f"Set a tolerance of {tolerance.name}", change)


@router.post("/face")
async def find_face(bench: Bench, spot: Spot) -> dict[str, Any]:
    """The exact face at a point of a part, with triangles to light it by."""
    live = bench.live
    live.current.require(spot.part)
    solid = await asyncio.to_thread(faces.solid_in, live.cad, bench.project.options.unit, live.current.boxes[spot.part])
    if spot.point is None:
        return faces.described(solid, [place for place, number in enumerate(solid.numbers) if number in spot.faces])
    return faces.described(solid, faces.faces_at(solid, spot.point, spot.on_axis))


def _edit_part(editor: Editor, name: str, label: str, change: Callable[[Any], None]) -> State:
    if editor.bench.live.current.document["single"]:
        return editor.toml("spec", label, change, _read_spec, redesigns=True)
    return editor.toml("review", label, lambda document: change(_entry(document, name)), read_review, redesigns=True)


def _read_spec(path: Path) -> PartSpec:
    return read_toml(path, PartSpec).validate(PartSpec)


def _entry(document: TOMLDocument, name: str) -> MutableMapping[str, Any]:
    """The [[part]] table of this name, which is added if there is none."""
    present = document.get("part")
    for entry in present if isinstance(present, list) else [present]:
        if isinstance(entry, MutableMapping) and str(entry.get("name")).casefold() == name.casefold():
            return entry
    append_entry(document, "part", {"name": name})
    return _entry(document, name)
