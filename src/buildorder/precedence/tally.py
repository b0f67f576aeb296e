"""What is known of a count, and how such knowledge multiplies and adds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, hypot, log

from buildorder.precedence.modules import product

LARGEST_EXPONENT = 700
"""A float overflows soon after e to this power."""


@dataclass(frozen=True)
class Estimate:
    """The natural logarithm of a count, which with 95% confidence is right to within `margin`."""

    ln: float
    margin: float


@dataclass(frozen=True)
class Tally:
    """Proven bounds, and perhaps an estimate."""

    lower: int
    upper: int
    methods: frozenset[str] = frozenset()
    estimate: Estimate | None = None

    @classmethod
    def exactly(cls, count: int, *methods: str) -> Tally:
        """A count that is proved."""
        return cls(count, count, frozenset(methods))

    @property
    def is_exact(self) -> bool:
        """Whether the bounds meet."""
        return self.lower == self.upper

    @property
    def best_estimate(self) -> Estimate | None:
        """The estimate; for an exact count above zero, that count."""
        if self.is_exact:
            return Estimate(log(self.lower), 0.0) if self.lower else None
        return self.estimate

    @property
    def ln_range(self) -> tuple[float, ...] | None:
        """The best estimate's low end, middle and high end, each within the proven bounds."""
        if not (estimate := self.best_estimate):
            return None
        least, most = log(max(self.lower, 1)), log(self.upper)
        return tuple(min(max(estimate.ln + side * estimate.margin, least), most) for side in (-1, 0, 1))


def multiplied(tallies: Sequence[Tally]) -> Tally:
    """The product. Estimates must be independent."""
    lower = product([tally.lower for tally in tallies])
    upper = lower if all(tally.is_exact for tally in tallies) else product([tally.upper for tally in tallies])
    estimates = [estimate for tally in tallies if (estimate := tally.best_estimate)]
    estimate = Estimate(sum(each.ln for each in estimates), hypot(*(each.margin for each in estimates)))
    return Tally(lower, upper, _methods(tallies), estimate if len(estimates) == len(tallies) else None)


def added(tallies: Sequence[Tally]) -> Tally:
    """The sum."""
    terms = [tally for tally in tallies if tally.upper]
    estimates = [estimate for tally in terms if (estimate := tally.best_estimate)]
    estimate = None
    if terms and len(estimates) == len(terms):
        largest = max(each.ln for each in estimates)
        shares = [exp(each.ln - largest) for each in estimates]
        margin = sum(share * each.margin for share, each in zip(shares, estimates, strict=True)) / sum(shares)
        estimate = Estimate(largest + log(sum(shares)), margin)
    return Tally(sum(each.lower for each in terms), sum(each.upper for each in terms), _methods(tallies), estimate)


def _methods(tallies: Sequence[Tally]) -> frozenset[str]:
    return frozenset().union(*(tally.methods for tally in tallies))


def share_of_first(first: Tally, second: Tally) -> tuple[float | None, float, float, str] | None:
    """The first count's share of their sum, its ends, and their basis: `exact`, `estimate` or `bounds`.

    None if the sum is zero. With only bounds, the share itself is None.
    """
    if not first.upper and not second.upper:
        return None
    low = first.lower / (first.lower + second.upper) if second.upper else 1.0
    high = first.upper / (first.upper + second.lower) if first.upper else 0.0
    if (first.is_exact and second.is_exact) or not first.upper or not second.upper:
        return low, low, low, "exact"
    if first.ln_range is None or second.ln_range is None:
        return None, low, high, "bounds"
    odds = first.ln_range[1] - second.ln_range[1]
    margin = sum(ends[2] - ends[0] for ends in (first.ln_range, second.ln_range)) / 2
    low, value, high = (1 / (1 + exp(min(-odds - side * margin, LARGEST_EXPONENT))) for side in (-1, 0, 1))
    return value, low, high, "estimate"
