"""Reading TOML that users write, with errors that give the line, the key and the nearest valid key."""

from __future__ import annotations

import codecs
import json
import re
import tomllib
import typing
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from buildorder.model.errors import InputError

Key = tuple[str | int, ...]
"""The way to a value: table keys, and 0-based places in arrays."""
Model = TypeVar("Model", bound=BaseModel)
LONGEST_STATEMENT = 200
"""Lines. Beyond a longer one, errors name the key but not its line."""


class Table(BaseModel):
    """A TOML table in which an unknown key is a mistake. Attribute docstrings become the schema's descriptions."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A remedy for a name that is not among the known ones."""
    folded = {each.casefold(): each for each in known}
    if not folded:
        return "None is defined: add it, or remove this"
    if close := get_close_matches(word.casefold(), folded, n=1):
        return f"The nearest valid one is {folded[close[0]]!r}"
    nearest, *others = (folded[each] for each in get_close_matches(word.casefold(), folded, n=12, cutoff=0))
    return f"The nearest valid one is {nearest!r}" + (f"; others are {', '.join(sorted(others))}" if others else "")


@dataclass(frozen=True)
class TomlFile:
    """A parsed file that can still say where each key stands."""

    path: Path
    text: str
    data: dict[str, Any]

    def validate(self, model: type[Model], data: Mapping[str, Any] | None = None) -> Model:
        """The file's data, or data that was made from it, as the model. Raises InputError at the first mistake."""
        try:
            # As JSON, strictness refuses true or "3" for a number, yet takes arrays for tuples.
            return model.model_validate_json(json.dumps(self.data if data is None else data, default=str), strict=True)
        except ValidationError as error:
            # A misspelt key is also a missing one, and the spelling is the mistake.
            mistake = min(error.errors(), key=lambda each: (each["type"] == "missing", self.line(each["loc"]) or 0))
            raise self._explained(model, mistake) from error

    def error(self, key: Key, cause: str, remedy: str) -> InputError:
        """An error about a key, with its line."""
        line = self.line(key)
        where = [f"line {line}"] * bool(line) + [_dotted(key)] * bool(key)
        return InputError(self.path, ": ".join([*where, cause]), remedy)

    def line(self, key: Key) -> int | None:
        """Where the key stands, or else the nearest table that should hold it."""
        found, depth = None, 0
        for number, lines, own in _statements(self.text):
            shared = next((at for at, (a, b) in enumerate(zip(own, key, strict=False)) if a != b), None)
            if shared is None and len(own) <= len(key) and len(lines) > 1:
                return number + _line_within(lines, key, len(own))
            shared = min(len(own), len(key)) if shared is None else shared
            if shared > depth:
                found, depth = number, shared
        return found

    def _explained(self, model: type[BaseModel], mistake: Any) -> InputError:
        key, kind, value = tuple(mistake["loc"]), mistake["type"], mistake["input"]
        if kind == "extra_forbidden":
            return self.error(key, "there is no such key", _key_remedy(model, key))
        if kind == "missing" and isinstance(key[-1], str):
            return self.error(key, "this key is missing", "Add it")
        if kind == "literal_error" and isinstance(value, str) and "'" in mistake["ctx"]["expected"]:
            valid = re.findall("'([^']*)'", mistake["ctx"]["expected"])
            return self.error(key, f"{value!r} is not a valid value", suggestion(value, valid))
        wanted = (
            re.sub(r"^(Input|Value error,) ", "", mistake["msg"])
            .replace("a valid ", "a ")
            .replace("a array", "an array")
        )
        wanted = wanted.replace("an object", "a table").replace("a integer", "a whole number")
        shown = json.dumps(value, ensure_ascii=False)[:60]
        if kind in ("float_type", "int_type") and isinstance(value, str):
            return self.error(key, f"{shown} is text", "Write a bare number, with no quotes or unit")
        return self.error(key, f"{shown} {wanted}" if wanted.startswith("should") else wanted, "Correct the value")


