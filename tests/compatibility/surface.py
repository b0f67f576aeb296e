"""What users may rely on: functions, results, flags and JSON keys. Run this file to record additions in surface.txt."""

import inspect
import json
import re
import sys
from dataclasses import fields, is_dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Literal, get_origin

from typer.main import get_command

import buildorder
from buildorder.cli import application

RECORD = Path(__file__).with_name("surface.txt")
SCHEMAS = Path(__file__).parents[2] / "schemas"
PLAIN_DATA = [
    f"buildorder.model.{name}"
    for name in ("plan", "route", "findings", "changes", "features", "batch_summary", "message")
]
PLAIN_DATA += ["buildorder.library.records", "buildorder.library.rerouting"]
"""What a result holds is public too, if it comes from one of these or from api/. Meshes and solids are not."""
MESSAGE = "#/$defs/Message"
"""It stands beside every sentence, and its keys are recorded once."""


def present():
    """Pairs of a subject and one fact about it."""
    facts = []
    for name in buildorder.__all__:
        value = getattr(buildorder, name)
        facts += _class(value, set()) if inspect.isclass(value) else _function(f"function {name}", value)
    facts += _command("buildorder", get_command(application()))
    for path in SCHEMAS.glob("*.schema.json"):
        schema = json.loads(path.read_bytes())
        facts += _keys(f"document {path.name.removesuffix('.schema.json')}", schema, schema["$defs"], ())
    return list(dict.fromkeys(facts))


def _function(subject, function):
    parameters = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    # One fact for all that are needed, so that another needed one is a change and not an addition.
    yield subject, f"needs ({', '.join(each.name for each in parameters if each.default is each.empty)})"
    for place, each in enumerate(parameters, start=1):
        if each.kind is not each.KEYWORD_ONLY:
            yield subject, f"{each.name} is argument {place}"
        if each.default is not each.empty:
            yield subject, f"{each.name}={each.default!r}"
    yield subject, f"gives {inspect.signature(function).return_annotation}"


def _class(kind, seen):
    subject = f"class {kind.__name__}"
    seen.add(kind)
    if issubclass(kind, Exception):
        yield subject, f"derives from {kind.__base__.__name__}"
    for field in fields(kind) if is_dataclass(kind) else ():
        if not field.name.startswith("_"):
            yield subject, f"{field.name}: {field.type}"
            if get_origin(alias := vars(import_module(kind.__module__)).get(field.type)) is Literal:
                yield subject, f"{field.name}: {str(alias).removeprefix('typing.')}"
            for inner in _named(field.type, kind.__module__):
                yield from () if inner in seen else _class(inner, seen)
    for name, member in inspect.getmembers(kind):
        is_constructor = name == "__init__" and not is_dataclass(kind)
        if (name.startswith("_") and not is_constructor) or name == "view_data":  # that is only for our own pages
            continue
        if isinstance(member, property | cached_property):
            getter = member.fget if isinstance(member, property) else member.func
            yield subject, f"{name}: {inspect.signature(getter).return_annotation}"
        elif inspect.isfunction(member):
            yield from ((subject, f"{name}() {fact}") for _, fact in _function(name, member))


def _named(annotation, home):
    """The public dataclasses in an annotation. Its own module may import them only for the type checker."""
    modules = [vars(import_module(name)) for name in (home, *PLAIN_DATA)]
    for word in re.findall(r"\w+", str(annotation)):
        kind = next((module[word] for module in modules if word in module), None)
        if is_dataclass(kind) and (kind.__module__ in PLAIN_DATA or kind.__module__.startswith("buildorder.api.")):
            yield kind


def _command(name, command):
    subject = f"command {name}"
    yield subject, f"needs {sum(each.required for each in command.params)}"
    for place, each in enumerate(command.params, start=1):
        is_option = each.param_type_name == "option"
        for flag in (*each.opts, *each.secondary_opts) if is_option else [f"argument {place}"]:
            values = 0 if is_option and each.is_flag else each.nargs
            default = "" if each.default is None or each.required or not values else f", by default {each.default}"
            yield subject, f"{flag} takes {'many' if values < 0 else values}{default}"
            yield from ((subject, f"{flag} {choice}") for choice in getattr(each.type, "choices", ()))
    for inner, each in getattr(command, "commands", {}).items():
        yield from _command(f"{name} {inner}", each)


def _keys(subject, schema, definitions, within):
    if (reference := schema.get("$ref")) and reference not in within:
        if reference == MESSAGE:
            subject = "document message"
        yield from _keys(subject, definitions[reference.split("/")[-1]], definitions, (*within, reference))
    for key, inner in schema.get("properties", {}).items():
        yield subject, key
        yield from _keys(f"{subject}.{key}", inner, definitions, within)
    for inner in (schema.get("items"), schema.get("additionalProperties"), *schema.get("anyOf", ())):
        if isinstance(inner, dict):
            yield from _keys(subject, inner, definitions, within)


def recorded():
    lines = (line.split(" -- ") for line in RECORD.read_text(encoding="utf-8").splitlines())
    return [(subject, fact) for subject, facts in lines for fact in facts.split("; ")]


def difference(these, those):
    return sorted(f"{subject}: {fact}" for subject, fact in _by_value(these) - _by_value(those))


def _by_value(facts):
    """One fact for each value of a Literal, so that a further value is an addition and not a change."""
    split = set()
    for subject, fact in facts:
        if literal := re.fullmatch(r"(.*Literal\[)(.*?)(\].*)", fact):
            split |= {(subject, literal[1] + value + literal[3]) for value in literal[2].split(", ")}
        else:
            split.add((subject, fact))
    return split


def record_additions():
    """What is recorded stays, so this cannot hide a removal."""
    then, now = recorded(), present()
    subjects = {}
    for subject, fact in dict.fromkeys(then + now):
        subjects.setdefault(subject, []).append(fact)
    text = "".join(f"{subject} -- {'; '.join(subjects[subject])}\n" for subject in sorted(subjects))
    RECORD.write_text(text, encoding="utf-8")
    print(f"Recorded {len(difference(now, then))} additions.")
    if gone := difference(then, now):
        sys.exit("\n  ".join(["These are gone, and must be put back:", *gone]))


if __name__ == "__main__":
    record_additions()
