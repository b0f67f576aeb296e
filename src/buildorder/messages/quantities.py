"""Lengths, times, money, counts and lists as people read them. Each is a message, to say or to put in another."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import MAX_EMAX, MAX_PREC, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal

from buildorder.model.message import Message, Single, message
from buildorder.model.plan import OrderCount

MINUTE, HOUR = 60, 3600
"""In seconds."""
LEAST_ROUNDED_COUNT = 10**15
"""Nobody reads more digits than this has, so from here a count is written as 1.23e45."""


def length(length_mm: float) -> Message:
    """A measured length, no finer than a mesh can tell: "12.5 mm" or "0.25 mm"."""
    return message("quantity-length", length_mm=_measured(length_mm))


def size(sides_mm: Iterable[float]) -> Message:
    """A box, as in "120 × 80 × 4.5 mm". From 100 mm a side is rounded to a millimetre."""
    rounded = (round(side) if side >= 100 else _measured(side) for side in sides_mm)
    return message("quantity-size", sides=[message("quantity-side", side_mm=side) for side in rounded])


def _measured(length_mm: float) -> float:
    return round(float(length_mm), 1 if abs(length_mm) >= 1 else 2)


def duration(seconds: float) -> Message:
    """As a clock shows it: "8 s", "4 min 5 s" or "1 h 20 min". Any time at all is a second or more."""
    whole = max(round(seconds), 1) if seconds > 0 else 0
    if whole >= HOUR:
        hours, minutes = divmod(round(whole / MINUTE), HOUR // MINUTE)
        return message("quantity-hours-minutes", hours=hours, minutes=minutes)
    minutes, rest = divmod(whole, MINUTE)
    if minutes:
        return message("quantity-minutes-seconds", minutes=minutes, seconds=rest)
    return message("quantity-seconds", seconds=rest)


def decimal_duration(seconds: float) -> Message:
    """In one unit, as a route sheet gives it: "53.5 s", "12.4 min" or "3.25 h"."""
    if seconds < 5 * MINUTE:
        return message("quantity-decimal-seconds", seconds=seconds)
    if seconds < 2 * HOUR:
        return message("quantity-decimal-minutes", minutes=seconds / MINUTE)
    return message("quantity-decimal-hours", hours=seconds / HOUR)


def money(amount: float, currency: str) -> Message:
    """As in "1,204.50 EUR"."""
    return message("quantity-money", amount=amount, currency=currency)


def significant(value: float, digits: int = 3) -> Message:
    """A number to so many digits: "12,300", "1.23" or "0.000123", and "1.23e-7" where it is tiny."""
    rounded = Context(digits).create_decimal(repr(float(value))).normalize()
    if rounded and rounded.adjusted() < -4:
        mantissa = float(rounded.scaleb(-rounded.adjusted()))
        return message("quantity-tiny", mantissa=mantissa, exponent=rounded.adjusted())
    return message("quantity-number", value=float(rounded))


def count(number: int | Decimal, rounding: str = ROUND_HALF_EVEN) -> Message:
    """A count of any size: "1,440" or "1.23e45"."""
    if number < LEAST_ROUNDED_COUNT:
        return message("quantity-number", value=round(number))
    rounded = Context(3, rounding, Emax=10**9).create_decimal(
        number if isinstance(number, Decimal) else decimal_of(number)
    )
    mantissa, _, exponent = f"{rounded:.2e}".partition("e")
    return message("quantity-huge", mantissa=float(mantissa), exponent=int(exponent))


def decimal_of(number: int) -> Decimal:
    """Exactly. By halves, as Decimal's own time grows with the square of the length."""
    if (half := number.bit_length() // 2) < 4096:
        return Decimal(number)
    exact = Context(MAX_PREC, Emax=MAX_EMAX)
    return exact.fma(decimal_of(number >> half), exact.power(2, half), decimal_of(number & (1 << half) - 1))


def count_range(lower: int | Decimal, upper: int | Decimal) -> Message:
    """Bounds on a count, rounded outwards: "2.10e16 to 3.00e17"."""
    if lower == upper:
        return count(lower)
    return message("quantity-range", lower=count(lower, ROUND_FLOOR), upper=count(upper, ROUND_CEILING))


def order_count(orders: OrderCount) -> Message:
    """As in "1,440 (exact)" or "2.10e16 to 3.00e17 (proved), about 8.50e16 (estimated)"."""
    if orders.count is not None:
        exact = Decimal(orders.count)
        return message("quantity-orders-exact", count=count(exact), rounded=exact >= LEAST_ROUNDED_COUNT)
    bounds = count_range(Decimal(orders.lower), Decimal(orders.upper))
    if orders.ln_estimate is None:
        return message("quantity-orders-bounded", bounds=bounds)
    return message("quantity-orders-estimated", bounds=bounds, estimate=count(Decimal(orders.ln_estimate).exp()))


def shortened(entries: Iterable[Single], most: int) -> tuple[Single, ...]:
    """The entries of a list, each once. Of more than `most`, the last says "3 others"."""
    distinct = tuple(dict.fromkeys(entries))
    if len(distinct) <= most:
        return distinct
    return *distinct[: most - 1], message("quantity-others", count=len(distinct) - most + 1)


def listed(entries: Iterable[Single]) -> Message:
    """As in "a, b and c", for a list that stands alone. Within a message, any sequence reads so."""
    return message("list-and", entries=entries)
