"""The JSON documents that commands print and write: the version of each, and their common layout."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

FORMATS = {
    "plan": 1,
    "verify": 1,
    "next": 1,
    "trees": 1,
    "features": 1,
    "route": 1,
    "make": 1,
    "findings": 1,
    "diff": 1,
    "tasks": 1,
    "count": 1,
    "orders": 1,
    "draw": 1,
    "sequence": 1,
    "evaluate": 1,
    "balance": 1,
    "cell": 1,
    "trajectories": 1,
    "nests": 1,
    "removal": 1,
    "stress": 1,
    "library": 1,
    "batch": 1,
    "summary": 1,
    "studio": 1,
    "parts": 1,
    "manual": 1,
    "quote": 1,
    "calibration": 1,
}
"""The `format` that each kind of document states. It rises only when an older reader would misread the document."""


def document_text(document: Mapping[str, object]) -> str:
    """With one line for each part, step, operation and so on, so that it can be edited and compared."""
    return "".join(document_pieces(document))


def document_pieces(document: Mapping[str, object]) -> Iterator[str]:
    """The same text a line at a time, so that a large one can be written without being held."""
    yield "{"
    for place, (key, value) in enumerate(document.items()):
        yield f'{"," if place else ""}\n  "{key}": '
        if isinstance(value, list | tuple) and value and _is_row(value[0]):
            yield from (f"{',' if at else '['}\n    {_compact(row)}" for at, row in enumerate(value))
            yield "\n  ]"
        else:
            yield _compact(value)
    yield "\n}\n"


def own_fields(record: Any) -> dict[str, Any]:
    """A dataclass as a dictionary, with nothing copied."""
    return {field.name: getattr(record, field.name) for field in fields(record)}


def _is_row(value: object) -> bool:
    return isinstance(value, dict | list | tuple) or is_dataclass(value)


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, default=own_fields)
