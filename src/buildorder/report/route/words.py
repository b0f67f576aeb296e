"""A route's figures as people read them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # the library's searches print times too, and must start quickly
    from buildorder.model.features import Feature
    from buildorder.model.plan import Vector
    from buildorder.model.route import CarriedEdit, Cut, Difference


def duration(seconds: float) -> str:
    """As in "53.5 s", "12.4 min" and "3.25 h"."""
    if seconds < 300:
        return f"{seconds:.1f} s".replace(".0 ", " ")
    return f"{seconds / 60:.1f} min" if seconds < 7200 else f"{seconds / 3600:,.2f} h"


def speed_text(cut: Cut | None) -> str:
    if cut and cut.rpm:
        return f"{cut.rpm:,.0f} rpm"
    return f"{cut.speed_m_per_min:,.0f} m/min" if cut and cut.speed_m_per_min else ""


def feed_text(cut: Cut | None) -> str:
    if not cut or not cut.feed_mm_per_min or (cut.speed_m_per_min and not cut.rpm):
        return ""
    return f"{cut.feed_mm_per_min:,.0f} mm/min"


def sizes_text(sizes: Mapping[str, float]) -> str:
    return ", ".join(f"{name.replace('_', ' ')} {round(size, 2):g}" for name, size in sizes.items() if size)


def direction_text(direction: Vector) -> str:
    for axis, part in zip("XYZ", direction, strict=True):
        if abs(part) > 0.999998:
            return ("+" if part > 0 else "-") + axis
    return "(" + ", ".join(f"{round(part, 2) + 0.0:g}" for part in direction) + ")"


def directions_text(feature: Feature) -> str:
    if not feature.directions:
        return "" if feature.kind == "bend" else "nowhere"
    return (" and " if feature.together else " ").join(map(direction_text, feature.directions))


def faces_text(faces: Sequence[int], most: int = 8) -> str:
    return " ".join(map(str, faces[:most])) + f" and {len(faces) - most} more" * (len(faces) > most)


def edit_text(edit: CarriedEdit) -> str:
    return f"Edit {'kept' if edit.carried else 'NOT kept'}: {edit.edit}" + f" ({edit.note})" * bool(edit.note)


def difference_text(difference: Difference) -> str:
    """As a patch marks it: "+ 50 Tap M6", "- (60) Ream Ø8", "~ 70 Drill Ø5 (was Drill Ø4)"."""
    if difference.kind == "removed":
        return f"- ({difference.earlier_number}) {difference.was}"
    now = f"{difference.number or ''} {difference.now}".lstrip()
    return f"+ {now}" if difference.kind == "added" else f"~ {now} (was {difference.was})"
