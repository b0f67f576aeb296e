"""A stress result in words, for the terminal and the page alike."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

FIGURES = {
    "youngs_modulus_mpa": "modulus {:,g} MPa",
    "poisson_ratio": "Poisson's ratio {:g}",
    "yield_mpa": "yield strength {:,g} MPa",
}


def figure(value: float) -> str:
    """To three digits, with no exponent unless it is tiny."""
    return f"{float(f'{value:.3g}'):,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def verdict(document: dict[str, Any]) -> str:
    factor = document["safety_factor"]
    return f"safety factor {figure(factor)}" + (": the part YIELDS" if factor < 1 else " against yielding")


def rows(document: dict[str, Any]) -> list[tuple[str, str]]:
    """Each subject with what is to be said of it."""
    peak, deflection, material, case = (document[key] for key in ("peak", "deflection", "material", "case"))
    figures = [
        text.format(material[key]) + " (typical)" * (key in material["typical"]) for key, text in FIGURES.items()
    ]
    loads = [_load(each) for each in case["loads"]]
    loads += [f"its own weight at {_triple(case['gravity_g'])} g"] if "gravity_g" in case else []
    mesh = document["mesh"]
    return [
        ("Peak stress", f"{figure(peak['von_mises_mpa'])} MPa (von Mises) {_place(peak)}"),
        ("Deflection", f"{figure(deflection['mm'])} mm {_place(deflection)}"),
        ("Accuracy", _accuracy(peak, deflection)),
        ("Material", f"{material['name']}: {', '.join(figures)}"),
        ("Supports", "; ".join(f"{_faces(each['faces'])} {each['kind']}" for each in case["supports"])),
        ("Loads", "; ".join(loads)),
        ("Reaction", f"{_triple(document['reaction_n'], 1e-4)} N"),
        ("Mesh", f"{mesh['elements']:,} quadratic tetrahedra, {mesh['unknowns']:,} unknowns"),
    ]


def _accuracy(peak: dict[str, Any], deflection: dict[str, Any]) -> str:
    if peak["change_on_refining"] is None:
        text = "Not checked on a finer mesh."
    else:
        text = (
            f"A finer mesh changed the peak by {peak['change_on_refining']:+.1%} "
            f"and the deflection by {deflection['change_on_refining']:+.1%}."
        )
        if not peak["settled"] and not peak["singular"]:
            text += " The peak has not settled: give a smaller --size."
    if peak["singular"]:
        text += f" The peak lies {peak['singular']}, where it grows with every finer mesh: judge by the stress nearby."
    return text


def _load(load: dict[str, Any]) -> str:
    parts = [f"{_triple(load[key])} {unit}" for key, unit in (("force_n", "N"), ("moment_nm", "N m")) if key in load]
    parts += [f"{load['pressure_mpa']:g} MPa"] if "pressure_mpa" in load else []
    return f"{' and '.join(parts)} on {_faces(load['faces'])}"


def _place(entry: dict[str, Any]) -> str:
    where = f"on {_faces(entry['faces'])}" if entry["faces"] else "inside the part"
    return f"at ({', '.join(f'{round(each, 2) + 0.0:g}' for each in entry['at_mm'])}), {where}"


def _faces(faces: Sequence[int]) -> str:
    return ("face " if len(faces) == 1 else "faces ") + ", ".join(map(str, faces))


def _triple(values: Sequence[float], noise: float = 0.0) -> str:
    """Parts below `noise` times the largest are rounding, and shown as zero."""
    least = noise * max(1e-2, *map(abs, values))
    return "(" + ", ".join(f"{each:.5g}" if abs(each) > least else "0" for each in values) + ")"
