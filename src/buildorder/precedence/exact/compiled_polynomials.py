"""Polynomials as arrays of remainders, for large integrals. Importing this loads Numba."""

from __future__ import annotations

import weakref
from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np

from buildorder.precedence.exact import kernels, residues
from buildorder.precedence.exact.elimination import Limit
from buildorder.precedence.exact.kernels import KEY_WORDS, Words
from buildorder.precedence.quota import Quota, TablesFullError

BATCH = 1 << 16
"""Products of terms between two looks at the quota."""
BATCH_PRICE, TERM_PRICE, PRIME_PRICE = 2e-5, 2e-8, 6e-9
"""The work of calling the compiled code, of one product of terms, and what is added to that for each prime."""


@cache
def load() -> None:
    """Load the code."""
    algebra = CompiledAlgebra(1, 1, 1, Quota())
    algebra.sum_of_integrals(0, [(algebra.one(), Limit(None, False))] * 2)


class CompiledAlgebra:
    """Each polynomial is an array as `kernels` describes it."""

    def __init__(self, size: int, width: int, upper: int, quota: Quota) -> None:
        bits = size.bit_length()
        self.offsets = [64 * word + bits * place for word in range(KEY_WORDS) for place in range(64 // bits)]
        if width > len(self.offsets):
            raise TablesFullError
        self.mask = np.uint64((1 << bits) - 1)
        self.size, self.quota = size, quota
        self.primes = residues.primes_for(upper)
        self.moduli = kernels.moduli(self.primes, size)
        self.unit = np.array([[0] * KEY_WORDS + list(self.moduli[:, 2])], np.uint64)
        self.held_bytes = 0
        self.price = TERM_PRICE + PRIME_PRICE * len(self.primes)

    def one(self) -> Words:
        return self.unit

    def sum_of_products(self, pairs: Iterable[tuple[Words, Words]]) -> Words:
        terms, slots, used = self.unit[:0], np.empty(0, np.int32), 0
        for left, right in _batches(pairs):
            needed = used + len(left) * len(right)
            work = BATCH_PRICE + self.price * len(left) * len(right)
            self.quota.spend(work, self.held_bytes + 2 * needed * terms.itemsize * terms.shape[1] + 2 * slots.nbytes)
            if needed > len(terms):
                slots = np.empty(4 << needed.bit_length(), np.int32)
                terms, earlier = np.empty((len(slots) // 2, terms.shape[1]), np.uint64), terms[:used]
                terms[:used] = earlier
                del earlier
                kernels.fill_slots(terms, used, KEY_WORDS, slots)
            used = kernels.add_products(left, right, self.moduli, terms, used, slots)
        total = terms[:used][terms[:used, KEY_WORDS:].any(axis=1)]  # many terms cancel
        self.held_bytes += total.nbytes
        weakref.finalize(total, self._release, total.nbytes)
        return total

    def sum_of_integrals(self, slot: int, terms: Iterable[tuple[Words, Limit]]) -> Words:
        def integrals() -> Iterator[tuple[Words, Words]]:
            for polynomial, limit in terms:
                heir = -1 if limit.slot is None else self.offsets[limit.slot]
                for start in range(0, len(polynomial), BATCH):
                    rows = polynomial[start : start + BATCH]
                    arguments = self.offsets[slot], heir, self.mask, limit.is_lower, self.moduli
                    yield self.unit, kernels.integrated(rows, *arguments)

        return self.sum_of_products(integrals())

    def orders(self, constant: Words) -> int:
        held = map(int, constant[:, KEY_WORDS:].sum(axis=0))
        return residues.count_from_volume(list(map(kernels.remainder, held, self.primes)), self.primes, self.size)

    def _release(self, size: int) -> None:
        self.held_bytes -= size


def _batches(pairs: Iterable[tuple[Words, Words]]) -> Iterator[tuple[Words, Words]]:
    """Cut products into square blocks. A block's terms mostly fall on the same rows, which stay in the cache."""
    for pair in pairs:
        shorter, longer = sorted(pair, key=len)
        rows = min(max(len(shorter), 1), 256)
        for start in range(0, len(longer), BATCH // rows):
            for first in range(0, len(shorter), rows):
                yield shorter[first : first + rows], longer[start : start + BATCH // rows]
