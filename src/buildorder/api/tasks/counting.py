"""How many orders a set of tasks allows."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from math import exp, inf, log
from os import PathLike
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, get_args

from buildorder.api._checks import check_effort
from buildorder.model.errors import InputError
from buildorder.model.tasks import Before, Not, TaskGraph
from buildorder.runtime.budget import Budget

if TYPE_CHECKING:
    from buildorder.precedence.advice import Search
    from buildorder.precedence.counting import Method
    from buildorder.precedence.quota import Quota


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

    @property
    def exact(self) -> bool:
        """Whether the count is proved."""
        return self.lower == self.upper

    @property
    def count(self) -> int | None:
        """None unless it is exact."""
        return self.lower if self.exact else None

    def __str__(self) -> str:
        from decimal import Decimal

        from buildorder.precedence.explain import brief, span

        if self.exact:
            return f"{brief(self.lower)} (exact{', shown rounded' if self.lower >= 10**15 else ''})"
        if self.ln_estimate is None or self.ln_interval is None:
            return f"{span(self.lower, self.upper)} (proven bounds)"
        middle, low, high = (brief(Decimal(ln).exp()) for ln in (self.ln_estimate, *self.ln_interval))
        return f"about {middle} (estimated; 95% interval {low} to {high})"

    def __repr__(self) -> str:
        return f"<Count {self}>"

    def document(self) -> dict[str, Any]:
        """What `count --json` prints. Counts are decimal strings."""
        from buildorder.precedence.explain import digits

        lower = digits(self.lower)
        return {
            "format": 1,
            "exact": self.exact,
            "count": lower if self.exact else None,
            "lower": lower,
            "upper": lower if self.exact else digits(self.upper),
            "ln_estimate": self.ln_estimate,
            "ln_interval": self.ln_interval,
            "method": self.method,
            "search": self.search,
            "cut_short": self.cut_short,
        }


@dataclass(frozen=True)
class Share:
    """The share of all orders in which one task precedes another."""

    value: float | None
    """None if only bounds are known."""
    low: float
    high: float
    basis: str
    """`exact`; `estimate`, with a 95% interval; or `bounds`, which are proved."""


@dataclass(frozen=True)
class Contraction:
    """One of the Oracle's reductions. Tasks are indices, and figures are text, as they may be bounds."""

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
    tally, ln, interval = working.tally, None, None
    if estimate := tally.best_estimate:
        least, most = log(max(tally.lower, 1)), log(tally.upper)
        low, ln, high = (min(max(estimate.ln + side * estimate.margin, least), most) for side in (-1, 0, 1))
        interval = None if tally.is_exact else (low, high)
    name = "oracle" if method == "oracle" else " + ".join(sorted(tally.methods - {"reductions"})) or "reductions"
    lines = tuple(explanation(problem, working, graph.names)) if explain and problem else ()
    return Count(
        tally.lower, tally.upper, ln, interval, name, search_for(graph, tally.upper), lines, quota.budget.cut_short
    )


def quick_count(graph: TaskGraph, budget: Budget | float = 0.5) -> Count:
    """An exact count or proven bounds within a moment, with no compiler. Its `search` recommends a search."""
    from buildorder.precedence.quota import Quota

    return _counted(read_tasks(graph), "auto", Quota(budget if isinstance(budget, Budget) else Budget(budget)))


def contractions(tasks: Tasks, *, time_limit: float = 2.0) -> tuple[Contraction, ...]:
    """The reductions by which the orders are counted, in turn. There are none if there plainly is no order."""
    from math import factorial

    from buildorder.precedence.counting import count_problem
    from buildorder.precedence.explain import brief, formula, span
    from buildorder.precedence.quota import Quota
    from buildorder.precedence.rules import problem_of
    from buildorder.precedence.tally import Tally, multiplied

    if (problem := problem_of(read_tasks(tasks))) is None:
        return ()
    working = count_problem(problem, "oracle" if problem.is_plain else "exact", Quota(Budget(time_limit)))
    steps, total, within = [], Tally.exactly(1), dict[object, Tally]()
    for twins in working.twins:
        size, ways = len(twins), factorial(len(twins))
        total = multiplied([total, Tally.exactly(ways)])
        steps.append(Contraction("twins", tuple(twins), (1,) * size, brief(ways), f"{size}!", "", brief(total.lower)))
    for module, factor in working.reductions:
        within[module] = multiplied([factor, *(within.pop(part) for part in module.parts if part.parts)])
        total = multiplied([total, factor])
        shown, orders, product = (span(each.lower, each.upper) for each in (factor, within[module], total))
        parts, sizes = zip(*((part.task, part.size) for part in module.parts), strict=True)
        steps.append(Contraction(module.kind, parts, sizes, shown, formula(module), orders, product))
    return tuple(steps)


def load_counter(size: int) -> None:
    """Load the compiled code for graphs of this many tasks now, so that a later `count` with little time has it."""
    from buildorder.precedence import gibbs
    from buildorder.precedence.exact import compiled_polynomials, sweep

    sweep.load(size)
    compiled_polynomials.load()
    gibbs.load()


def changed_tasks(tasks: Tasks, *, add: Iterable[str] = (), drop: Iterable[str] = ()) -> TaskGraph:
    """The graph with constraints such as "A < B" added and dropped. What other constraints imply stays."""
    from buildorder.precedence.read.constraints import parse_rule
    from buildorder.precedence.read.draft import Draft

    graph = read_tasks(tasks)
    arcs, rules = dict.fromkeys(graph.arcs), list(graph.rules)
    for text in drop:
        draft = Draft(text, graph.names)
        draft.require(parse_rule(text, draft))
        if not (draft.arcs.keys() <= arcs.keys() and all(rule in rules for rule in draft.rules)):
            raise InputError(text, f"{graph.source} does not state this constraint", "Drop one as it is written there")
        arcs = {arc: None for arc in arcs if arc not in draft.arcs}
        rules = [rule for rule in rules if rule not in draft.rules]
    rules += [parse_rule(text, Draft(text, graph.names)) for text in add]
    return replace(graph, arcs=tuple(arcs), rules=tuple(rules))


def share_before(tasks: Tasks, first: str, second: str, *, time_limit: float = 10.0, seed: int = 0) -> Share | None:
    """The share of the orders in which `first` precedes `second`. None if there are no orders."""
    from buildorder.precedence.read.draft import Draft

    graph = read_tasks(tasks)
    known = Draft(graph.source, graph.names)
    rule = Before(known.find(first), known.find(second))
    yes, no = (
        count(replace(graph, rules=(*graph.rules, each)), time_limit=time_limit / 2, seed=seed)
        for each in (rule, Not(rule))
    )
    if not yes.upper and not no.upper:
        return None
    low = yes.lower / (yes.lower + no.upper) if no.upper else 1.0
    high = yes.upper / (yes.upper + no.lower) if yes.upper else 0.0
    if (yes.exact and no.exact) or not yes.upper or not no.upper:
        return Share(low, low, low, "exact")
    if yes.ln_estimate is None or no.ln_estimate is None:
        return Share(None, low, high, "bounds")
    odds = yes.ln_estimate - no.ln_estimate
    margin = sum(each.ln_interval[1] - each.ln_interval[0] for each in (yes, no) if each.ln_interval) / 2
    low, value, high = (1 / (1 + exp(min(-odds - side * margin, 700))) for side in (-1, 0, 1))
    return Share(value, low, high, "estimate")


def draw_tasks(tasks: Tasks) -> str:
    """The task graph as an SVG document."""
    from buildorder.report.diagrams.task_graph import task_graph_svg

    return task_graph_svg(read_tasks(tasks))
