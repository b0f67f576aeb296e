"""Coding schemes as data, and the code that one gives a part. See docs/library.md."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from buildorder.formats.toml.reading import read_toml
from buildorder.library.attributes import ATTRIBUTES, check_attribute
from buildorder.library.conditions import Value, code_pattern, condition
from buildorder.library.records import OPEN, Digit
from buildorder.model.errors import InputError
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


def explain(scheme: Scheme, facts: Mapping[str, Value]) -> tuple[Digit, ...]:
    """A digit is left open, and never guessed, where an attribute that could decide it is not known."""
    digits: list[Digit] = []
    for position in range(1, max(table.position for table in scheme.digits) + 1):
        tables = [table for table in scheme.digits if table.position == position]
        code = code_of(digits)
        if table := next((each for each in tables if fnmatchcase(code, _pattern(each.under))), None):
            digits.append(_digit(table, facts))
        else:
            digits.append(Digit(tables[0].name, OPEN, "not known", f"no table applies under {code}"))
    return tuple(digits)


def code_of(digits: Collection[Digit]) -> str:
    return "".join(digit.code for digit in digits)


def _digit(table: Rules, facts: Mapping[str, Value]) -> Digit:
    seen: list[str] = []
    for rule in table.values:
        tests = [_condition(text) for text in rule.when]
        verdicts = [test.holds(facts.get(test.attribute)) for test in tests]
        names = [test.attribute for test in tests]
        if False in verdicts:
            seen.append(names[verdicts.index(False)])
        elif None in verdicts:
            return Digit(table.name, OPEN, "not known", f"{names[verdicts.index(None)]} is not known")
        else:
            return Digit(table.name, rule.code, rule.means, _evidence(names or seen, facts))
    return Digit(table.name, OPEN, "no value fits", _evidence(seen, facts))


def _evidence(names: list[str], facts: Mapping[str, Value]) -> str:
    def shown(value: Value) -> str:
        return (
            ("no", "yes")[value]
            if isinstance(value, bool)
            else f"{value:g}"
            if isinstance(value, float)
            else str(value)
        )

    return ", ".join(f"{name} = {shown(facts[name])}" for name in dict.fromkeys(names))
