"""NAME.parts.json: the parts of a design as they were last planned. It lies beside the files that name them."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from buildorder.formats import side_files
from buildorder.formats.constraints_file import ConstraintsFile
from buildorder.formats.json_documents import FORMATS, document_text
from buildorder.formats.text import read_json
from buildorder.model.errors import InputError, other_format
from buildorder.model.known_parts import KnownPart, KnownParts
from buildorder.runtime.atomic_files import write_file

REMEDY = "Restore it, or delete it and check each part that your files name by its id"


@dataclass(frozen=True)
class KnownPartsFile:
    """It need not exist yet."""

    path: Path
    parts: KnownParts = ()

    def save(self, parts: KnownParts) -> None:
        """Only if they differ from what was read. Raises OutputError."""
        if parts != self.parts:
            write_file(self.path, document_text({"format": FORMATS["parts"], "parts": parts}))


def known_parts_for(model: Path, constraints: ConstraintsFile | None) -> KnownPartsFile | None:
    """None while there is neither a record, nor a constraints file that could need one."""
    if constraints:
        return read_known_parts(known_parts_path(constraints.file.path))
    with suppress(OSError, ValueError):  # no such model can exist, which its reader will say
        if (path := known_parts_path(side_files.beside(model, "constraints"))).is_file():
            return read_known_parts(path)
    return None


def known_parts_path(constraints: Path) -> Path:
    """lamp.parts.json for lamp.constraints.toml, and rules.parts.json for rules.toml."""
    return constraints.with_name(f"{constraints.stem.removesuffix('.constraints')}.parts.json")


def read_known_parts(path: Path) -> KnownPartsFile:
    """Raises InputError if the file is there, and damaged."""
    from pydantic import TypeAdapter, ValidationError

    if not path.exists():
        return KnownPartsFile(path)
    document = read_json(path)
    if not isinstance(document, dict) or "format" not in document:
        raise InputError(path, "it is not a record of parts", REMEDY)
    if refusal := other_format(document["format"], FORMATS["parts"]):
        raise InputError(path, *refusal)
    try:
        parts = TypeAdapter(tuple[KnownPart, ...], config={"allow_inf_nan": False}).validate_python(
            document.get("parts")
        )
    except ValidationError as error:
        raise InputError(path, f"an entry is damaged ({error.errors()[0]['msg']})", REMEDY) from error
    if len({part.id for part in parts}) < len(parts):
        raise InputError(path, "two parts have one id", REMEDY)
    return KnownPartsFile(path, parts)
