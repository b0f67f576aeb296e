"""Reading TOML that users write, with errors that give the line, the key and the nearest valid key."""

from __future__ import annotations

import json
import re
import tomllib
import typing
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from types import UnionType
from typing import Any, NamedTuple, TypeVar

from pydantic import BaseModel, ValidationError

from buildorder.formats.tables.times import parse_seconds
from buildorder.formats.text import read_text
from buildorder.formats.toml.lines import Key, KeyLines
from buildorder.formats.toml.spelling import close_names
from buildorder.model.errors import InputError, other_format
from buildorder.runtime.limits import NESTING

Model = TypeVar("Model", bound=BaseModel)
_KEY_AND_DOT = r"""(?:(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+)"""
FORMAT = 1  # of every kind of TOML file
LARGEST_INTEGER = 2**63 - 1  # as TOML has it


def suggestion(word: str, known: Iterable[str]) -> str:
    """A remedy for a name that is not among the known ones."""
    if not (close := close_names(word, known, 12)):
        return "None is defined: add it, or remove this"
    nearest, *others = close
    return f"The nearest valid one is {nearest!r}" + (f"; others are {', '.join(sorted(others))}" if others else "")


@dataclass(frozen=True)
class TomlFile:
    """A parsed file that can still say where each key stands."""

    path: Path
    text: str
    data: dict[str, Any]

    def validate(self, model: type[Model], data: Mapping[str, Any] | None = None) -> Model:
        """The file's data, or data that was made from it, as the model. Raises InputError at the first mistake."""
        given = _in_usual_form(model, self.data if data is None else data)
        try:
            # As JSON, strictness refuses true or "3" for a number, yet takes arrays for tuples.
            return model.model_validate_json(json.dumps(given, default=str), strict=True)
        except ValidationError as error:
            # A misspelt key is also a missing one, and the spelling is the mistake.
            mistake = min(error.errors(), key=lambda each: (each["type"] == "missing", self.line(each["loc"]) or 0))
            raise self._explained(model, mistake) from error

    def error(self, key: Key, cause: str, remedy: str) -> InputError:
        """An error about a key, with its line."""
        line = self.line(key)
        where = [each for each in (f"line {line}" if line else "", _dotted(key) if key else "") if each]
        return InputError(self.path, ": ".join([*where, cause]), remedy)

    def line(self, key: Key) -> int | None:
        """Where the key stands, or else the nearest table that should hold it."""
        return self._lines.find(key)

    @cached_property
    def _lines(self) -> KeyLines:
        return KeyLines(self.text)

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


def read_toml(path: Path, model: type[BaseModel] | None = None) -> TomlFile:
    """Parse a file, however it was saved. With a model, `data` has its keys' own letter case, and times as seconds."""
    text = read_text(path, may_be_empty=True)
    if re.search(rf"(?m)^[ \t\[]*+{_KEY_AND_DOT}{{{min(NESTING.most, 10**6)}}}", text):  # slow to parse
        raise NESTING.error(path)
    try:
        data = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).partition(" (at ")
        number = int(found[1]) if (found := re.match(r"line (\d+)", place)) else len(text.rstrip().split("\n"))
        line = text.split("\n")[number - 1].strip()
        remedy = 'Write key = value, with text in straight quotes ("..."), a point for decimals, and each key once'
        if number == text.count("\n", 0, len(text) - len(text.lstrip())) + 1 and not re.search(r"[=\[]", line):
            remedy = "Begin a title or a comment with #"
        elif re.search(r"(?i)seconds\s*=\s*\d[\d.]*+\s*[:a-z]", line):
            remedy = 'Give seconds, or put the time in quotes, as in "1:30" or "2 min"'
        raise InputError(path, f"line {number}: {line[:60]!r} is not valid TOML ({cause})", remedy) from error
    except RecursionError:
        raise NESTING.error(path) from None
    except ValueError as error:
        raise InputError(path, "a number has thousands of digits", "Correct it") from error
    file = TomlFile(path, text, data)
    _check_sizes(file)
    for key, version in data.items():
        if key.lower() == "format" and (refusal := other_format(version, FORMAT)):
            raise InputError(path, *refusal)
    return TomlFile(path, text, _in_usual_form(model, data)) if model else file


