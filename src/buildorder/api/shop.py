"""Shop files: checking one, starting one, and their schema."""

from __future__ import annotations

import json
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.model.errors import InputError, OutputError
from buildorder.runtime.atomic_files import write_files

if TYPE_CHECKING:
    from buildorder.model.shop import Shop

SCHEMA_NAME = "shop.schema.json"
HEADING = f"""\
#:schema ./{SCHEMA_NAME}
# A buildorder shop. Lengths are millimetres and times seconds. Check it with: buildorder shop FILE
# To keep only your changes, begin with a line such as extends = "manual-bench" and delete the rest.

"""


def shop(source: str | PathLike[str] | None = None) -> Shop:
    """Read and check a shop file, or a built-in shop by name; by default the manual bench.

    Raises InputError, with the line and the key, at the first mistake.
    """
    from buildorder.fabrication.processes import known_kinds
    from buildorder.formats.shop_file import load_shop

    return load_shop(source, known_kinds())


def shop_schema() -> dict[str, Any]:
    """The JSON Schema of shop files, for editors."""
    from buildorder.fabrication.processes import known_kinds
    from buildorder.formats import shop_file

    return shop_file.shop_schema(known_kinds())


def new_shop(path: str | PathLike[str], like: str | None = None) -> Path:
    """Write a built-in shop's commented file to start from, and the schema beside it. No shop file is replaced."""
    from buildorder.formats.shop_file import DEFAULT, FOLDER, built_in_shops, find_shop

    path, model = Path(path), find_shop(like or DEFAULT)
    if model.parent != FOLDER:
        remedy = f"Copy it, name it in another file's `extends`, or start from one of {', '.join(built_in_shops())}"
        raise InputError(model, "is not a built-in shop", remedy)
    if path.exists() or path.name == SCHEMA_NAME:
        raise OutputError(path, "is already there", "Choose another name, or delete it first")
    text = HEADING + model.read_text(encoding="utf-8")
    write_files(path.parent, {path.name: text, SCHEMA_NAME: json.dumps(shop_schema(), indent=2) + "\n"})
    return path
