"""Reading a review file."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from buildorder.formats.toml.reading import Key, TomlFile, read_toml
from buildorder.model.errors import InputError
from buildorder.model.review import Review

ARRAYS = ("overrule", "load", "permanent", "part", "rule")


@dataclass(frozen=True)
class _PartFile(TomlFile):
    """One [[part]] of the review file, read as if it were a side file."""

    number: int = 0

    def error(self, key: Key, cause: str, remedy: str) -> InputError:
        return super().error(("part", self.number, *key), cause, remedy)


@dataclass(frozen=True)
class ReviewFile:
    """The entries, and where each stands. By default there are none."""

    entries: Review = field(default_factory=Review)
    file: TomlFile = field(default_factory=lambda: TomlFile(Path("review"), "", {}))

    def part_file(self, number: int) -> TomlFile:
        """A [[part]] as the file of a side file, whose errors name its lines."""
        return _PartFile(self.file.path, self.file.text, self.file.data, number)


def read_review(path: Path) -> ReviewFile:
    """Raises InputError at the first mistake."""
    file = read_toml(path, Review)
    data = dict(file.data)
    for key in ARRAYS:
        if isinstance(entries := data.get(key), dict | list):
            data[key] = [_in_full(entry) for entry in ([entries] if isinstance(entries, dict) else entries)]
    review = file.validate(Review, data)
    for number, load in enumerate(review.load):
        if not load.tension_n and not load.shear_n:
            raise file.error(("load", number), "it states no force", "Give tension_n, shear_n or both")
    for number, part in enumerate(review.part):
        for place, callout in enumerate(part.callouts):
            if callout.limits_mm and callout.limits_mm[0] >= callout.limits_mm[1]:
                where = ("part", number, "callouts", place, "limits_mm")
                raise file.error(where, "the lower deviation is not below the upper", "Write [lower, upper]")
    return ReviewFile(review, file)


def _in_full(entry: Any) -> Any:
    """Spell out the short forms: one name for a list, a grade as a number, and bare values for `one_of`."""
    if not isinstance(entry, dict):
        return entry
    full = dict(entry)
    if isinstance(full.get("parts"), str):
        full["parts"] = [full["parts"]]
    if isinstance(full.get("grade"), float):
        full["grade"] = str(full["grade"])
    for key in ("where", "require"):
        if isinstance(full.get(key), dict):
            full[key] = {name: _condition(value) for name, value in full[key].items()}
    return full


def _condition(value: Any) -> Any:
    table = value if isinstance(value, dict) else {"one_of": value}
    return {key: [each] if key.endswith("_of") and not isinstance(each, list) else each for key, each in table.items()}
