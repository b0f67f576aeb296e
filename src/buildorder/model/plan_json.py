"""plan.json: a Plan as a versioned JSON document, and back."""

from __future__ import annotations

import json
import types
import typing
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any

from buildorder.model.errors import InputError
from buildorder.model.plan import Plan

FORMAT = 1
_hints = cache(typing.get_type_hints)


def plan_text(plan: Plan) -> str:
    """The document, with one line for each part, step and so on, so that it can be edited and compared."""
    document = {"format": FORMAT, "complete": plan.complete, **_fields(plan)}
    lines = []
    for key, value in document.items():
        if isinstance(value, tuple) and value:
            rows = ",\n".join(f"    {_compact(row)}" for row in value)
            lines.append(f'  "{key}": [\n{rows}\n  ]')
        else:
            lines.append(f'  "{key}": {_compact(value)}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def read_plan(path: Path) -> Plan:
    """Read plan.json, or the one in a folder."""
    path = path / "plan.json" if path.is_dir() else path
    try:
        document = json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(path, f"cannot be read ({error.strerror})", "Give a plan.json that `plan` wrote") from error
    except ValueError as error:
        raise InputError(path, f"is not valid JSON ({error})", "Mend it, or plan the product again") from error
    return plan_from_document(document, path)


def plan_from_document(document: object, path: Path) -> Plan:
    """Check a parsed plan.json. Keys that this version does not know are passed over."""
    if not isinstance(document, dict) or "format" not in document or "steps" not in document:
        raise InputError(path, "is not a plan", "Give a plan.json that `buildorder plan` wrote")
    if document["format"] != FORMAT:
        raise InputError(
            path, f"has format {document['format']}, and this version reads {FORMAT}", "Upgrade buildorder"
        )
    try:
        return _build(Plan, document, "plan")
    except ValueError as error:
        raise InputError(path, str(error), "Mend it, or plan the product again") from error


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, default=_fields)


def _fields(record: Any) -> dict[str, Any]:
    return {field.name: getattr(record, field.name) for field in fields(record)}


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
        kinds = [arguments[0]] * len(value) if arguments[-1] is ... else arguments
        return tuple(_build(kinds[index], each, f"{where}[{index}]") for index, each in enumerate(value))
    if kind is float:
        if type(value) in (int, float) and abs(value) < 1e300:
            return float(value)
    elif (origin is typing.Literal and value in arguments) or type(value) is kind:
        return value
    raise ValueError(f"{where} cannot be {json.dumps(value, ensure_ascii=False)[:60]}")
