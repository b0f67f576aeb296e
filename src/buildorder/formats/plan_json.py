"""plan.json: a Plan as a versioned JSON document, and back."""

from __future__ import annotations

import json
import types
import typing
from collections.abc import Iterable, Iterator
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any

from buildorder.formats.json_documents import document_pieces, own_fields
from buildorder.formats.text import read_json
from buildorder.model.errors import InputError, other_format
from buildorder.model.plan import Plan

FORMAT = 1
_hints = cache(typing.get_type_hints)


def plan_text(plan: Plan) -> str:
    return "".join(plan_pieces(plan))


def plan_pieces(plan: Plan) -> Iterator[str]:
    """The text a line at a time. Each step lists all that it joins onto, so the whole grows faster than the product."""
    return document_pieces({"format": FORMAT, "complete": plan.complete, **own_fields(plan)})


def read_plan(path: Path) -> Plan:
    """Read plan.json, or the one in a folder."""
    path = path / "plan.json" if path.is_dir() else path
    return plan_from_document(read_json(path), path)


def plan_from_document(document: object, path: Path) -> Plan:
    """Check a parsed plan.json. Keys that this version does not know are passed over."""
    if not isinstance(document, dict) or "format" not in document or "steps" not in document:
        raise InputError(path, "is not a plan", "Give a plan.json that `buildorder plan` wrote")
    if refusal := other_format(document["format"], FORMAT):
        raise InputError(path, *refusal)
    try:
        plan: Plan = _build(Plan, document, "plan")
        if plan.parts:  # a plan that is only to be timed need not list them
            _check_ids(plan)
    except ValueError as error:
        raise InputError(path, str(error), "Mend it, or plan the product again") from error
    return plan


def _check_ids(plan: Plan) -> None:
    """Whoever reads a plan may rely on it that its ids name something."""
    known = {part.id for part in plan.parts}
    if len(known) < len(plan.parts):
        raise ValueError("two of its parts have the same id")
    uses: list[tuple[str, Iterable[str]]] = [("left_out", [each.part for each in plan.left_out])]
    uses += [("items", piece) for item in plan.items for piece in item.pieces]
    uses += [("fasteners", (each.part, *each.holds, *each.threads_into)) for each in plan.fasteners]
    uses += [("units", (*each.parts, *each.blockers)) for each in plan.units]
    uses += [("subassemblies", each.parts) for each in plan.subassemblies]
    for number, step in enumerate(plan.steps):
        if not (step.moving and step.onto):
            raise ValueError(f"steps[{number}] has an empty `moving` or `onto`")
        groups = (step.moving, step.onto, step.touches, step.flexible, *step.deforms)
        uses += [(f"steps[{number}]", group) for group in groups]
    for where, ids in uses:
        if not known.issuperset(ids):
            raise ValueError(f"{where} names the part {min(set(ids) - known)[:60]!r}, which is not among its parts")


def _build(kind: Any, value: Any, where: str) -> Any:
    """Turn JSON values into the annotated type."""
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if origin in (types.UnionType, typing.Union):
        return None if value is None else _build(arguments[0], value, where)
    if isinstance(kind, type) and is_dataclass(kind) and isinstance(value, dict):
        if absent := [field.name for field in fields(kind) if field.default is MISSING and field.name not in value]:
            raise ValueError(f"{where} lacks the key {absent[0]!r}")
        hints = _hints(kind)
        return kind(**{key: _build(hints[key], value[key], f"{where}.{key}") for key in hints if key in value})
    if origin is tuple and isinstance(value, list) and (arguments[-1] is ... or len(arguments) == len(value)):
        if arguments == (str, ...) and set(map(type, value)) <= {str}:  # most of a large plan
            return tuple(value)
        kinds = [arguments[0]] * len(value) if arguments[-1] is ... else arguments
        return tuple(_build(kinds[index], each, f"{where}[{index}]") for index, each in enumerate(value))
    if kind is int and type(value) is float and value.is_integer():  # as some editors of JSON write it
        return int(value)
    if kind is float:
        if type(value) in (int, float) and abs(value) < 1e300:
            return float(value)
    elif (origin is typing.Literal and value in arguments) or type(value) is kind:
        return value
    raise ValueError(f"{where} cannot be {json.dumps(value, ensure_ascii=False)[:60]}")
