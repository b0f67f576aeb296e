"""The working of a count, for people."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import factorial

from buildorder.messages import quantities, say
from buildorder.messages.quantities import decimal_of
from buildorder.model.message import Message, message
from buildorder.precedence.counting import Working
from buildorder.precedence.modules import Module, n_terms
from buildorder.precedence.poset import essential_arcs
from buildorder.precedence.read.constraints import quoted
from buildorder.precedence.rules import Problem
from buildorder.precedence.tally import Tally, multiplied

MOST_TERMS_SHOWN = 6
"""An N's factor is a sum with one term more than its second part has tasks. A longer sum is no help to a reader."""


@dataclass(frozen=True)
class Contraction:
    """One of the Oracle's reductions, as the studio shows it. Tasks are indices. Figures may be bounds, so are text."""

    kind: str
    """`series`, `parallel` or `N`; `prime` where none of these fits; `twins` for tasks that rules treat alike."""
    parts: tuple[int, ...]
    """The vertices that become one, each by its lowest task. Those of an N are a, b, c, d with a < c, a < d, b < d."""
    sizes: tuple[int, ...]
    """The number of tasks in each."""
    factor: str
    formula: str
    orders: str
    """Of the new vertex."""
    product: str
    """Of all the factors so far. The last is the count."""


def digits(number: int) -> str:
    """In decimal, which `str` refuses beyond 4,300 digits."""
    return f"{decimal_of(number):f}"


def explanation(problem: Problem, working: Working, names: Sequence[str]) -> Iterator[Message]:
    """A line for each reduction. The count is the product of their factors."""
    for first, second in sorted(set(problem.arcs).difference(essential_arcs(problem.size, problem.arcs))):
        yield message("count-explain-drop", first=quoted(names[first]), second=quoted(names[second]))
    for group in working.twins:
        yield message("count-explain-twins", tasks=[quoted(names[task]) for task in group])
    labels: dict[Module, str] = {}
    for number, (module, tally) in enumerate(working.reductions, 1):
        labels[module] = f"#{number}"
        factor = _figure(tally)
        if module.kind == "prime":
            factor = message("count-factor-by-methods", factor=factor, methods=sorted(tally.methods))
        elif formula := _formula(module):
            factor = message("count-factor-by-formula", factor=factor, formula=formula)
        parts = [labels.get(part) or quoted(names[part.task]) for part in module.parts]
        yield message(
            "count-explain-module",
            kind=module.kind,
            label=labels[module],
            parts=parts,
            tasks=module.size,
            factor=factor,
        )
    if "cases" in working.tally.methods and not working.reductions:
        yield message("count-explain-cases")


def contractions(working: Working) -> Iterator[Contraction]:
    """The reductions in turn, with the product so far."""
    total, within = Tally.exactly(1), dict[Module, Tally]()
    for twins in working.twins:
        size, factor = len(twins), Tally.exactly(factorial(len(twins)))
        total = multiplied([total, factor])
        yield Contraction("twins", tuple(twins), (1,) * size, say(_figure(factor)), f"{size}!", "", say(_figure(total)))
    for module, factor in working.reductions:
        within[module] = multiplied([factor, *(within.pop(part) for part in module.parts if part.parts)])
        total = multiplied([total, factor])
        shown, orders, product = (say(_figure(each)) for each in (factor, within[module], total))
        parts, sizes = zip(*((part.task, part.size) for part in module.parts), strict=True)
        yield Contraction(module.kind, parts, sizes, shown, say(_formula(module) or ""), orders, product)


def _figure(tally: Tally) -> Message:
    return quantities.count_range(tally.lower, tally.upper)


def _formula(module: Module) -> Message | None:
    """How a module's factor comes about, where that is short."""
    sizes = [part.size for part in module.parts]
    if module.kind == "parallel" and len(sizes) == 2:
        return message("count-formula-interleavings", first=sizes[0], second=sizes[1])
    if module.kind == "N" and sizes[1] < MOST_TERMS_SHOWN:
        return message("count-formula-sum", terms=map(quantities.count, n_terms(*sizes)))
    return None
