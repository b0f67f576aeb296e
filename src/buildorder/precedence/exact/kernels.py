"""The compiled loops of the exact methods. Importing this loads Numba.

A set of tasks is a row of uint64 words. A remainder x is held as x * 2**64 mod p (Montgomery's form), so that
products need no division. A `Modulus` row holds p, 1/p mod 2**64, and then 1/k in that form for k = 1, 2, ...
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir  # type: ignore[import-untyped]
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from buildorder.model.compiled import kernel

Words: TypeAlias = NDArray[np.uint64]
Ids: TypeAlias = NDArray[np.int32]

ZERO, ONE = np.uint64(0), np.uint64(1)
GOLDEN = np.uint64(0x9E3779B97F4A7C15)
KEY_WORDS = 2
"""A polynomial is an array with a row for each term: this many words of exponents, then a remainder for each prime."""


def moduli(primes: Sequence[int], largest_divisor: int) -> Words:
    """A `Modulus` row for each prime."""
    rows = []
    for prime in primes:
        inverses = [0, (1 << 64) % prime]
        for k in range(2, largest_divisor + 1):
            inverses.append(-(prime // k) * inverses[prime % k] % prime)
        rows.append([prime, pow(prime, -1, 1 << 64), *inverses[1:]])
    return np.array(rows, np.uint64)


def remainder(held: int, prime: int) -> int:
    """Leave Montgomery's form."""
    return held * pow(1 << 64, -1, prime) % prime


