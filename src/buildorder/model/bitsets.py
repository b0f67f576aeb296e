"""Sets of parts or tasks as Python integers, whose bit i stands for member i."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

FEW = 8
"""Each step of arithmetic copies the whole number, so more members than this are found sooner in its digits."""


def members(bits: int) -> Iterator[int]:
    """The indices in a bit set, rising."""
    if bits.bit_count() > FEW:
        digits = bin(bits)[:1:-1]
        index = digits.find("1")
        while index >= 0:
            yield index
            index = digits.find("1", index + 1)
        return
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def bit_set(indices: Iterable[int]) -> int:
    """The bit set of some indices."""
    bits = 0
    for index in indices:
        bits |= 1 << index
    return bits


def flood(start: int, near: Callable[[int], int], among: int, wanted: int = -1) -> int:
    """All of `among` that steps of `near` lead to from `start`. It stops early once it has all of `wanted`."""
    reached = fresh = start
    while fresh and wanted & ~reached:
        fresh = near(fresh) & among & ~reached
        reached |= fresh
    return reached


def union(sets: Iterable[int]) -> int:
    """Of bit sets that may overlap."""
    total = 0
    for each in sets:
        total |= each
    return total


def components(among: int, near: Callable[[int], int]) -> list[int]:
    """The sets into which `among` falls, within each of which steps of `near` lead everywhere."""
    found = []
    while among:
        found.append(flood(among & -among, near, among))
        among &= ~found[-1]
    return found
