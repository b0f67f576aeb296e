"""The user's own rules: conditions on the properties of parts, fasteners and features. They are data, never code."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from buildorder.critics.faults import Fault, at_least, at_most
from buildorder.critics.registry import rule_names
from buildorder.formats.review_file import ReviewFile
from buildorder.formats.toml.reading import suggestion
from buildorder.model.findings import Measure, Place
from buildorder.model.message import Message, Wording, message
from buildorder.model.review import Condition

Value = str | float | None
"""None where the property does not apply; the rule is then passed over."""
FASTENER = {"name": str, "kind": str, "size": str, "head": str, "drive": str, "diameter_mm": float, "length_mm": float}
PROPERTIES: dict[str, dict[str, type]] = {
    "product": {"name": str}
    | dict.fromkeys(("parts", "fasteners", "steps", "turn_overs", "setups", "tools", "seconds", "cost"), float),
    "part": {"name": str, "kind": str}
    | dict.fromkeys(("quantity", "length_mm", "width_mm", "height_mm", "volume_mm3"), float),
    "fastener": FASTENER,
    "screw": FASTENER
    | {"threads_into": str}
    | dict.fromkeys(("engagement_mm", "engagement_diameters", "protrusion_mm", "washers"), float),
    "feature": {"kind": str, "traits": str}
    | dict.fromkeys(("diameter_mm", "depth_mm", "width_mm", "length_mm", "radius_mm", "depth_diameters"), float),
}


@dataclass(frozen=True)
class Subject:
    """Something that a rule can be about."""

    key: str
    """What it is called in the key of a finding."""
    name: Wording
    properties: Mapping[str, Value]
    place: Place


def check_rules(review: ReviewFile) -> None:
    """Raises InputError for a rule that could never be applied as its writer meant."""
    taken: set[str] = set()
    for number, rule in enumerate(review.entries.rule):
        if not re.fullmatch(r"[^\W_]+(-[^\W_]+)*", rule.name) or rule.name != rule.name.casefold():
            remedy = 'Write small letters and digits, joined by hyphens, such as "socket-heads-only"'
            raise review.file.error(("rule", number, "name"), f"{rule.name!r} cannot stand in a key", remedy)
        if rule.name in taken | rule_names("plan", "route", "stress"):
            raise review.file.error(("rule", number, "name"), "another rule has this name", "Choose another")
        taken.add(rule.name)
        known = PROPERTIES[rule.each]
        for table, conditions in (("where", rule.where), ("require", rule.require)):
            for name, condition in conditions.items():
                key = ("rule", number, table, name)
                if name not in known:
                    raise review.file.error(key, f"a {rule.each} has no such property", suggestion(name, known))
                bounds = [each for each in (condition.min, condition.max) if each is not None]
                values = [*bounds, *(condition.one_of or ()), *condition.none_of]
                if not values:
                    raise review.file.error(key, "it asks nothing", "Give min, max, one_of or none_of")
                if not all(isinstance(value, known[name]) for value in values):
                    wanted = "text, in quotes, with no min or max" if known[name] is str else "bare numbers"
                    raise review.file.error(key, "the value is of the wrong kind", f"Give {wanted}")


def own_faults(review: ReviewFile, subjects: Callable[[str], Iterable[Subject]]) -> Iterator[Fault]:
    """`subjects` lists those of one kind."""
    for rule in review.entries.rule:
        for subject in subjects(rule.each):
            values = subject.properties
            if not all(_meets(values.get(name), condition) for name, condition in rule.where.items()):
                continue
            for name, condition in rule.require.items():
                if (value := values.get(name)) is not None and not _meets(value, condition):
                    words, measured = _breach(subject.name, name, value, condition)
                    place = replace(subject.place, measured=measured)
                    yield Fault(rule.name, rule.severity, (subject.key,), words, rule.suggestion, place)
                    break


def _meets(value: Value, condition: Condition) -> bool:
    if value is None or any(_equals(value, each) for each in condition.none_of):
        return False
    if condition.one_of is not None and not any(_equals(value, each) for each in condition.one_of):
        return False
    if isinstance(value, str):
        return True
    low, high = condition.min, condition.max
    return (low is None or value >= low - 0.005) and (high is None or value <= high + 0.005)


def _equals(value: str | float, wanted: str | float) -> bool:
    if isinstance(value, str) or isinstance(wanted, str):
        return fnmatchcase(str(value).casefold(), str(wanted).casefold().replace("[", "[[]"))
    return abs(value - wanted) <= 0.02


def _breach(subject: Wording, name: str, value: str | float, condition: Condition) -> tuple[Message, Measure | None]:
    """A quantity is called by the name of its property, which the user wrote."""
    shown = _shown(value)
    if not isinstance(value, str):
        quantity, unit = (name.removesuffix("_mm"), "mm") if name.endswith("_mm") else (name, "")
        measured = None
        if condition.min is not None and value < condition.min:
            bound, measured = "min", at_least(quantity, value, condition.min, unit)
        elif condition.max is not None and value > condition.max:
            bound, measured = "max", at_most(quantity, value, condition.max, unit)
        if measured:
            limit = measured.limit
            return message(
                "own-rule-beyond", subject=subject, property=name, value=shown, bound=bound, limit=limit
            ), measured
    if condition.one_of and not any(_equals(value, each) for each in condition.one_of):
        wanted = map(_shown, condition.one_of)
        return message("own-rule-not-among", subject=subject, property=name, value=shown, wanted=wanted), None
    return message("own-rule-forbidden", subject=subject, property=name, value=shown), None


def _shown(value: str | float) -> str | float:
    return value if isinstance(value, str) else round(value, 2)