def read_toml(path: Path) -> TomlFile:
    """Parse a file, with or without a byte-order mark, whatever its line ends."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(path, f"cannot be read ({error.strerror})", "Check the name and the folder") from error
    text = unicodedata.normalize("NFC", re.sub(r"\r+\n|\r", "\n", _decoded(data, path)))
    text = text.replace("\xa0", " ").rstrip("\x00\x1a")
    try:
        return TomlFile(path, text, tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).partition(" (at ")
        number = int(found[1]) if (found := re.match(r"line (\d+)", place)) else len(text.rstrip().split("\n"))
        line = text.split("\n")[number - 1].strip()
        remedy = 'Write key = value, with text in straight quotes ("..."), a point for decimals, and each key once'
        raise InputError(path, f"line {number}: {line[:60]!r} is not valid TOML ({cause})", remedy) from error


def _decoded(data: bytes, path: Path) -> str:
    codec = "utf-8-sig"
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        codec = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        codec = "utf-16"
    elif 0 in data[:2]:
        codec = "utf-16-le" if data[0] else "utf-16-be"
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(path, f"line {line}: this is not UTF-8 text", "Save the file as UTF-8") from error


def _statements(text: str) -> Iterator[tuple[int, list[str], Key]]:
    """Each header or assignment: its first line's number, its lines and its whole key."""
    lines = text.split("\n")
    table: Key = ()
    last_entry: dict[Key, int] = {}
    start = 0
    while start < len(lines):
        for end in range(start + 1, start + LONGEST_STATEMENT):
            try:
                parsed: Any = tomllib.loads("\n".join(lines[start:end]))
                break
            except tomllib.TOMLDecodeError:  # it goes on in the next line
                continue
        else:
            return
        is_header = lines[start].lstrip().startswith("[")
        key = () if is_header else table
        while isinstance(parsed, dict) and len(parsed) == 1:
            ((name, parsed),) = parsed.items()
            key += (name,)
            if is_header and isinstance(parsed, list):
                last_entry[key] = last_entry.get(key, -1) + 1
            if is_header and key in last_entry:
                key += (last_entry[key],)
        if is_header:
            table = key
        if is_header or key != table:
            yield start + 1, lines[start:end], key
        start = end


def _line_within(lines: Sequence[str], key: Key, known: int) -> int:
    """In an array of several lines, the line at which the element that holds the key is complete."""
    if len(key) == known or not isinstance(wanted := key[known], int):
        return 0
    for last in range(len(lines)):
        try:
            parsed: Any = tomllib.loads("\n".join([*lines[: last + 1], "]"]))
        except tomllib.TOMLDecodeError:
            continue
        while isinstance(parsed, dict):
            (parsed,) = parsed.values()
        if len(parsed) > wanted:
            return last
    return len(lines) - 1


def _dotted(key: Key) -> str:
    """As TOML writes it, with places in arrays counted from 1."""
    words = (
        f"[{part + 1}]" if isinstance(part, int) else "." + (part if re.fullmatch(r"[\w-]+", part) else f'"{part}"')
        for part in key
    )
    return "".join(words).lstrip(".")


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from _models_in(argument)


def _key_remedy(root: type[BaseModel], key: Key) -> str:
    """The nearest key of the table; or the table where this very key belongs."""
    model, skip = root, False
    for part in key[:-1]:
        fields = {field.alias or name: field for name, field in model.model_fields.items()}
        if not skip and part in fields:
            annotation = fields[str(part)].annotation
            model, skip = next(_models_in(annotation), model), typing.get_origin(annotation) in (dict, list, tuple)
        else:
            skip = False
    word = str(key[-1])
    if len(key) > 1 and word in root.model_fields and word != "name":
        return "It belongs at the top of the file, above the first [table]"
    for name, field in root.model_fields.items():
        inner = field.annotation
        if isinstance(inner, type) and issubclass(inner, BaseModel) and word in inner.model_fields:
            return f"It belongs under [{name}]"
    return suggestion(word, [field.alias or name for name, field in model.model_fields.items()])
