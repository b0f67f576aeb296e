"""What a cell's simulation found, in the sentences that the terminal, the page and the studio share."""

from __future__ import annotations

from typing import Any

from buildorder.messages import say, say_all
from buildorder.messages.quantities import shortened
from buildorder.model.message import Message, message

MOST_NAMED = 4
LEAST_SHOWN_SECONDS = 0.05
"""Times are shown to a tenth of a second, so retries that add less are not mentioned."""
SUREST_PERCENT = 99
"""An estimate is never shown as a certainty."""


def not_simulated() -> str:
    return say(message("cell-not-simulated"))


def verdict(result: dict[str, Any]) -> str:
    done = message("cell-steps-done", done=result["steps_done"], count=result["step_count"])
    if result["complete"]:
        return say(message("cell-complete", done=done))
    findings = [done]
    if result["steps_needing_help"]:
        findings.append(message("cell-steps-helped", count=result["steps_needing_help"]))
    if result["locked"]:
        findings.append(message("cell-locked", units=shortened(result["locked"], MOST_NAMED)))
    return say(message("cell-incomplete", findings=findings))


def rows(result: dict[str, Any]) -> list[tuple[str, str]]:
    """Subjects, with a line on each."""
    steps = result["steps"]
    lines = {"plan": message("cell-plan", origin=result["origin"], count=len(result["ranked"])), "time": _time(result)}
    if tools := dict.fromkeys(step["tool"] for step in steps if step["tool"]):
        lines["tools"] = message("cell-tools", tools=tools)
    if held := sum(bool(step["held"]) for step in steps):
        lines["second_arm"] = message("cell-steps-held", count=held)
    if result["carrier_holds_all"] and (loose := sum(bool(step["unheld"] or step["loose_in_turn"]) for step in steps)):
        lines["assumed"] = message("cell-carrier-holds", count=loose)
    lines["jamming"] = message("cell-steps-risky", count=sum(map(is_risky, steps)))
    return [(say(message("cell-subject", subject=subject)), say(line)) for subject, line in lines.items()]


def _time(result: dict[str, Any]) -> Message:
    clauses = [message("cell-time-simulated", seconds=result["seconds"])]
    if result["expected_seconds"] - result["seconds"] >= LEAST_SHOWN_SECONDS:
        clauses.append(message("cell-time-with-retries", seconds=result["expected_seconds"]))
    if not all(step["done"] for step in result["steps"]):
        clauses.append(message("cell-time-by-hand"))
    return message("cell-time", clauses=clauses)


def title(step: dict[str, Any]) -> str:
    return say(message("cell-base-title" if step["base"] else "cell-step-title", step=step["number"], id=step["id"]))


def needs(step: dict[str, Any], *, holds_all: bool) -> list[str]:
    """What a person or a fixture must do for one step."""
    found = [message("cell-needs-hand", reason=step["failure"]["text"])] if step["failure"] else []
    if step["untightened"]:
        found.append(message("cell-needs-tightening"))
    if step["jogged"]:
        found.append(message("cell-needs-jogging"))
    if step["loose_in_turn"] and not holds_all:
        found.append(message("cell-needs-holding-in-turn", parts=shortened(step["loose_in_turn"], MOST_NAMED)))
    if step["unheld"] and not holds_all:
        found.append(message("cell-needs-holding", parts=shortened(step["unheld"], MOST_NAMED)))
    return list(say_all(found))


def is_risky(step: dict[str, Any]) -> bool:
    return bool(step["jamming"] and step["jamming"]["risky"])


def risk(jamming: dict[str, Any]) -> Message:
    return message(
        "cell-risk",
        chance_percent=min(100 * jamming["chance"], SUREST_PERCENT),
        clearance_mm=jamming["clearance_mm"],
        lead_in_mm=jamming["lead_in_mm"],
    )


def remarks(step: dict[str, Any]) -> list[str]:
    """What is worth knowing of a step, but needs no help."""
    found = [risk(step["jamming"])] if is_risky(step) else []
    if step["held"]:
        found.append(message("cell-second-arm-holds", parts=shortened(step["held"], MOST_NAMED)))
    if step["taken_as_rigid"]:
        found.append(message("cell-taken-as-rigid"))
    return list(say_all(found))
