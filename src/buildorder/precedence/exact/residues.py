"""Long integers as their remainders by word-sized primes, so that compiled loops never overflow."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from math import factorial, prod

_WITNESSES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37)
"""With these, the Miller-Rabin test makes no mistake below 2**64."""
_PRIMES: list[int] = []


def primes_for(upper: int) -> list[int]:
    """Primes just under 2**62, enough that their remainders tell apart all numbers up to this one."""
    needed = upper.bit_length() // 61 + 1
    known = list(_PRIMES)
    candidates = count(known[-1] - 2 if known else 2**62 - 1, -2)
    while len(known) < needed:
        known.append(next(filter(_is_prime, candidates)))
    _PRIMES[:] = known
    return known[:needed]


def count_from_volume(volumes: Sequence[int], primes: Sequence[int], size: int) -> int:
    """The number of orders, from the remainders of the share of all permutations that they make up."""
    modulus = prod(primes)
    volume = sum(v * (rest := modulus // p) * pow(rest, -1, p) for v, p in zip(volumes, primes, strict=True))
    return volume * factorial(size) % modulus


def _is_prime(odd: int) -> bool:
    twos = ((odd - 1) & (1 - odd)).bit_length() - 1
    for witness in _WITNESSES:
        power = pow(witness, odd >> twos, odd)
        if power != 1 and all(pow(power, 1 << squarings, odd) != odd - 1 for squarings in range(twos)):
            return False
    return True
