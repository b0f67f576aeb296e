"""Coding schemes as data, and the code that one gives a part."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from buildorder.formats.toml.reading import read_toml
from buildorder.library.attributes import ATTRIBUTES, check_attribute
from buildorder.library.conditions import Value, code_pattern, condition
from buildorder.library.records import OPEN, Digit
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import Message, Wording, message
from buildorder.model.table import Table

_condition, _pattern = cache(condition), cache(code_pattern)


class Rule(Table):
    """One value of a digit."""

    code: Annotated[str, Field(pattern="^[0-9A-Z]$")]
    means: str
    when: tuple[str, ...] = ()
    """Conditions that must all hold. With none, the rule takes whatever is left."""


class Rules(Table):
    """A digit's values for some parts. The first that fits is taken."""

    name: str
    position: Annotated[int, Field(ge=1, le=40)]
    under: str = ""
    """In a hierarchical scheme: the earlier digits under which this table applies, as `find` writes them."""
    values: Annotated[tuple[Rule, ...], Field(min_length=1)]


class Scheme(Table):
    """A buildorder coding scheme."""

    format: Literal[1] = 1
    name: Annotated[str, Field(min_length=1)]
    attributes: tuple[str, ...] = ()
    """Your own attributes that its conditions use, as `library add --set` gives them."""
    digits: Annotated[tuple[Rules, ...], Field(min_length=1)]


@cache
def opitz() -> Scheme:
    return read_scheme(Path(__file__).parent / "opitz.toml")


def read_scheme(path: Path) -> Scheme:
    file = read_toml(path, Scheme)
    scheme = file.validate(Scheme)
    known = {*ATTRIBUTES, *(name.casefold() for name in scheme.attributes)}
    positions = {table.position for table in scheme.digits}
    for place, table in enumerate(scheme.digits):
        key: tuple[str | int, ...] = ("digits", place, "position")
        try:
            if table.position > 1 and table.position - 1 not in positions:
                raise InputError(path, f"there is no digit {table.position - 1}", "Number the digits from 1 up")
            key = ("digits", place, "under")
            code_pattern(table.under)
            for row, rule in enumerate(table.values):
                key = ("digits", place, "values", row, "when")
                for text in rule.when:
                    check_attribute(condition(text).attribute, known)
        except InputError as error:
            raise file.error(key, error.cause, error.remedy) from error
    return scheme


@dataclass(frozen=True)
class _Verdict:
    """A digit before its sentences are made, which coding a whole library does not need."""

    name: str
    code: str
    means: Wording
    because: Wording


def code_of(scheme: Scheme, facts: Mapping[str, Value]) -> str:
    return "".join(each.code for each in _verdicts(scheme, facts))


def explain(scheme: Scheme, facts: Mapping[str, Value]) -> tuple[Digit, ...]:
    def neighbour(words: Wording) -> Message | None:
        return words if isinstance(words, Message) else None

    return tuple(
        Digit(each.name, each.code, say(each.means), say(each.because), neighbour(each.means), neighbour(each.because))
        for each in _verdicts(scheme, facts)
    )


def _verdicts(scheme: Scheme, facts: Mapping[str, Value]) -> list[_Verdict]:
    """A digit is left open, and never guessed, where an attribute that could decide it is not known."""
    found: list[_Verdict] = []
    for position in range(1, max(table.position for table in scheme.digits) + 1):
        tables = [table for table in scheme.digits if table.position == position]
        code = "".join(each.code for each in found)
        if table := next((each for each in tables if fnmatchcase(code, _pattern(each.under))), None):
            found.append(_verdict(table, facts))
        else:
            because = message("library-digit-no-table", digits=code)
            found.append(_Verdict(tables[0].name, OPEN, message("library-digit-unknown"), because))
    return found


def _verdict(table: Rules, facts: Mapping[str, Value]) -> _Verdict:
    seen: list[str] = []
    for rule in table.values:
        tests = [_condition(text) for text in rule.when]
        results = [test.holds(facts.get(test.attribute)) for test in tests]
        names = [test.attribute for test in tests]
        if False in results:
            seen.append(names[results.index(False)])
        elif None in results:
            because = message("library-attribute-unknown", attribute=names[results.index(None)])
            return _Verdict(table.name, OPEN, message("library-digit-unknown"), because)
        else:
            return _Verdict(table.name, rule.code, rule.means, _as_conditions(names or seen, facts))
    return _Verdict(table.name, OPEN, message("library-digit-no-value"), _as_conditions(seen, facts))


def _as_conditions(names: Iterable[str], facts: Mapping[str, Value]) -> str:
    """As a search would write them: "rotational = yes, bores = 2"."""

    def written(value: Value) -> str:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return f"{value:g}" if isinstance(value, float) else str(value)

    return ", ".join(f"{name} = {written(facts[name])}" for name in dict.fromkeys(names))
