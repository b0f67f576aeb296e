"""Reading a route.json, which people edit."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from buildorder.formats.json_documents import FORMATS
from buildorder.formats.neighbours import as_written
from buildorder.formats.shop_file import built_in_shops
from buildorder.formats.stored_messages import drop_unusable_messages
from buildorder.formats.text import read_json
from buildorder.model.errors import InputError, other_format
from buildorder.model.route import Route
from buildorder.runtime.places import found_from

REMEDY = "Correct it, or write the route again with `buildorder route`"
ADDED_LINE = {"number": 0, "process": "", "description": "", "seconds": 0.0, "cost": 0.0}
"""What a line that was added by hand may leave out."""
SOURCE_KEYS = ("path", "unit", "shop", "rules")


def read_route(path: Path) -> tuple[Route, Mapping[str, Any]]:
    """The route, without its flat pattern; and the `path`, `unit`, `shop`, `shop_copy` and `rules` of its source.

    Once its shop is known, `route_text.in_shop` finds the tools and fixtures that it names.
    """
    from pydantic import TypeAdapter, ValidationError

    from buildorder.formats.route_text import with_facts

    document = read_route_document(path, "Give the folder that `buildorder route` wrote")
    drop_unusable_messages(document)
    lines = [ADDED_LINE | line if isinstance(line, dict) else line for line in document["operations"]]
    try:
        text = json.dumps(document | {"operations": lines, "flat_pattern": None, "variant": None}, allow_nan=False)
        route = TypeAdapter(Route).validate_json(text)
    except ValidationError as error:
        mistake = error.errors()[0]
        raise InputError(path, f"{_place(mistake['loc'], lines)}: {mistake['msg'].lower()}", REMEDY) from error
    except ValueError as error:
        raise InputError(path, "it holds a number that is not finite", REMEDY) from error
    for setup in route.setups:
        if not 1e-6 < sum(abs(part) for part in setup.up) < 1e6:
            raise InputError(path, f"setup {setup.number}: {list(setup.up)} is not a direction", REMEDY)
    given = document.get("source")
    texts = {key: value for key, value in given.items() if isinstance(value, str)} if isinstance(given, dict) else {}
    source = source_with_paths({key: texts.get(key) for key in SOURCE_KEYS}, partial(found_from, path.parent))
    return as_written(with_facts(route)), {**source, "shop_copy": document.get("shop_copy")}


def source_with_paths(source: Mapping[str, str | None], place: Callable[[str], str]) -> dict[str, str | None]:
    """With each file named anew."""
    is_file = {"unit": False, "shop": source.get("shop") not in built_in_shops()}
    return {key: place(each) if each and is_file.get(key, True) else each for key, each in source.items()}


def read_route_document(path: Path, remedy: str) -> dict[str, Any]:
    """Only its format is checked, and that it has a list of `operations`."""
    document = read_json(path)
    if not isinstance(document, dict) or not isinstance(document.get("operations"), list):
        raise InputError(path, "it is not a route", remedy)
    if refusal := other_format(document.get("format", FORMATS["route"]), FORMATS["route"]):
        raise InputError(path, *refusal)
    return document


def _place(key: tuple[Any, ...], lines: list[Any]) -> str:
    if key[0] == "operations" and len(key) > 2 and isinstance(lines[key[1]], dict):
        return f"operation {lines[key[1]]['number']}, {'.'.join(map(str, key[2:]))}"
    return ".".join(map(str, key))
