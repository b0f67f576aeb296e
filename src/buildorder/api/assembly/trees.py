"""Counting the ways to build a product from subassemblies, and finding the cheapest."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.api._checks import check_effort
from buildorder.api._reading import read_for_planning
from buildorder.runtime.progress import Stage, Stages

if TYPE_CHECKING:
    from buildorder.assembly.queries.and_or import AndOr


@dataclass(frozen=True)
class TreeCount:
    """The size of an AND/OR graph. Unless `exact`, time ran out, and both figures are lower bounds."""

    exact: bool
    subassemblies: int
    """Single pieces and the product included."""
    trees: str
    """In decimal."""


@dataclass(frozen=True)
class AssemblyTrees:
    """Fasteners go with the joins that they cross, and are not counted as parts."""

    name: str
    distinct: TreeCount
    merged: TreeCount
    """With like parts interchangeable."""
    cheapest: tuple[tuple[tuple[str, ...], tuple[str, ...]], ...]
    """The joins of the cheapest tree, in order: the ids that move, and those that they join. Empty if time ran out."""
    cheapest_seconds: float | None
    """An estimate that leaves out tool changes and turn-overs."""
    warnings: tuple[str, ...] = ()

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {"format": 1, **asdict(self)}


def assembly_trees(
    path: str | PathLike[str],
    *,
    unit: str | None = None,
    encoding: str | None = None,
    shop: str | PathLike[str] | None = None,
    constraints: str | PathLike[str] | None = None,
    time_limit: float = 30.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> AssemblyTrees:
    """Expand the AND/OR graph of a CAD model. The arguments are those of `plan`. Raises InputError."""
    from buildorder.formats.constraints_file import constraints_for
    from buildorder.formats.shop_file import load_shop

    check_effort(time_limit, seed, None)
    loaded, rules, stages = load_shop(shop), constraints_for(Path(path), constraints), Stages(progress)
    product, memo = read_for_planning(path, unit, encoding, time_limit, stages)

    from buildorder.assembly.disassembly.partition import Partitioner
    from buildorder.assembly.export.plan import warnings
    from buildorder.assembly.liaisons.order_rules import OrderRules
    from buildorder.assembly.liaisons.user_rules import resolve
    from buildorder.assembly.parts.merge_bodies import whole_parts
    from buildorder.assembly.parts.survey import survey_product
    from buildorder.assembly.queries.and_or import AndOr, OutOfTime
    from buildorder.assembly.study import Settings, Study

    product = whole_parts(product)
    requests = resolve(rules, product.parts)
    study = Study(
        survey_product(product, seed, stages, memo, requests.kinds), Settings(loaded, rules, time_limit, seed), requests
    )
    cutter = Partitioner(
        study.workshop, OrderRules.joined([rule.wishes for rule in requests.rules], study.structure.whole)
    )
    merged, distinct = (AndOr(cutter, study.scheduler.costs, merge=merge) for merge in (True, False))
    seconds, joins = None, []
    with stages(Stage.EXPANDING):
        counts = [_count(merged)]
        try:
            seconds, joins = merged.cheapest(merged.root)[0], merged.cheapest_joins(merged.root)
        except OutOfTime:
            requests.warnings.append("Time ran out. Allow more, or make the graph smaller with units in --constraints.")
        counts.append(_count(distinct))
    if not counts[1].exact and int(counts[1].trees) < int(counts[0].trees):
        counts[1] = TreeCount(False, max(each.subassemblies for each in counts), counts[0].trees)
    cheapest = tuple((study.survey.ids(join.moving), study.survey.ids(join.onto)) for join in joins)
    notes = [*product.warnings, *requests.warnings, *warnings(study.structure)]
    notes += [
        f"No way was found to part {', '.join(study.survey.ids(each))}: they count as one piece."
        for each in merged.locked[:3]
    ]
    return AssemblyTrees(product.name, counts[1], counts[0], cheapest, seconds, tuple(notes))


def _count(graph: AndOr) -> TreeCount:
    from buildorder.assembly.queries.and_or import OutOfTime

    try:
        trees = graph.trees(graph.root)
    except OutOfTime:
        return TreeCount(False, graph.subassemblies, str(graph.most_trees))
    return TreeCount(True, graph.subassemblies, str(trees))
