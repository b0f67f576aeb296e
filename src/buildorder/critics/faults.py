"""From single faults to findings: like ones grouped, under a key that outlives a revision."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from buildorder.formats.review_file import ReviewFile
from buildorder.model.findings import SEVERITIES, Finding, Measure, Place, Severity
from buildorder.model.review import Overrule

MOST_NAMED = 4


@dataclass(frozen=True)
class Fault:
    """What a rule says of one place. Faults of one rule and subject become one finding."""

    rule: str
    severity: Severity
    subject: tuple[str, ...]
    """Names that the next revision will still have: no ids, face numbers or measured values."""
    message: str
    suggestion: str
    place: Place
    saves_seconds: float | None = None
    saves_money: float | None = None

    @property
    def key(self) -> str:
        return "/".join([self.rule, *map(_slug, self.subject)])


def at_least(quantity: str, value: float, limit: float, unit: str = "mm") -> Measure:
    return Measure(quantity, rounded(value), rounded(limit), unit, "at least")


def at_most(quantity: str, value: float, limit: float, unit: str = "mm") -> Measure:
    return Measure(quantity, rounded(value), rounded(limit), unit, "at most")


def rounded(value: float) -> float:
    """To a hundredth; a tolerance, which may be less, to two figures."""
    return round(float(value), 2) + 0.0 if abs(value) >= 0.1 else round(float(f"{value:.2g}"), 4) + 0.0


def mm(value: float) -> str:
    """A measured length in words, no finer than a mesh can tell."""
    return f"{round(float(value), 1 if abs(value) >= 0.95 else 2) + 0.0:g} mm"


def listed(names: Iterable[str]) -> str:
    """As in "a, b and c". Each name stands once, and a long list is cut short."""
    words = list(dict.fromkeys(names))
    if len(words) > MOST_NAMED:
        words[MOST_NAMED - 1 :] = [f"{len(words) - MOST_NAMED + 1} others"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def grouped(faults: Iterable[Fault]) -> list[Finding]:
    """One finding for each key, in the words of its worst fault."""
    groups: dict[str, list[Fault]] = defaultdict(list)
    for fault in faults:
        groups[fault.key].append(fault)
    findings = []
    for key, alike in groups.items():
        worst, *_ = alike = sorted(alike, key=_mildness)
        places = tuple(dict.fromkeys(fault.place for fault in alike))
        seconds, money = _total(f.saves_seconds for f in alike), _total(f.saves_money for f in alike)
        findings.append(
            Finding(key, worst.rule, worst.severity, worst.message, worst.suggestion, places, seconds, money)
        )
    return findings


def overruled(
    findings: Sequence[Finding], review: ReviewFile, not_run: Collection[str] = ()
) -> tuple[tuple[Finding, ...], list[str]]:
    """The findings in their final order, with the user's reasons; and a warning for each overrule that meets none."""
    entries = review.entries.overrule
    judged = [
        replace(finding, overruled=next((each.reason for each in entries if covers(each, finding)), None))
        for finding in findings
    ]
    judged.sort(key=lambda each: (each.overruled is not None, SEVERITIES.index(each.severity), each.key))
    warnings = [
        f"{review.place('overrule', number)}: {each.finding!r} meets no finding. If that is mended, remove the entry."
        for number, each in enumerate(entries)
        if not any(covers(each, finding) for finding in findings) and each.finding.partition("/")[0] not in not_run
    ]
    return tuple(judged), warnings


def covers(overrule: Overrule, finding: Finding) -> bool:
    pattern = unicodedata.normalize("NFKC", overrule.finding).strip().casefold()
    return pattern == finding.rule or fnmatchcase(finding.key, pattern)


def _slug(name: str) -> str:
    return re.sub(r"[^\w.]+", "-", unicodedata.normalize("NFKC", name).casefold()).strip("-_.") or "part"


def _mildness(fault: Fault) -> tuple[int, float]:
    measured = fault.place.measured
    return SEVERITIES.index(fault.severity), -abs(measured.value - measured.limit) if measured else 0.0


def _total(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return round(sum(known), 2) if known and sum(known) >= 0.005 else None
