"""Write the tables of options in the manual, from the command line's own definitions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from enum import Enum
from pathlib import Path
from typing import Any, NamedTuple

from typer.main import get_command

from buildorder.cli import application

PAGE = Path(__file__).parents[1] / "docs" / "reference" / "commands.md"
MARK = "<!-- scripts/options.py writes the rest of this page. -->\n"


class Option(NamedTuple):
    """Equal options of several commands are described once. Their defaults may differ."""

    flag: str
    usage: str
    help: str


def commands(group: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, command in sorted(group.commands.items()):
        if hasattr(command, "commands"):
            yield from commands(command, f"{prefix}{name} ")
        else:
            yield prefix + name, command


def options(command: Any) -> dict[Option, str]:
    """Each option, with its default if that is worth showing."""
    found = {}
    for each in command.params:
        if each.param_type_name == "option":
            value = "" if each.is_flag else each.metavar or "/".join(each.type.choices)
            usage = f"{', '.join([*each.opts, *each.secondary_opts])} {value}".strip()
            found[Option(each.opts[0], usage, each.help)] = "" if each.is_flag else shown(each.default)
    return found


def shown(default: object) -> str:
    match default:
        case None:
            return ""
        case Enum():
            return str(default.value)
        case float():
            return f"{default:g}"
    return str(default)


def table(rows: dict[Option, str]) -> str:
    lines = ["| Option | Meaning |", "|---|---|"]
    for option, default in rows.items():
        meaning = f"{option.help} Default: {default}." if default else option.help
        lines.append(f"| `{option.usage}` | {meaning} |")
    return "\n".join(lines)


def section(name: str, command: Any, shared: set[Option]) -> Iterator[str]:
    arguments = [each.metavar for each in command.params if each.param_type_name == "argument"]
    found = options(command)
    common = [f"`{option.flag} {default}".strip() + "`" for option, default in found.items() if option in shared]
    yield f"### {' '.join([name, *arguments])}"
    yield f"{command.help}\nShared options: {', '.join(common)}."
    if own := {option: default for option, default in found.items() if option not in shared}:
        yield table(own)


def shared_options(uses: Counter[Option]) -> set[Option]:
    """A flag can mean several things. Only its commonest meaning is shared, so that the flag alone names it."""
    commonest: dict[str, Option] = {}
    for option, count in uses.most_common():
        if count > 1:
            commonest.setdefault(option.flag, option)
    return set(commonest.values())


def current_page() -> str:
    """The page as it should be: its written part, then the tables."""
    listed = dict(commands(get_command(application())))
    shared = shared_options(Counter(option for command in listed.values() for option in options(command)))
    blocks = [
        "Several commands share these options. Each command below lists those that it takes, with its defaults.",
        table(dict.fromkeys(sorted(shared), "")),
        *(block for name, command in listed.items() for block in section(name, command, shared)),
    ]
    written = PAGE.read_text(encoding="utf-8").partition(MARK)[0]
    return written + MARK + "\n" + "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8")
