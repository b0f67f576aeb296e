"""Reading a constraints file."""

from __future__ import annotations

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from buildorder.formats import side_files
from buildorder.formats.toml.reading import Key, TomlFile, read_toml, suggestion
from buildorder.messages.render import catalogue
from buildorder.model.constraints import AXES, Constraints
from buildorder.model.message import Message, message

LISTS = ("first", "then", "parts", "after", "leave_out", "split", "build", "to", "hide")
"""Keys that take one name or several."""
FIGURES = ("quantity", "revision")
"""Keys whose text may be written as a number."""
ARRAYS = (
    "before", "unit", "subassembly", "direction", "operation", "order", "fastener", "note", "wording", "role",
    "attachment", "implied", "label", "page", "text", "supply",
)  # fmt: skip


@dataclass(frozen=True)
class ConstraintsFile:
    """The rules, and where each stands."""

    rules: Constraints
    file: TomlFile

    def place(self, key: Key) -> Message:
        """As in "lamp.constraints.toml, line 12"."""
        return message("rule-place", file=self.file.path.name, line=str(self.file.line(key) or 1))


def constraints_for(model: Path, given: str | PathLike[str] | None) -> ConstraintsFile | None:
    """The file that is named, or else the one beside the model, if there is one."""
    return read_constraints(path) if (path := side_files.found(model, "constraints", given)) else None


def read_constraints(path: Path) -> ConstraintsFile:
    """Raises InputError at the first mistake."""
    file = read_toml(path, Constraints)
    data = _listed(file.data)
    for key in ARRAYS:
        entries = data.get(key, [])
        if isinstance(entries, dict | list):
            data[key] = [_listed(entry) for entry in ([entries] if isinstance(entries, dict) else entries)]
    for number, entry in enumerate(data["direction"] if isinstance(data["direction"], list) else ()):
        if isinstance(entry, dict) and "from" in entry:
            entry["from"] = _vector(entry["from"], file, ("direction", number, "from"))
    if "manual" in data:
        data["manual"] = _listed(data["manual"])
    if "upright" in data:
        data["upright"] = _vector(data["upright"], file, ("upright",))
    rules = file.validate(Constraints, data)
    for number, screws in enumerate(rules.implied):
        if screws.use and screws.refuse:
            raise file.error(("implied", number, "use"), "these screws are refused too", "Keep `use` or `refuse`")
    named: list[tuple[Key, str]] = [(("wording", n, "code"), own.code) for n, own in enumerate(rules.wording)]
    for place, code in (*named, *((("manual", "hide"), code) for code in rules.manual.hide)):
        if code not in (codes := catalogue().entries):
            raise file.error(place, f"no sentence has the code {code!r}", suggestion(code, codes))
    return ConstraintsFile(rules, file)


def _listed(table: Any) -> Any:
    if not isinstance(table, dict):
        return table
    table = {
        key: str(value) if key in FIGURES and type(value) in (int, float) else value for key, value in table.items()
    }
    return {key: [value] if key in LISTS and isinstance(value, str) else value for key, value in table.items()}


def _vector(value: Any, file: TomlFile, key: Key) -> Any:
    if isinstance(value, str):
        word = value.replace(" ", "").replace("\u2212", "-").lower()
        word = word if word.startswith(("+", "-")) else f"+{word}"
        if word not in AXES:
            raise file.error(key, f"{value!r} is not a direction", f"{suggestion(word, AXES)}. Or write [x, y, z]")
        return AXES[word]
    if isinstance(value, list) and not any(value):
        raise file.error(key, "this direction has no length", 'Write one such as "+z" or [0, 1, 1]')
    return value
