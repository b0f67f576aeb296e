"""A cut route and its workholding, in the sentences that the terminal and the page share."""

from __future__ import annotations

from typing import Any

from buildorder.messages.quantities import significant
from buildorder.model.message import Message, message

FORCE_DIGITS = 2
"""Forces are rough estimates."""


def verdict(document: dict[str, Any]) -> Message:
    return message("removal-verdict", count=len(document["faults"]))


def volumes(document: dict[str, Any]) -> Message:
    removed, wanted = (document["stock_mm3"] - document[key] for key in ("result_mm3", "part_mm3"))
    if (share := document["difference"]) is None:
        return message("removal-volumes", removed_mm3=removed, wanted_mm3=wanted)
    return message("removal-volumes-compared", removed_mm3=removed, wanted_mm3=wanted, percent=100 * share)


def holding(entry: dict[str, Any]) -> Message:
    fixture = entry["fixture"] or message("fixture-none")
    if entry["not_checked"]:
        return message("fixture-not-checked", fixture=fixture, reason=entry["not_checked"])
    if not entry["position"]:
        return message("fixture-no-position", fixture=fixture)
    if not entry["cutting_n"]:
        return message("fixture-force-unknown", fixture=fixture, position=entry["position"])
    forces = {key: significant(entry[key], FORCE_DIGITS) for key in ("clamping_n", "most_n", "cutting_n")}
    return message("fixture-clamped", fixture=fixture, position=entry["position"], **forces)
