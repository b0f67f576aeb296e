"""From single faults to findings: like ones grouped, under a key that outlives a revision."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from typing import Literal

from buildorder.critics.registry import Need, rule_names
from buildorder.formats.review_file import ReviewFile
from buildorder.messages import say, say_all
from buildorder.messages.quantities import shortened
from buildorder.model.findings import SEVERITIES, Critique, Efficiency, Finding, Measure, Place, Severity
from buildorder.model.message import Message, Single, Wording, message, verbatim
from buildorder.model.review import Overrule
from buildorder.model.shop import Shop

MOST_NAMED = 4
"""A longer list of names in a sentence is cut short."""


@dataclass(frozen=True)
class Fault:
    """What a rule says of one place. Faults of one rule and subject become one finding."""

    rule: str
    severity: Severity
    subject: tuple[str, ...]
    """Names that the next revision will still have: no ids, face numbers, measured values or catalogue's words."""
    message: Wording
    suggestion: Wording
    place: Place
    saves_seconds: float | None = None
    saves_money: float | None = None

    @property
    def key(self) -> str:
        return "/".join([self.rule, *map(_slug, self.subject)])


def at_least(quantity: Wording, value: float, limit: float, unit: str = "mm") -> Measure:
    return Measure(say(quantity), rounded(value), rounded(limit), unit, "at least", verbatim(quantity))


def at_most(quantity: Wording, value: float, limit: float, unit: str = "mm") -> Measure:
    return Measure(say(quantity), rounded(value), rounded(limit), unit, "at most", verbatim(quantity))


def equal_to(quantity: Wording, value: float, wanted: float, unit: str = "mm") -> Measure:
    """The caller rounds, as only it knows how near is equal."""
    return Measure(say(quantity), value, wanted, unit, "equal to", verbatim(quantity))


def rounded(value: float) -> float:
    """To a hundredth; a tolerance, which may be less, to two figures."""
    return round(float(value), 2) + 0.0 if abs(value) >= 0.1 else round(float(f"{value:.2g}"), 4) + 0.0


def few(names: Iterable[Single]) -> tuple[Single, ...]:
    """For a list in a finding: each name once, and the last of many as "3 others"."""
    return shortened(names, MOST_NAMED)


def review_place(review: ReviewFile, array: str, number: int) -> Message:
    """Where an entry stands in the review file."""
    return message("review-place", file=review.file.path.name, line=review.file.line((array, number)) or 1)


def critique_of(
    name: str,
    kind: Literal["assembly", "part"],
    shop: Shop,
    faults: Iterable[Fault],
    review: ReviewFile,
    *,
    not_run: Sequence[Need] = (),
    not_checked: Iterable[Wording] = (),
    warnings: Iterable[Wording] = (),
    efficiency: Efficiency | None = None,
) -> Critique:
    """The result, with its sentences. An overrule of a critic that was `not_run` is not called stale."""
    entries = review.entries.overrule
    findings = [
        replace(finding, overruled=next((each.reason for each in entries if covers(each, finding)), None))
        for finding in grouped(faults)
    ]
    findings.sort(key=lambda each: (each.overruled is not None, SEVERITIES.index(each.severity), each.key))
    stale = [
        message("review-stale-overrule", place=review_place(review, "overrule", number), key=each.finding)
        for number, each in enumerate(entries)
        if not any(covers(each, finding) for finding in findings)
        and each.finding.partition("/")[0] not in rule_names(*not_run)
    ]
    unchecked, doubts = (tuple(dict.fromkeys(map(verbatim, each))) for each in (not_checked, (*warnings, *stale)))
    texts = say_all(unchecked), say_all(doubts)
    return Critique(name, kind, shop.name, shop.rates.currency, tuple(findings), efficiency, *texts, unchecked, doubts)


def grouped(faults: Iterable[Fault]) -> list[Finding]:
    """One finding for each key, in the words of its worst fault."""
    groups: dict[str, list[Fault]] = defaultdict(list)
    for fault in faults:
        groups[fault.key].append(fault)
    return [_finding(sorted(alike, key=_mildness)) for alike in groups.values()]


def covers(overrule: Overrule, finding: Finding) -> bool:
    pattern = unicodedata.normalize("NFKC", overrule.finding).strip().casefold()
    return pattern == finding.rule or fnmatchcase(finding.key, pattern)


def _finding(alike: Sequence[Fault]) -> Finding:
    worst = alike[0]
    return Finding(
        worst.key,
        worst.rule,
        worst.severity,
        say(worst.message),
        say(worst.suggestion),
        tuple(dict.fromkeys(fault.place for fault in alike)),
        _total(fault.saves_seconds for fault in alike),
        _total(fault.saves_money for fault in alike),
        message_message=verbatim(worst.message),
        suggestion_message=verbatim(worst.suggestion),
    )


def _slug(name: str) -> str:
    return re.sub(r"[^\w.]+", "-", unicodedata.normalize("NFKC", name).casefold()).strip("-_.") or "part"


def _mildness(fault: Fault) -> tuple[int, float]:
    measured = fault.place.measured
    return SEVERITIES.index(fault.severity), -abs(measured.value - measured.limit) if measured else 0.0


def _total(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return round(sum(known), 2) if known and sum(known) >= 0.005 else None