def _check_sizes(file: TomlFile) -> None:
    deepest = NESTING.most
    waiting: list[tuple[Key, Any]] = [((), file.data)]
    too_large = None
    while waiting:
        key, value = waiting.pop()
        if len(key) > deepest:
            raise NESTING.error(file.path)
        if isinstance(value, dict | list):
            waiting += [((*key, at), each) for at, each in (value.items() if type(value) is dict else enumerate(value))]
        elif isinstance(value, int) and abs(value) > LARGEST_INTEGER:
            too_large = key
    if too_large:
        raise file.error(too_large, "this number is too large", "Correct the value")


class _Field(NamedTuple):
    name: str
    model: type[BaseModel] | None
    """Of the tables that it holds."""
    is_catalogue: bool
    """Whether the user names those tables."""
    keywords: dict[str, str]
    """The words that it may hold, by their lower case."""


@cache
def _fields(model: type[BaseModel]) -> dict[str, _Field]:
    """By their names in lower case."""
    fields = {}
    for own, field in model.model_fields.items():
        kinds = map(typing.get_origin, (field.annotation, *typing.get_args(field.annotation)))
        name = field.alias or own
        fields[name.lower()] = _Field(
            name,
            next(_models_in(field.annotation), None),
            dict in kinds,
            {word.lower(): word for word in _keywords_in(field.annotation)},
        )
    return fields


def _in_usual_form(model: type[BaseModel], value: Any) -> Any:
    """A table or a list of them, with keys and keywords in the model's case, and times such as "1:30" as seconds."""
    if isinstance(value, list):
        return [_in_usual_form(model, each) for each in value]
    if not isinstance(value, dict):
        return value
    usual = {}
    for key, each in value.items():
        if field := _fields(model).get(key.lower()):
            key = key if field.name in value or field.name in usual else field.name  # a second spelling is a mistake
            if field.model and field.is_catalogue and isinstance(each, dict):
                each = {name: _in_usual_form(field.model, entry) for name, entry in each.items()}
            elif field.model:
                each = _in_usual_form(field.model, each)
            elif isinstance(each, str) and field.keywords:
                each = each if each in field.keywords.values() else field.keywords.get(each.lower(), each)
            elif isinstance(each, str) and field.name.split("_")[-1] == "seconds":
                with suppress(ValueError):  # the check of types explains it
                    each = parse_seconds(each, None)
        usual[key] = each
    return usual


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


def _keywords_in(annotation: Any) -> Iterator[str]:
    """Only where nothing but a keyword will do, since a user's own text keeps its case."""
    kinds = typing.get_args(annotation) if typing.get_origin(annotation) in (typing.Union, UnionType) else [annotation]
    for kind in kinds if str not in kinds else ():
        if typing.get_origin(kind) is typing.Literal:
            yield from (each for each in typing.get_args(kind) if isinstance(each, str))


def _key_remedy(root: type[BaseModel], key: Key) -> str:
    """The nearest key of the table; or the table where this very key belongs."""
    model, skip = root, False
    for part in key[:-1]:
        if not skip and (known := _fields(model).get(str(part).lower())):
            model, skip = known.model or model, known.is_catalogue
        else:
            skip = False
    word = str(key[-1])
    if len(key) > 1 and word in root.model_fields and word != "name":
        return "It belongs at the top of the file, above the first [table]"
    for name, field in root.model_fields.items():
        inner = field.annotation
        if isinstance(inner, type) and issubclass(inner, BaseModel) and word in inner.model_fields:
            return f"It belongs under [{name}]"
    return suggestion(word, [field.name for field in _fields(model).values()])
