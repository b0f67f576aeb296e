"""Figures as people read them."""

from __future__ import annotations

import math
from collections.abc import Iterable

from buildorder.model.plan import OrderCount

LONGEST_COUNT = 12
"""Digits. A longer count is rounded."""


def order_count(orders: OrderCount) -> str:
    """As in "1,440 (exact)" or "between 2.1e14 and 3.0e17 (proved), about 8.5e15 (estimated)"."""
    if orders.count is not None:
        return f"{_count(orders.count)} ({'exact' if len(orders.count) <= LONGEST_COUNT else 'counted exactly'})"
    text = f"between {_count(orders.lower)} and {_count(orders.upper)} (proved)"
    if orders.ln_estimate is None:
        return text
    exponent, fraction = divmod(orders.ln_estimate / math.log(10), 1)
    return f"{text}, about {10**fraction:.1f}e{exponent:.0f} (estimated)"


def _count(digits: str) -> str:
    return f"{int(digits):,}" if len(digits) <= LONGEST_COUNT else f"{digits[0]}.{digits[1:3]}e{len(digits) - 1}"


def size_text(sides: Iterable[float]) -> str:
    """As in "120 × 80 × 4.5 mm"."""
    return " × ".join(millimetres(side) for side in sides) + "\u00a0mm"


def millimetres(length: float) -> str:
    return f"{length:.0f}" if length >= 100 else f"{round(length, 1 if length >= 1 else 2):g}"


def duration(seconds: float) -> str:
    """As in "8 s", "4 min 5 s" or "1 h 20 min"."""
    whole = max(round(seconds), 1) if seconds > 0 else 0
    if whole >= 3600:
        counts, units = divmod(round(whole / 60), 60), ("h", "min")
    else:
        counts, units = divmod(whole, 60), ("min", "s")
    return " ".join(f"{count}\u00a0{unit}" for count, unit in zip(counts, units, strict=True) if count) or "0\u00a0s"
