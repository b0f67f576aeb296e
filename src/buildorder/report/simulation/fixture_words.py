"""Nests, workholding and a cut route in words, for the terminal and the pages alike."""

from __future__ import annotations

from typing import Any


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
