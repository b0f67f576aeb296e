"""What a cell's simulation found, in words that the terminal and the page share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

NOT_SIMULATED = (
    "the carrier's clamp and nest, and its own motion, which is only timed; how magazines are filled, and how "
    "finished work and subassemblies leave the carrier; the forces of pressing and tightening"
)
MOST_NAMED = 3


def verdict(result: dict[str, Any]) -> str:
    done = f"{result['steps_done']} of {result['step_count']} steps have a grasp and a path"
    if result["complete"]:
        return f"assembled in full: {done}"
    locked = f"; the plan leaves {names(result['locked'])} locked" if result["locked"] else ""
    helped = _steps(result["steps_needing_help"], "; a person or a fixture must help in {}")
    return f"NOT in full: {done}{helped}{locked}"


def rows(result: dict[str, Any]) -> list[tuple[str, str]]:
    """Subjects, with a line on each."""
    steps = result["steps"]
    time = f"{result['seconds']:,.1f} s, simulated"
    if result["expected_seconds"] - result["seconds"] >= 0.05:
        time += f"; {result['expected_seconds']:,.1f} s with the retries that are expected"
    if not all(step["done"] for step in steps):
        time += "; steps by hand take the shop's rough time"
    risky = sum(bool(step["jamming"] and step["jamming"]["risky"]) for step in steps)
    loose = sum(bool(step["unheld"] or step["loose_in_turn"]) for step in steps)
    found = [
        ("Plan", result["origin"] + (f" (best of {len(result['ranked'])} simulated)" if result["ranked"][1:] else "")),
        ("Time", time),
        ("Tools", ", ".join(dict.fromkeys(step["tool"] for step in steps if step["tool"]))),
        ("Second arm", _steps(sum(bool(step["held"]) for step in steps), "holds a part at the end of {}")),
        (
            "Assumed",
            _steps(loose * result["carrier_holds_all"], "the carrier holds what would fall, which {} would need"),
        ),
        (
            "Jamming",
            _steps(risky, "a check and a retry are added to {} (estimated)") or "no step is at risk (estimated)",
        ),
    ]
    return [(subject, text) for subject, text in found if text]


def title(step: dict[str, Any]) -> str:
    return (
        f"base for step {step['step'] + 1}, {step['id']}" if step["base"] else f"step {step['step'] + 1}, {step['id']}"
    )


def needs(step: dict[str, Any], *, holds_all: bool) -> list[str]:
    """What a person or a fixture must do for one step."""
    found = [f"by hand, as {step['failure']['text']}"] if step["failure"] else []
    if step["untightened"]:
        found.append("placed but not tightened, as no driver or socket has room")
    if step["jogged"]:
        found.append("the arm finds no way back to where it waits")
    if step["loose_in_turn"] and not holds_all:
        found.append(f"{names(step['loose_in_turn'])} would come loose as the work is turned")
    if step["unheld"] and not holds_all:
        found.append(f"{names(step['unheld'])} would not stay put, and no arm can hold it")
    return found


def risk(step: dict[str, Any]) -> str:
    """Empty unless the step is likely enough to jam."""
    jamming = step["jamming"]
    if not (jamming and jamming["risky"]):
        return ""
    fit = f"{jamming['clearance_mm']:.2f} mm of clearance, {jamming['lead_in_mm']:.2f} mm of lead-in"
    return f"{min(jamming['chance'], 0.99):.0%} chance of jamming ({fit})"


def remarks(step: dict[str, Any]) -> list[str]:
    """What is worth knowing of a step, but needs no help."""
    found = [risk(step), f"the second arm holds {names(step['held'])}" if step["held"] else ""]
    found.append("flexible, and taken to keep its modelled shape" if step["taken_as_rigid"] else "")
    return [text for text in found if text]


def names(parts: Sequence[str]) -> str:
    more = len(parts) - MOST_NAMED
    return ", ".join(parts[:MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


def _steps(count: int, sentence: str) -> str:
    return sentence.format(f"{count} step{'s' * (count > 1)}") if count else ""
