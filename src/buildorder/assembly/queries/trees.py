"""The size of a product's AND/OR graph, and its cheapest assembly tree."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.export.parts import island_warnings, unbuilt_warnings
from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.tool_access import ToolSizes
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.liaisons.user_rules import resolve, with_roles
from buildorder.assembly.parts.identity.following import follow
from buildorder.assembly.parts.merge_bodies import merge_bodies
from buildorder.assembly.parts.survey import survey_product
from buildorder.assembly.parts.units import find_units
from buildorder.assembly.queries.and_or import AndOr, CutShortError
from buildorder.assembly.settings import Settings
from buildorder.model.errors import OutOfTimeError
from buildorder.model.message import Message, message
from buildorder.model.product import Product
from buildorder.runtime.budget import TimeLimit
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stage, Stages
from buildorder.sequencing.costs import ShopCosts

MOST_LOCKED_NAMED = 3


@dataclass(frozen=True)
class GraphSize:
    """Unless `exact`, the search was cut short, and both figures are lower bounds."""

    exact: bool
    subassemblies: int
    trees: int


@dataclass(frozen=True)
class Expansion:
    distinct: GraphSize
    merged: GraphSize
    cheapest: tuple[tuple[tuple[str, ...], tuple[str, ...]], ...]
    """For each join in turn: the ids that move, and those that they join."""
    cheapest_seconds: float | None
    warnings: tuple[Message, ...]


def expand(product: Product, settings: Settings, stages: Stages, memo: Memo | None = None) -> Expansion:
    """With like parts merged first, since that graph is the smaller."""
    limit = TimeLimit(settings.time_limit)
    product, settings = follow(merge_bodies(product), settings, memo)
    rules, shop = resolve(settings, product.parts), settings.shop
    try:
        survey = survey_product(product, settings.seed, stages, memo, rules.kinds, shop.name_hints, limit)
    except OutOfTimeError:
        unknown = GraphSize(False, 0, 0)
        return Expansion(unknown, unknown, (), None, (*product.warning_messages, message("trees-cut-short")))
    rules = with_roles(settings, rules, survey)
    units = find_units(survey, rules.units, rules.split)
    graph = LiaisonGraph(survey, units, rules.left_out, rules.stated, one_product=True)
    limits = OrderRules.joined([rule.limits for rule in rules.order_rules], graph.whole)
    partitioner = Partitioner(MotionChecks(survey, graph, ToolSizes.of(shop)), limits, limit.search())
    merged, distinct = (AndOr(partitioner, ShopCosts(shop), merge=merge) for merge in (True, False))
    warnings = [*product.warning_messages, *rules.warnings]
    with stages(Stage.EXPANDING):
        few = _size(merged)
        try:
            seconds, splits = merged.cheapest(merged.root)[0], merged.cheapest_joins(merged.root)
        except CutShortError:
            seconds, splits = None, []
            warnings.append(message("trees-cut-short"))
        many = _size(distinct)
    if not many.exact and many.trees < few.trees:
        many = GraphSize(False, max(few.subassemblies, many.subassemblies), few.trees)
    warnings += [*unbuilt_warnings(survey, graph), *island_warnings(survey, graph)]
    warnings += [message("trees-locked", parts=survey.listed(each)) for each in merged.locked[:MOST_LOCKED_NAMED]]
    cheapest = tuple((survey.ids(split.moving), survey.ids(split.onto)) for split in splits)
    return Expansion(many, few, cheapest, seconds, tuple(warnings))


def _size(graph: AndOr) -> GraphSize:
    try:
        trees = graph.trees(graph.root)
    except CutShortError:
        return GraphSize(False, graph.subassemblies, graph.most_trees)
    return GraphSize(True, graph.subassemblies, trees)
