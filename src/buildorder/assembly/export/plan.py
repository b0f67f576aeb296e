"""The assembly trees that were chosen, as a Plan."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from buildorder.assembly.export import parts
from buildorder.assembly.export.implied import unused_rules
from buildorder.assembly.export.items import list_items
from buildorder.assembly.export.own_words import in_own_words, named_subassemblies
from buildorder.assembly.export.steps import StepWriter
from buildorder.assembly.export.subassemblies import list_subassemblies
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.liaisons.user_rules import OrderRule, UserRules
from buildorder.assembly.parts.names import tidy
from buildorder.assembly.selection.assembly_tree import AssemblyTree, TreeSearch
from buildorder.assembly.selection.conflicts import broken_rules
from buildorder.assembly.selection.joins import Joins
from buildorder.assembly.selection.work_order import Place, work_order
from buildorder.messages import say_all
from buildorder.messages.item_names import ItemNames
from buildorder.model.bitsets import union
from buildorder.model.message import Message, message
from buildorder.model.plan import Plan, Step, ToolName
from buildorder.model.product import Product
from buildorder.model.shop import Shop
from buildorder.sequencing.costs import seconds_of, sized_name
from buildorder.sequencing.timing import after_join, time_steps

PROOF_SECONDS = 0.005
"""An order that is within this of its bound is proved the best, since times are rounded to a hundredth."""


def write_plan(
    product: Product,
    search: TreeSearch,
    products: Sequence[AssemblyTree],
    rules: UserRules,
    conflicts: Sequence[Sequence[OrderRule]],
    given_up: Sequence[Message] = (),
) -> Plan:
    """`products` has a tree for each separate product, and `conflicts` the sets of rules that the search gave up on."""
    scheduler, survey, graph = search.scheduler, search.checks.survey, search.graph
    shop, trees = scheduler.costs.shop, [tree for each in products for tree in each.walk()]
    units = parts.all_units(survey, graph, trees)
    used = [p for each in trees for p in (each.disassembly.base, *each.added) if p not in each.subassemblies]
    unused = graph.pieces((1 << len(survey.parts)) - 1 & ~graph.placed)
    bent = 0
    for move in (move for each in trees for move in each.disassembly.moves):
        bent |= move.path.flexible
    found = list_items(survey, graph.roles, [*used, *unused], units, bent)
    items, disagreements = in_own_words(survey, found, graph.placed, rules)
    writer, order = (
        StepWriter(search.checks, scheduler.costs, ItemNames(items), rules),
        in_order(search, products, rules),
    )
    joins = Joins(search)
    timed = time_steps(writer.steps([(tree, joins.of(tree)) for tree in trees], order), shop)
    # The least time has each group's best order with no break, and all that follows a join whatever its place.
    least = sum(each.schedule.lower_bound for each in trees) + seconds_of(scheduler.costs.first_grip())
    least += sum(seconds_of(after_join(scheduler.costs, step)) for step in timed.steps)
    avoidable = timed.seconds - least if timed.steps else 0.0
    broken = [[rule.quoted for rule in each] for each in broken_rules(order, rules.order_rules, conflicts, graph.whole)]
    quoted = broken + [[each] for each in given_up]
    warnings = (
        *product.warning_messages,
        *rules.warnings,
        *disagreements,
        *_unused_texts(rules, timed.steps),
        *parts.corrections_not_made(survey, rules.kinds),
        *unused_rules(graph),
        *parts.misnamed(survey, graph),
        *parts.unbuilt_warnings(survey, graph),
        *parts.island_warnings(survey, graph),
        *timed.warning_messages,
        *([message("plan-cut-short")] if search.wait.cut_short else []),
    )
    originals = {tree.group: search.copied[tree][0].group for tree in trees if tree in search.copied}
    groups = list_subassemblies(survey, products, items, partial(_given_name, search), originals)
    return Plan(
        product.name,
        product.source,
        product.unit,
        product.unit_origin,
        survey.tolerance,
        parts.plan_parts(survey.parts),
        items,
        parts.plan_fasteners(survey),
        tuple(parts.plan_unit(survey, unit) for unit in units.values()),
        parts.left_out(survey, graph),
        named_subassemblies(survey, groups, items, rules),
        timed.steps,
        timed.operations,
        say_all(warnings),
        seconds=timed.seconds,
        lower_bound_seconds=round(timed.seconds - avoidable, 2),
        order_proved=abs(avoidable) < PROOF_SECONDS,
        shop=shop.name,
        cost=timed.cost,
        currency=shop.rates.currency,
        conflicts=tuple(map(say_all, quoted)),
        pictures=tuple(rules.pictures.values()),
        warning_messages=warnings,
        conflict_messages=tuple(map(tuple, quoted)),
        separate=tuple(survey.ids(each.group) for each in products) if products[1:] else (),
        cut_short=search.wait.cut_short,
        implied=tuple(each for step in timed.steps for each in writer.implied[step.id]),
        upright=products[-1].problem.upright,
        edition=rules.edition,
        tools=_tool_names(shop, timed.steps),
    )


def in_order(search: TreeSearch, products: Sequence[AssemblyTree], rules: UserRules) -> list[Place]:
    """All the steps of a plan."""
    before = OrderRules.joined([rule.limits for rule in rules.order_rules], search.graph.whole).before
    # A fixture is cleared as seldom as can be. A kept order has its lists in the order in which they are begun.
    rows = [row for row in rules.kept_order if row]
    first = union(row[0] for number, row in enumerate(rows) if any(row[0] in later[1:] for later in rows[number + 1 :]))
    first = first if search.scheduler.gravity else -1
    return [place for tree in products for place in work_order(search.checks, tree, before, first)]


def _given_name(search: TreeSearch, group: PartSet) -> str:
    """The user's name for a subassembly, or else the designer's."""
    bodies = ~search.graph.fastener_parts
    ruled = {each & bodies: name for each, name in search.rules.subassemblies}
    return ruled.get(group & bodies) or tidy(search.checks.modules.name(group))


def _tool_names(shop: Shop, steps: Sequence[Step]) -> tuple[ToolName, ...]:
    """A shop names its tools in plain words. Those of the built-in shops can be said in any language."""
    used, found = {tool for step in steps for tool in (step.tool, *step.other_tools)}, {}
    drives = {
        round(facts.drive_mm, 1) for step in steps for facts in (step.facts, *step.implied_facts) if facts.drive_mm
    }
    for name, tool in shop.tools.items():
        found[name] = plain = message("tool-name", kind=name.replace(" ", "_"), name=name)
        for size in (*tool.sizes_mm, *drives):
            found[sized_name(name, size)] = message("tool-sized", size_mm=size, tool=plain)
    return tuple(ToolName(name, found[name]) for name in sorted(found.keys() & used))


def _unused_texts(rules: UserRules, steps: Sequence[Step]) -> Iterator[Message]:
    """A new plan may have no step of that id, as when the part has become a base."""
    known = {step.id for step in steps}
    for place, own in rules.own_texts:
        if own.step not in known:
            yield message("rule-unknown-step", place=place, step=own.step)
