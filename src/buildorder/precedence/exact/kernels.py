"""The compiled loops of the exact methods. Importing this loads Numba.

A set of tasks is a row of uint64 words. A remainder x is held as x * 2**64 mod p (Montgomery's form), so that
products need no division. A `Modulus` row holds p, 1/p mod 2**64, and then 1/k in that form for k = 1, 2, ...
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir  # type: ignore[import-untyped]
from numba import njit, types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from buildorder.runtime.jit import kernel

Words: TypeAlias = NDArray[np.uint64]
Ids: TypeAlias = NDArray[np.int32]

ZERO, ONE = np.uint64(0), np.uint64(1)
GOLDEN = np.uint64(0x9E3779B97F4A7C15)
LOOK_AHEAD = 16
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


_inlined = njit(forceinline=True, _nrt=False, error_model="numpy")
"""For helpers that take arrays: counting references to those would take longer than the work."""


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


@intrinsic
def _prefetch(_: Any, address: Any) -> Any:
    """Ask for memory that will soon be read. A bad address does no harm."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pointer, flag = ir.IntType(8).as_pointer(), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [pointer, flag, flag, flag])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [builder.inttoptr(arguments[0], pointer), flag(0), flag(3), flag(1)])

    return types.void(types.int64), emit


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
    for place in range(len(slots)):
        slots[place] = -1
    for row in range(used):
        mix = ZERO
        for w in range(words):
            mix = _mixed(mix, keys[row, w])
        slot = np.int64(mix) & last
        while slots[slot] >= 0:
            slot = (slot + 1) & last
        slots[slot] = row


@_inlined
def _first_tasks(words: int, closures: Words, tasks: Words, unseen: Words, found: Ids) -> int:
    """List the tasks of a set that no other in it precedes, and return their number."""
    count = 0
    for w in range(words):
        unseen[w] = tasks[w]
    for word in range(words):
        while unseen[word]:
            task = 64 * word + _bit_count(~unseen[word] & (unseen[word] - ONE))
            for w in range(words):
                unseen[w] &= ~closures[task, w]
            found[count] = task
            count += 1
    return count


@_inlined
def _is_within(words: int, closures: Words, row: int, tasks: Words) -> bool:
    outside = ZERO
    for w in range(words):
        outside |= closures[row, w] & ~tasks[w]
    return bool(outside == ZERO)


@_inlined
def _absorb(words: int, closures: Words, row: int, part: Words) -> bool:
    """Add the row's tasks to the part if the two overlap, and say whether they do."""
    common = ZERO
    for w in range(words):
        common |= closures[row, w] & part[w]
    for w in range(words):
        part[w] |= closures[row, w] if common else ZERO
    return bool(common != ZERO)


@_inlined
def _holds_together(words: int, closures: Words, task: int, firsts: Ids, count: int, part: Words) -> bool:
    """A quick test, which may say no wrongly, that the other first tasks connect all that follows this one."""
    begun = False
    for place in range(count):
        other = firsts[place]
        if other != task:
            for w in range(0 if begun else words):
                part[w] = closures[other, w]
            begun = True
            _absorb(words, closures, other, part)
            missing = 0
            for w in range(words):
                missing += _bit_count(closures[task, w] & ~part[w])
            if missing == 1:
                return True
    return False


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
    all after them, and `waiting` names the task that it holds back for as long as all of those remain.
    Returns the state before which `parts` might have overflowed, and the number of parts.
    """
    words = len(width) if len(width) < 3 else states.shape[1]  # known to the compiler for up to 128 tasks
    tasks = len(may_split)
    rest, part = np.empty(words, np.uint64), np.empty(words, np.uint64)
    firsts, pieces = np.empty(tasks, np.int32), np.empty(len(closures), np.int32)
    held_in = np.full(tasks, -1)
    filled = 0
    for state in range(first, stop):
        begun = filled
        for w in range(words):
            rest[w] = states[state, w]
        for rule in range(len(waiting)):
            if _is_within(words, closures, tasks + rule, rest):
                held_in[waiting[rule]] = state
        first_count = _first_tasks(words, closures, rest, part, firsts)
        for choice in range(first_count):
            task = firsts[choice]
            if filled + tasks > len(parts):
                return state, begun
            if held_in[task] == state:
                continue
            rest[task >> 6] ^= ONE << np.uint64(task & 63)
            count, before = 0, filled
            splits = may_split[task]
            if splits and not len(waiting):
                splits = not _holds_together(words, closures, task, firsts, first_count, part)
            if splits:  # what remains is the union of these pieces: the closures of its first tasks and open rules
                count = _first_tasks(words, closures, rest, part, pieces)
                for row in range(tasks, len(closures)):
                    pieces[count] = row
                    count += _is_within(words, closures, row, rest)
            while count:
                for w in range(words):
                    part[w] = closures[pieces[0], w]
                apart = count + 1
                while 0 < count < apart:
                    apart, count = count, 0
                    for place in range(apart):
                        pieces[count] = pieces[place]
                        count += not _absorb(words, closures, pieces[place], part)
                size = 0
                for w in range(words):
                    parts[filled, w] = part[w]
                    size += _bit_count(part[w])
                ends_move[filled] = False
                filled += size > 1  # a task alone has one order
            if filled == before:
                for w in range(words):
                    parts[filled, w] = ZERO if splits else rest[w]
                filled += 1
            ends_move[filled - 1] = True
            rest[task >> 6] ^= ONE << np.uint64(task & 63)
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
        moves[row] = np.int64(mix) & last  # for now, its slot
    for row in range(len(moves)):
        if row + 2 * LOOK_AHEAD < len(moves):
            _prefetch(slots.ctypes.data + 4 * np.int64(moves[row + 2 * LOOK_AHEAD]))
            _prefetch(states.ctypes.data + 8 * words * np.int64(slots[moves[row + LOOK_AHEAD]]))
        slot = np.int64(moves[row])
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
    """The share of permutations that are orders of state 0. A state's is the sum over its moves, over its size."""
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
