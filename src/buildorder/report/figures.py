"""Figures as people read them."""

from __future__ import annotations

import math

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
