"""Screw threads."""

from __future__ import annotations

import re

PITCHES_MM = {1.6: 0.35, 2: 0.4, 2.5: 0.45, 3: 0.5, 4: 0.7, 5: 0.8, 6: 1, 8: 1.25, 10: 1.5, 12: 1.75}
PITCHES_MM |= {14: 2, 16: 2, 20: 2.5, 24: 3, 30: 3.5, 36: 4, 42: 4.5, 48: 5}


def thread_sizes(name: str) -> tuple[float, float] | None:
    """The diameter and pitch of "M6" or "M8x1"; None if no coarse thread has that size."""
    diameter, *fine = map(float, re.split("[x×]", name[1:]))
    pitch = fine[0] if fine else PITCHES_MM.get(diameter)
    return (diameter, pitch) if pitch and pitch < diameter / 2 else None


def tap_drill(diameter: float, pitch: float) -> float:
    """The diameter less the pitch, as drills are made."""
    return {(8, 1.25): 6.8, (12, 1.75): 10.2}.get((diameter, pitch), round(diameter - pitch, 2))  # type: ignore[arg-type]


def thread_name(diameter: float, pitch: float) -> str:
    return f"M{diameter:g}" if PITCHES_MM.get(diameter) == pitch else f"M{diameter:g}x{pitch:g}"


def nearest_thread(diameter: float, pitch: float) -> tuple[float, float]:
    """The metric thread that a modelled one stands for; its own sizes if there is none."""
    size = min(PITCHES_MM, key=lambda each: abs(each - diameter))
    if abs(size - diameter) > 0.35 * pitch:
        return round(diameter, 2), round(pitch, 2)
    return size, PITCHES_MM[size] if abs(PITCHES_MM[size] - pitch) < 0.04 * pitch else round(pitch, 2)
