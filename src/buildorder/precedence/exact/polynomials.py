"""Polynomials as Python dictionaries, for integrals too small to be worth loading the compiler."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from math import factorial, prod
from typing import TypeAlias

from buildorder.precedence.exact.elimination import Limit
from buildorder.precedence.exact.residues import primes_for
from buildorder.precedence.quota import Quota

Terms: TypeAlias = dict[int, int]
"""From exponents, packed side by side in one integer, to the coefficient."""
TERM_PRICE, PRIME_PRICE = 3e-7, 5e-8
"""The work of one product of terms, and what is added for each prime of the modulus."""


class PlainAlgebra:
    """Coefficients are fractions, held as remainders by a product of large primes that exceeds the count."""

    def __init__(self, size: int, upper: int, quota: Quota) -> None:
        self.size, self.quota = size, quota
        self.bits = size.bit_length()
        primes = primes_for(upper)
        self.modulus, self.price = prod(primes), TERM_PRICE + PRIME_PRICE * len(primes)
        self.inverses = [pow(exponent + 1, -1, self.modulus) for exponent in range(size)]

    def one(self) -> Terms:
        return {0: 1}

    def sum_of_products(self, pairs: Iterable[tuple[Terms, Terms]]) -> Terms:
        total: Terms = defaultdict(int)
        for left, right in pairs:
            shorter, longer = sorted((left, right), key=len)
            for exponents, coefficient in shorter.items():
                self.quota.spend(self.price * len(longer), len(total) * (200 + self.modulus.bit_length()))
                for more, factor in longer.items():
                    total[exponents + more] += coefficient * factor
        return self._reduced(total)

    def sum_of_integrals(self, slot: int, terms: Iterable[tuple[Terms, Limit]]) -> Terms:
        total: Terms = defaultdict(int)
        shift, mask = slot * self.bits, (1 << self.bits) - 1
        for polynomial, limit in terms:
            self.quota.spend(self.price * len(polynomial))
            heir = 0 if limit.slot is None else 1 << limit.slot * self.bits
            sign = -1 if limit.is_lower else 1
            for exponents, coefficient in polynomial.items():
                power = exponents >> shift & mask
                total[exponents - (power << shift) + (power + 1) * heir] += sign * coefficient * self.inverses[power]
        return self._reduced(total)

    def orders(self, constant: Terms) -> int:
        return constant.get(0, 0) * factorial(self.size) % self.modulus

    def _reduced(self, terms: Terms) -> Terms:
        return {exponents: rest for exponents, coefficient in terms.items() if (rest := coefficient % self.modulus)}