@intrinsic
def _high_product(_: Any, a: Any, b: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        wide = ir.IntType(128)
        product = builder.mul(*(builder.zext(argument, wide) for argument in arguments))
        return builder.trunc(builder.lshr(product, wide(64)), ir.IntType(64))

    return types.uint64(types.uint64, types.uint64), emit


@intrinsic
def _bit_count(_: Any, word: Any) -> Any:
    return types.int64(types.uint64), lambda context, builder, signature, arguments: builder.ctpop(arguments[0])


@kernel
def _times(a: np.uint64, b: np.uint64, prime: np.uint64, inverse: np.uint64) -> np.uint64:
    difference = _high_product(a, b) - _high_product(a * b * inverse, prime)
    return min(difference, difference + prime)  # a negative one has wrapped round


@kernel
def _plus(a: np.uint64, b: np.uint64, prime: np.uint64) -> np.uint64:
    return min(a + b, a + b - prime)


@kernel
def _mixed(mix: np.uint64, word: np.uint64) -> np.uint64:
    return _high_product(mix ^ word, GOLDEN) ^ (mix ^ word) * GOLDEN


@kernel
def fill_slots(keys: Words, used: int, words: int, slots: Ids) -> None:
    """Make a hash table of the first words of the rows in use. Its length is a power of two; -1 is an empty slot."""
    last = len(slots) - 1
    for slot in range(len(slots)):
        slots[slot] = -1
    for row in range(used):
        mix = ZERO
        for w in range(words):
            mix = _mixed(mix, keys[row, w])
        slot = np.int64(mix) & last
        while slots[slot] >= 0:
            slot = (slot + 1) & last
        slots[slot] = row


@kernel
def branch(
    width: tuple[int, ...],
    closures: Words,
    may_split: NDArray[np.bool_],
    waiting: Ids,
    states: Words,
    first: int,
    stop: int,
    parts: Words,
    ends_move: NDArray[np.bool_],
    part_counts: Ids,
) -> tuple[int, int]:
    """Take each task that can come first out of each state, and list the connected parts that remain.

    The first rows of `closures` hold a task and all after it. For each or-rule, a further row holds its tasks and
    all after them, and `waiting` names the task that it holds back. Parts of one task are left out.
    Returns the state before which `parts` might have overflowed, and the number of parts.
    """
    words = len(width) if len(width) < 3 else states.shape[1]  # known to the compiler for up to 128 tasks
    tasks = len(may_split)
    rest, unseen, part = np.empty(words, np.uint64), np.empty(words, np.uint64), np.empty(words, np.uint64)
    untried, held = np.empty(words, np.uint64), np.empty(words, np.uint64)
    pieces = np.empty(len(closures), np.int64)
    filled = 0
    for state in range(first, stop):
        begun = filled
        for w in range(words):
            untried[w], held[w] = states[state, w], ZERO
        for rule in range(len(waiting)):
            done = ZERO
            for w in range(words):
                done |= closures[tasks + rule, w] & ~states[state, w]
            if not done:
                held[waiting[rule] >> 6] |= ONE << np.uint64(waiting[rule] & 63)
        for word in range(words):
            while untried[word]:
                if filled + tasks > len(parts):
                    return state, begun
                bit = untried[word] & (~untried[word] + ONE)
                task = 64 * word + _bit_count(bit - ONE)
                for w in range(words):
                    untried[w] &= ~closures[task, w]
                    rest[w] = states[state, w]
                if held[word] & bit:
                    continue
                rest[word] ^= bit
                count, before = 0, filled
                if may_split[task]:
                    # What remains is the union of these pieces: the closures of its first tasks and of open rules.
                    for w in range(words):
                        unseen[w] = rest[w]
                    for at in range(words):
                        while unseen[at]:
                            pieces[count] = 64 * at + _bit_count(~unseen[at] & (unseen[at] - ONE))
                            for w in range(words):
                                unseen[w] &= ~closures[pieces[count], w]
                            count += 1
                    for row in range(tasks, len(closures)):
                        done = ZERO
                        for w in range(words):
                            done |= closures[row, w] & ~rest[w]
                        pieces[count] = row
                        count += done == ZERO
                while count:
                    for w in range(words):
                        part[w] = closures[pieces[0], w]
                    apart = count + 1
                    while 0 < count < apart:
                        apart, count = count, 0
                        for place in range(apart):
                            piece, common = pieces[place], ZERO
                            for w in range(words):
                                common |= closures[piece, w] & part[w]
                            joins = ~ZERO if common else ZERO
                            for w in range(words):
                                part[w] |= closures[piece, w] & joins
                            pieces[count] = piece
                            count += common == ZERO
                    size = 0
                    for w in range(words):
                        parts[filled, w] = part[w]
                        size += _bit_count(part[w])
                    ends_move[filled] = False
                    filled += size > 1
                if filled == before:  # the rest is in one part, or else in parts of one task: the empty state
                    for w in range(words):
                        parts[filled, w] = ZERO if may_split[task] else rest[w]
                    filled += 1
                ends_move[filled - 1] = True
        part_counts[state] = filled - begun
    return stop, filled


@kernel
def register(
    width: tuple[int, ...],
    parts: Words,
    ends_move: NDArray[np.bool_],
    states: Words,
    sizes: Ids,
    used: int,
    slots: Ids,
    moves: Ids,
) -> int:
    """Find or add each part's state, and put its number in `moves`, complemented where it ends a move."""
    words = len(width) if len(width) < 3 else states.shape[1]
    last = len(slots) - 1
    for row in range(len(moves)):
        mix = ZERO
        for w in range(words):
            mix = _mixed(mix, parts[row, w])
        slot = np.int64(mix) & last
        while True:
            state = slots[slot]
            if state < 0:
                state, size = used, 0
                for w in range(words):
                    states[state, w] = parts[row, w]
                    size += _bit_count(parts[row, w])
                slots[slot], sizes[state] = state, size
                used += 1
                break
            differs = ZERO
            for w in range(words):
                differs |= states[state, w] ^ parts[row, w]
            if not differs:
                break
            slot = (slot + 1) & last
        moves[row] = ~state if ends_move[row] else state
    return used


@kernel
def volume(by_size: Ids, sizes: Ids, starts: Ids, moves: Ids, modulus: Words, volumes: Words) -> np.uint64:
    """The share of all permutations that are orders of state 0: a state's is the mean over first tasks of the rest's."""
    prime, inverse, one = modulus[0], modulus[1], modulus[2]
    for state in by_size:
        total, product = ZERO if sizes[state] else one, one
        for move in range(starts[state], starts[state + 1]):
            part = moves[move]
            if part >= 0:
                product = _times(product, volumes[part], prime, inverse)
            elif product == one:
                total = _plus(total, volumes[~part], prime)
            else:
                total, product = _plus(total, _times(product, volumes[~part], prime, inverse), prime), one
        volumes[state] = _times(total, modulus[1 + max(sizes[state], 1)], prime, inverse)
    return volumes[0]


@kernel
def add_products(left: Words, right: Words, moduli: Words, terms: Words, used: int, slots: Ids) -> int:
    """Add the product of two polynomials to `terms`, which has room for it. Returns the rows then in use."""
    last = len(slots) - 1
    for a in range(len(left)):
        for b in range(len(right)):
            low, high = left[a, 0] + right[b, 0], left[a, 1] + right[b, 1]
            slot = np.int64(_mixed(_mixed(ZERO, low), high)) & last
            while slots[slot] >= 0 and (terms[slots[slot], 0] != low or terms[slots[slot], 1] != high):
                slot = (slot + 1) & last
            if slots[slot] < 0:
                slots[slot], terms[used, 0], terms[used, 1] = used, low, high
                for column in range(KEY_WORDS, terms.shape[1]):
                    terms[used, column] = ZERO
                used += 1
            row = slots[slot]
            for lane in range(len(moduli)):
                column, prime = KEY_WORDS + lane, moduli[lane, 0]
                product = _times(left[a, column], right[b, column], prime, moduli[lane, 1])
                terms[row, column] = _plus(terms[row, column], product, prime)
    return used


@kernel
def integrated(terms: Words, source: int, target: int, mask: np.uint64, negate: bool, moduli: Words) -> Words:
    """Turn x**e into y**(e + 1) / (e + 1). Their exponents begin at bits `source` and `target`; -1 stands for y = 1."""
    result = terms.copy()
    for row in range(len(result)):
        exponent = result[row, source >> 6] >> np.uint64(source & 63) & mask
        result[row, source >> 6] -= exponent << np.uint64(source & 63)
        if target >= 0:
            result[row, target >> 6] += (exponent + ONE) << np.uint64(target & 63)
        for lane in range(len(moduli)):
            prime, divisor = moduli[lane, 0], moduli[lane, 2 + np.int64(exponent)]
            factor = prime - divisor if negate else divisor
            result[row, KEY_WORDS + lane] = _times(result[row, KEY_WORDS + lane], factor, prime, moduli[lane, 1])
    return result
