"""Which findings and warnings a revision brought, and which it mended."""

from __future__ import annotations

from collections.abc import Mapping

from buildorder.model.findings import SEVERITIES, Critique, Finding
from buildorder.model.message import Message, message


def finding_changes(old: Critique, new: Critique, ids: Mapping[str, str]) -> tuple[tuple[Finding, ...], ...]:
    """The new or worsened findings, the fixed ones, and the kept ones. A part's new name makes no new finding."""
    by_parts = {(each.rule, frozenset(each.parts)): each.key for each in new.findings}
    still = {each.key for each in new.findings}

    def key_now(finding: Finding) -> str:
        parts = frozenset(ids.get(part, "") for part in finding.parts)
        return finding.key if finding.key in still else by_parts.get((finding.rule, parts), finding.key)

    before = {key_now(each): each for each in old.standing()}

    def is_new(finding: Finding) -> bool:
        earlier = before.get(finding.key)
        if earlier is None or len(finding.places) > len(earlier.places):
            return True
        return SEVERITIES.index(finding.severity) < SEVERITIES.index(earlier.severity)

    return (
        tuple(each for each in new.standing() if is_new(each)),
        tuple(each for each in old.standing() if key_now(each) not in still),
        tuple(each for each in new.standing() if not is_new(each)),
    )


def merged_warnings(old: Critique, new: Critique) -> tuple[Message, ...]:
    """A warning that both revisions have stands once. The others say whose they are."""
    before, after = old.warning_messages, new.warning_messages
    return (
        *(message("change-old-warning", warning=each) for each in before if each not in after),
        *(each if each in before else message("change-new-warning", warning=each) for each in after),
    )
