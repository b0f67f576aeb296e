"""A stress result, in the sentences that the terminal, the page and the studio share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from buildorder.messages import say
from buildorder.messages.quantities import significant
from buildorder.model.message import Message, message

FIGURES = ("youngs_modulus_mpa", "poisson_ratio", "yield_mpa")
GIVEN_DIGITS = 5
"""Of figures that the user may have given, which are to be recognised."""
REACTION_NOISE, LEAST_REACTION_N = 1e-4, 1e-6
"""A part of the reaction that is below this share of the largest, or below this force, is the solver's rounding."""


def verdict(document: dict[str, Any]) -> str:
    factor = document["safety_factor"]
    return say(message("stress-yields" if factor < 1 else "stress-holds", factor=significant(factor)))


def rows(document: dict[str, Any]) -> list[tuple[str, str]]:
    """Each subject with what is to be said of it."""
    peak, deflection, case, mesh = (document[key] for key in ("peak", "deflection", "case", "mesh"))
    supports = [message("stress-support", faces=_faces(each["faces"]), kind=each["kind"]) for each in case["supports"]]
    loads = [_load(each) for each in case["loads"]]
    if "gravity_g" in case:
        loads.append(message("stress-own-weight", gravity_g=_vector(case["gravity_g"])))
    lines = {
        "peak": message("stress-peak", stress_mpa=significant(peak["von_mises_mpa"]), place=_place(peak)),
        "deflection": message("stress-deflection", length_mm=significant(deflection["mm"]), place=_place(deflection)),
        "accuracy": message("stress-sentences", sentences=_accuracy(peak, deflection)),
        "material": _material(document["material"]),
        "supports": message("stress-entries", entries=supports),
        "loads": message("stress-entries", entries=loads),
        "reaction": message("stress-force", force_n=_reaction(document["reaction_n"])),
        "mesh": message("stress-mesh", elements=mesh["elements"], unknowns=mesh["unknowns"]),
    }
    return [(say(message("stress-subject", subject=subject)), say(line)) for subject, line in lines.items()]


def _accuracy(peak: dict[str, Any], deflection: dict[str, Any]) -> list[Message]:
    if peak["change_on_refining"] is None:
        sentences = [message("stress-not-refined")]
    else:
        sentences = [message("stress-refined", peak=_change(peak), deflection=_change(deflection))]
        if not peak["settled"] and not peak["singular"]:
            sentences.append(message("stress-not-settled"))
    if peak["singular"]:
        sentences.append(message("stress-singular", place=peak["singular"]))
    return sentences


def _change(extreme: dict[str, Any]) -> Message:
    share = extreme["change_on_refining"]
    return message("stress-fall" if share < 0 else "stress-rise", percent=100 * abs(share))


def _material(material: dict[str, Any]) -> Message:
    figures = []
    for key in FIGURES:
        figure = message("stress-figure", figure=key, value=material[key])
        figures.append(message("stress-typical", figure=figure) if key in material["typical"] else figure)
    return message("stress-material", name=material["name"], figures=figures)


def _load(load: dict[str, Any]) -> Message:
    sizes = []
    if "force_n" in load:
        sizes.append(message("stress-force", force_n=_vector(load["force_n"])))
    if "moment_nm" in load:
        sizes.append(message("stress-moment", moment_nm=_vector(load["moment_nm"])))
    if "pressure_mpa" in load:
        sizes.append(message("stress-pressure", pressure_mpa=significant(load["pressure_mpa"], GIVEN_DIGITS)))
    return message("stress-load", sizes=sizes, faces=_faces(load["faces"]))


def _place(extreme: dict[str, Any]) -> Message:
    point = _vector([round(each, 2) for each in extreme["at_mm"]], digits=6)
    if not extreme["faces"]:
        return message("stress-place-inside", point_mm=point)
    return message("stress-place-on", point_mm=point, faces=_faces(extreme["faces"]))


def _faces(numbers: Sequence[int]) -> Message:
    return message("stress-faces", names=map(str, numbers))


def _reaction(force_n: Sequence[float]) -> Message:
    least = max(REACTION_NOISE * max(map(abs, force_n)), LEAST_REACTION_N)
    return _vector([each if abs(each) > least else 0.0 for each in force_n])


def _vector(values: Sequence[float], digits: int = GIVEN_DIGITS) -> Message:
    x, y, z = (float(f"{each:.{digits}g}") for each in values)
    return message("stress-vector", x=x, y=y, z=z)
