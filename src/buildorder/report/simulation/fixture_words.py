"""Nests, workholding and a cut route in words, for the terminal and the pages alike."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from buildorder.fabrication.processes.setups import direction_name


def removal_verdict(document: dict[str, Any]) -> str:
    count = len(document["faults"])
    return f"{count} fault{'s' * (count > 1)} found" if count else "the route makes the part, as far as was checked"


def volumes(document: dict[str, Any]) -> str:
    stock, part, result = (document[f"{key}_mm3"] for key in ("stock", "part", "result"))
    text = f"The tools remove {stock - result:,.1f} mm³ of the {stock - part:,.1f} that should go."
    if document["difference"] is None:
        return text
    return (
        f"{text} What is left over and what is cut too deep come to an estimated {document['difference']:.2%} of "
        "that, with the error of the meshes."
    )


def holding(entry: dict[str, Any]) -> str:
    if entry["not_checked"]:
        return f"{entry['fixture'] or 'no fixture'}: not checked, as {entry['not_checked']}"
    if not entry["position"]:
        return f"{entry['fixture']}: no position found"
    text = f"{entry['fixture']}: {entry['position']}"
    if not entry["cutting_n"]:
        return f"{text}; no cutting force is known"
    return (
        f"{text}; clamp with {_rough(entry['clamping_n'])} N (at most {_rough(entry['most_n'])}) "
        f"against a cut of about {_rough(entry['cutting_n'])} N"
    )


def _rough(newtons: float) -> str:
    return f"{float(f'{newtons:.2g}'):,.0f}"


def nest_use(entry: dict[str, Any]) -> str:
    others = len(entry["base"]) - 1
    base = entry["base_name"] + f" and {others} more" * bool(others)
    return f"{_steps(entry['steps'])}: {base}, {direction_name(np.array(entry['up']))} up"


def nest_remarks(entry: dict[str, Any]) -> list[str]:
    remarks = []
    if entry["play_mm"] is None:
        remarks.append("It does NOT locate the base, which can slide out sideways: hold or clamp it.")
    if not entry["seated"]:
        remarks.append("It does NOT bear the base all round its middle, so that may tip: hold or clamp it.")
    if entry["turns"] and entry["play_mm"] is not None:
        remarks.append("The base can turn in it.")
    if entry["openings"]:
        remarks.append(f"It is kept open for what comes from the side or below in {_steps(entry['openings'])}.")
    if entry["lifted"]:
        remarks.append(f"Lift the work out for {_steps(entry['lifted'])}: the nest stands in the way.")
    if entry["pieces"] > 1:
        remarks.append(f"The openings cut it into {entry['pieces']} pieces, which must be fixed to the bench.")
    return remarks


def _steps(steps: Sequence[int]) -> str:
    """Counted from 1, in runs."""
    starts = [step + 1 for step in steps if step - 1 not in steps]
    ends = [step + 1 for step in steps if step + 1 not in steps]
    runs = [str(start) if start == end else f"{start}–{end}" for start, end in zip(starts, ends, strict=True)]
    return f"join{'s' * (len(steps) > 1)} {', '.join(runs)}"
