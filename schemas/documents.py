"""What each JSON document holds. Where it is a dataclass of buildorder's, only what its writer adds stands here."""

from dataclasses import dataclass, field
from typing import Literal

from keys import Completeness, Digits, Estimated, Keys, Versioned
from pydantic import Field
from simulations import Cell, Nests, Removal, Stress, Trajectories

from buildorder.api.assembly import building, trees
from buildorder.api.library import adding as library_adding
from buildorder.api.library import families as library_families
from buildorder.api.library import looking_up as library
from buildorder.api.tasks import counting, evaluation, sequencing
from buildorder.library.rerouting import Rerouted
from buildorder.model import batch_summary as catalogue
from buildorder.model import changes, features, findings, plan, route
from buildorder.precedence.advice import Search


@dataclass(frozen=True, kw_only=True)
class RouteOfPart(route.Route):
    """As in route.json."""

    format: Literal[1]
    estimated: Literal[True]


@dataclass(frozen=True)
class MadePart(route.MadePart):
    """An item of the bill of materials that the shop makes."""

    route: RouteOfPart


class MadeParts(Keys):
    made: list[MadePart]


class Source(Keys):
    source: dict[Literal["path", "unit", "shop", "rules", "spec"], str | None] = Field({})
    """What it was planned from."""


class FeatureNotes(Keys):
    name: str
    outside_the_solid: list[int]
    warnings: list[str]


@dataclass(frozen=True, kw_only=True)
class Finding(findings.Finding):
    """With the parts and faces of all its places, and the measure of the worst."""

    parts: list[str] = field()  # or the property of the same name would count as a default
    faces: list[int] = field()
    measured: findings.Measure | None = field()


class Findings(Keys):
    findings: list[Finding]
    overruled: list[Finding]


class Figure(Keys):
    old: float
    new: float
    unit: str


class Diff(Keys):
    old: str
    new: str
    parts: list[changes.Change]
    steps: list[changes.Change]
    seconds: Figure
    cost: Figure
    step_count: Figure
    part_count: Figure | None = None
    fastener_count: Figure | None = None
    turn_overs: Figure | None = None
    setups: Figure | None = None
    findings: dict[Literal["new", "fixed", "kept"], list[Finding]]
    warnings: list[str]


class Count(Versioned):
    exact: bool
    count: Digits | None
    """Null unless it is exact."""
    lower: Digits
    upper: Digits
    ln_estimate: float | None
    ln_interval: tuple[float, float] | None
    """The 95% interval of an estimate."""
    method: str
    search: Search


@dataclass(frozen=True)
class Share(counting.Share):
    """The share of the orders in which `first` precedes `second`."""

    first: str
    second: str


class CountAnswers(Keys):
    tasks: int
    share: Share | None = None
    changed: Count | None = None
    explanation: list[str] = Field([])


class Orders(Keys):
    orders: list[list[str | list[str]]]
    """Tasks that share a step stand in a list."""
    complete: bool
    """Whether these are all the orders."""


@dataclass(frozen=True)
class RankedOrder(sequencing.RankedOrder):
    """One order, with each task's machine, tool and way up."""

    order: list[str] = field()


class Sequence(Keys):
    order: list[str]
    cost: float
    lower_bound: float
    proved: bool
    method: str
    unit: str
    shop: str | None
    warnings: list[str]
    orders: list[RankedOrder]


class Balance(Keys):
    stations: list[list[str]]
    loads: list[float]
    cycle: float
    minimised: Literal["stations", "cycle"]
    lower_bound: float
    proved: bool
    efficiency: float
    warnings: list[str]


class Total(Keys):
    count: int
    seconds: float


@dataclass(frozen=True, kw_only=True)
class Evaluation(evaluation.Evaluation):
    """The time and cost of one plan in one shop."""

    format: Literal[1]
    by_kind: dict[str, Total] = field()


class SideBySide(Keys):
    plans: list[Evaluation] = Field([])
    """Only with several plans or shops. The other keys are the first one's."""


class Summary(Keys):
    products: list[catalogue.Outcome]
    skipped: list[str]
    warnings: list[str]


class BatchRecord(Keys):
    stamp: str
    """A digest of all that the results depend on."""
    outcome: catalogue.Outcome


DOCUMENTS: dict[str, tuple[type, ...]] = {
    "balance": (Balance,),
    "batch": (BatchRecord,),
    "cell": (Cell,),
    "count": (Count, CountAnswers),
    "diff": (Diff,),
    "evaluate": (Evaluation, SideBySide),
    "features": (features.Recognition, FeatureNotes),
    "findings": (findings.Critique, Findings),
    "library-add": (library_adding.AddedDesign,),
    "library-change": (library_families.RouteChange,),
    "library-families": (library_families.PartFamilies,),
    "library-find": (library.FoundEntries,),
    "library-show": (library.LibraryRecord,),
    "library-similar": (library.SimilarParts,),
    "make": (Estimated, route.Making, MadeParts),
    "nests": (Nests,),
    "next": (building.NextJoins,),
    "orders": (Orders,),
    "plan": (Completeness, plan.Plan),
    "removal": (Removal,),
    "route": (Estimated, route.Route, Source),
    "sequence": (Sequence,),
    "stress": (Stress,),
    "summary": (Summary,),
    "trajectories": (Trajectories,),
    "trees": (trees.AssemblyTrees,),
    "verify": (building.Verification,),
}
"""Each has `format`, and the keys of all its types. Of two keys with one name, the later counts."""

NOT_WRITTEN = {"FlatPattern": "strokes"}
"""Fields that a dataclass has and its document lacks."""

LOADED_LATE = {"Rerouted": Rerouted}
"""Types that a dataclass names, and its module does not import."""
