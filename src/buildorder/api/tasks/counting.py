"""How many orders a set of tasks allows."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from math import inf
from os import PathLike
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, get_args

from buildorder.api._checks import check_effort
from buildorder.formats.documents import as_document
from buildorder.formats.documents.counts import CountDocument
from buildorder.messages import quantities, say, say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.model.tasks import TaskGraph
from buildorder.runtime.budget import Budget

if TYPE_CHECKING:
    from buildorder.precedence.advice import Search
    from buildorder.precedence.counting import Method
    from buildorder.precedence.explain import Contraction
    from buildorder.precedence.quota import Quota

CONTRACTING_WORK = 2.0
"""For the bounds in a list of reductions, which the studio shows while the user waits."""


class DiGraph(Protocol):
    """A networkx graph."""

    def is_directed(self) -> bool: ...


Tasks: TypeAlias = TaskGraph | DiGraph | str | PathLike[str]


@dataclass(frozen=True, repr=False)
class Count:
    """The number of orders. The bounds are proved, and meet if it is exact."""

    lower: int
    upper: int
    ln_estimate: float | None
    """The natural logarithm of the count, or of its estimate. None if there is no order, or no estimate."""
    ln_interval: tuple[float, float] | None
    """For an estimate, where the true logarithm lies with 95% confidence."""
    method: str
    search: Search
    """How to look for the cheapest order: `enumeration`, `exact` or `heuristic`."""
    explanation: tuple[str, ...] = field(default=(), compare=False)
    cut_short: bool = False
    """The time limit ended the work early, so another run may give another result."""
    explanation_messages: tuple[Message, ...] = field(default=(), compare=False)

    @property
    def exact(self) -> bool:
        """Whether the count is proved."""
        return self.lower == self.upper

    @property
    def count(self) -> int | None:
        """None unless it is exact."""
        return self.lower if self.exact else None

    def __str__(self) -> str:
        if self.exact and self.lower < quantities.LEAST_ROUNDED_COUNT:  # with no catalogue, whose loading takes longer
            return f"{self.lower:,} (exact)"
        return say(message("count-figure-and-basis", figure=figure_of(self), basis=basis_of(self)))

    def __repr__(self) -> str:
        return f"<Count {self}>"

    def document(self) -> dict[str, Any]:
        """What `count --json` prints. Counts are decimal strings."""
        return as_document(count_record(self))


@dataclass(frozen=True)
class Share:
    """The share of all orders in which one task precedes another."""

    value: float | None
    """None if only bounds are known."""
    low: float
    high: float
    basis: str
    """`exact`; `estimate`, with a 95% interval; or `bounds`, which are proved."""
    cut_short: bool = False
    """The time limit ended the work early, so another run may give another result."""


def count_record(count: Count) -> CountDocument:
    from buildorder.precedence.explain import digits

    lower = digits(count.lower)
    return CountDocument(
        exact=count.exact,
        count=lower if count.exact else None,
        lower=lower,
        upper=lower if count.exact else digits(count.upper),
        ln_estimate=count.ln_estimate,
        ln_interval=count.ln_interval,
        method=count.method,
        search=count.search,
        cut_short=count.cut_short,
    )


def figure_of(count: Count) -> Message:
    """As in "1,440" or "about 1.20e19"."""
    if count.ln_estimate is None or count.ln_interval is None:
        return quantities.count_range(count.lower, count.upper)
    return message("count-about", count=quantities.count(Decimal(count.ln_estimate).exp()))


def basis_of(count: Count) -> Message:
    """How far the figure can be trusted."""
    if count.exact:
        return message("count-exact", rounded=count.lower >= quantities.LEAST_ROUNDED_COUNT)
    if count.ln_interval is None:
        return message("count-bounded")
    low, high = (quantities.count(Decimal(ln).exp()) for ln in count.ln_interval)
    return message("count-estimated", low=low, high=high)


def read_tasks(tasks: Tasks, *, encoding: str | None = None) -> TaskGraph:
    """A task graph from a task file, a plan.json or a networkx DiGraph. Raises InputError if it cannot be used."""
    from buildorder.precedence import read
    from buildorder.precedence.read.documents import graph_from_networkx
    from buildorder.precedence.read.draft import check

    if isinstance(tasks, TaskGraph):
        return check(tasks)
    return (
        read.read_tasks(tasks, encoding=encoding) if isinstance(tasks, str | PathLike) else graph_from_networkx(tasks)
    )


def count(
    tasks: Tasks,
    *,
    method: Method = "auto",
    time_limit: float = 10.0,
    memory_mb: float = 2000.0,
    seed: int = 0,
    explain: bool = False,
    may_compile: bool = True,
    progress: Callable[[str], None] | None = None,
) -> Count:
    """Count the orders; where the limits do not allow that, bound and estimate them.

    Loading compiled code does not count towards `time_limit`. With `may_compile` false none is loaded, so that the
    call keeps to the limit from a cold start, but reaches less far and makes no estimate.
    """
    from buildorder.precedence import counting
    from buildorder.precedence.quota import Compiler, Quota, table_bytes

    if method not in get_args(counting.Method):
        raise InputError(method, "is not a method", f"Choose one of {', '.join(get_args(counting.Method))}")
    check_effort(time_limit, seed)
    if not 0 < memory_mb < inf:
        raise InputError("memory limit", f"{memory_mb} is not a positive number", "Give it in megabytes")
    graph = read_tasks(tasks)
    quota = Quota(Budget.of(time_limit), table_bytes(memory_mb), Compiler(progress) if may_compile else None)
    return _counted(graph, method, quota, seed, explain=explain)


def _counted(graph: TaskGraph, method: Method, quota: Quota, seed: int = 0, *, explain: bool = False) -> Count:
    from buildorder.precedence.advice import search_for
    from buildorder.precedence.counting import count_problem
    from buildorder.precedence.explain import explanation
    from buildorder.precedence.rules import problem_of

    problem = problem_of(graph)
    working = count_problem(problem, method, quota, seed)
    tally, ends = working.tally, working.tally.ln_range
    lines = tuple(explanation(problem, working, graph.names)) if explain and problem else ()
    return Count(
        tally.lower,
        tally.upper,
        ln_estimate=ends[1] if ends else None,
        ln_interval=(ends[0], ends[2]) if ends and not tally.is_exact else None,
        method="oracle" if method == "oracle" else working.methods,
        search=search_for(graph, tally.upper),
        explanation=say_all(lines),
        cut_short=quota.budget.cut_short,
        explanation_messages=lines,
    )


def quick_count(graph: TaskGraph, budget: Budget) -> Count:
    """An exact count or proven bounds within a small budget, with no compiler. Its `search` recommends a search."""
    from buildorder.precedence.quota import Quota

    return _counted(read_tasks(graph), "auto", Quota(budget))


def contractions(tasks: Tasks) -> tuple[Contraction, ...]:
    """The reductions by which the orders are counted, in turn. There are none if there plainly is no order."""
    from buildorder.precedence import explain
    from buildorder.precedence.counting import count_problem
    from buildorder.precedence.quota import Quota
    from buildorder.precedence.rules import problem_of

    if (problem := problem_of(read_tasks(tasks))) is None:
        return ()
    working = count_problem(problem, "oracle" if problem.is_plain else "exact", Quota(Budget(CONTRACTING_WORK)))
    return tuple(explain.contractions(working))


def load_counter(size: int) -> None:
    """Load the compiled code for graphs of this many tasks now, so that a later `count` need not wait for it."""
    from buildorder.precedence import gibbs
    from buildorder.precedence.exact import compiled_polynomials, sweep

    sweep.load(size)
    compiled_polynomials.load()
    gibbs.load()


def changed_tasks(tasks: Tasks, *, add: Iterable[str] = (), drop: Iterable[str] = ()) -> TaskGraph:
    """The graph with constraints such as "A < B" added and dropped. What other constraints imply stays."""
    from buildorder.precedence.what_if import with_changes

    return with_changes(read_tasks(tasks), add, drop)


def share_before(tasks: Tasks, first: str, second: str, *, time_limit: float = 10.0, seed: int = 0) -> Share | None:
    """The share of the orders in which `first` precedes `second`. None if there are no orders."""
    from buildorder.precedence.counting import count_problem
    from buildorder.precedence.quota import Compiler, Quota
    from buildorder.precedence.rules import problem_of
    from buildorder.precedence.tally import share_of_first
    from buildorder.precedence.what_if import both_ways

    check_effort(time_limit, seed)
    tallies, cut_short = [], False
    for graph in both_ways(read_tasks(tasks), first, second):
        budget = Budget.of(time_limit / 2)
        tallies.append(count_problem(problem_of(graph), "auto", Quota(budget, compiler=Compiler()), seed).tally)
        cut_short |= budget.cut_short
    return Share(*share, cut_short) if (share := share_of_first(*tallies)) else None


def draw_tasks(tasks: Tasks) -> str:
    """The task graph as an SVG document."""
    from buildorder.report.diagrams.task_graph import task_graph_svg

    return task_graph_svg(read_tasks(tasks))
