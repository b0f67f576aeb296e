"""What the planner found out about a product's parts, in the form in which a plan records it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.ordering.join_facts import as_written
from buildorder.assembly.parts.fasteners.fastener import SAME_LENGTH_MM, SHAFTED, Kinds
from buildorder.assembly.parts.fasteners.named_threads import named_thread
from buildorder.assembly.parts.names import tidy
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.parts.units import RigidUnit
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.messages import say
from buildorder.model.message import Message, Parts, message, verbatim
from buildorder.model.plan import Fastener, LeftOut, PlanPart, Unit
from buildorder.model.product import Part

SAME_DIAMETER_MM = 0.05
"""A name and a measure agree within this."""


def plan_parts(parts: Sequence[Part]) -> tuple[PlanPart, ...]:
    return tuple(PlanPart(p.id, p.name, tuple(node.name for node in p.path[:-1] if node.name)) for p in parts)


def plan_fasteners(survey: Survey) -> tuple[Fastener, ...]:
    ids = [part.id for part in survey.parts]
    return tuple(
        Fastener(
            ids[found.part],
            found.kind,
            float(found.diameter),
            float(found.length),
            found.size,
            as_written(found.axis),
            as_written(found.origin),
            found.head,
            found.drive,
            found.drive_mm,
            tuple(ids[part] for part in found.holds),
            tuple(ids[part] for part in found.threads_into),
            say(found.evidence),
            found.evidence,
        )
        for found in survey.fasteners.values()
    )


def all_units(survey: Survey, graph: LiaisonGraph, trees: Sequence[AssemblyTree]) -> dict[PartSet, RigidUnit]:
    """By their parts: what could not be parted, and the graph's units. One that is caught in a lock is part of it."""
    found = []
    for tree in trees:
        if deadlock := tree.disassembly.deadlock:
            parts = tree.disassembly.base
            name = message("unit-locked", name=tidy(survey.largest(parts).name), more=parts.bit_count() - 1)
            trapped, blockers = survey.listed(deadlock.trapped), survey.listed(deadlock.blockers)
            evidence = message(
                "unit-cut-short" if deadlock.cut_short else "unit-no-way-out", parts=trapped, past=blockers
            )
            found.append(RigidUnit(parts, name, evidence, "locked", deadlock.blockers))
    locked = sum(unit.parts for unit in found)
    return {unit.parts: unit for unit in (*found, *(each for each in graph.units if not each.parts & locked))}


def plan_unit(survey: Survey, unit: RigidUnit) -> Unit:
    name = unit.name if isinstance(unit.name, Message) else None
    parts, blockers = survey.ids(unit.parts), survey.ids(unit.blockers)
    return Unit(parts, unit.reason, say(unit.name), say(unit.evidence), blockers, name, verbatim(unit.evidence))


def left_out(survey: Survey, graph: LiaisonGraph) -> tuple[LeftOut, ...]:
    found = [LeftOut(part, "user") for part in survey.ids(graph.excluded & ~survey.hidden)]
    found += [LeftOut(part, "hidden") for part in survey.ids(survey.hidden)]
    for copy, built in graph.duplicates.items():
        evidence = message("left-out-duplicate", part=Parts(survey.ids(1 << built)))
        found.append(LeftOut(survey.parts[copy].id, "duplicate", say(evidence), evidence))
    support = message("role-print-support")
    found += [LeftOut(part, "support", say(support), support) for part in survey.ids(graph.supports)]
    for parts, evidence in _alternatives(survey, graph):
        found += [LeftOut(part, "alternative", say(evidence), evidence) for part in survey.ids(parts)]
    for island in graph.loose:
        evidence = message("left-out-loose", gap_mm=island.gap, nearest=Parts(survey.ids(1 << island.nearest)))
        found += [LeftOut(part, "loose", say(evidence), evidence) for part in survey.ids(island.parts)]
    return tuple(found)


def _alternatives(survey: Survey, graph: LiaisonGraph) -> Iterator[tuple[PartSet, Message]]:
    for piece, built in graph.alternatives.items():
        yield piece, message("left-out-in-place-of", part=Parts(survey.ids(1 << built)))
    for version, built in graph.versions.items():
        yield version, message("left-out-version", part=Parts((survey.largest(built).id,)))


def misnamed(survey: Survey, graph: LiaisonGraph) -> Iterator[Message]:
    """Of the screws whose names give another size than their shapes, each name once."""
    said = set()
    for found in (each for each in survey.fasteners.values() if each.kind == "screw" and graph.placed >> each.part & 1):
        name = tidy(survey.parts[found.part].name)
        if (name, found.size) not in said and (named := named_thread(name)) and named.is_marked:
            said.add((name, found.size))
            is_other_length = named.length_mm is not None and abs(named.length_mm - found.length) > SAME_LENGTH_MM
            if is_other_length or abs(named.thread.diameter_mm - found.diameter) > SAME_DIAMETER_MM:
                yield message("plan-misnamed", name=name, size=found.size)


def unbuilt_warnings(survey: Survey, graph: LiaisonGraph) -> Iterator[Message]:
    """Of the parts that are hidden, doubled or not meant to be built."""
    if graph.supports:
        yield message("plan-not-built", parts=survey.listed(graph.supports), evidence=message("role-print-support"))
    for parts, evidence in _alternatives(survey, graph):
        named = Parts((survey.largest(parts).id,))
        yield message("plan-not-built", parts=named, evidence=evidence)
    if survey.hidden:
        yield message("plan-hidden", parts=survey.listed(survey.hidden))
    for copy, built in graph.duplicates.items():
        yield message("plan-duplicate", copy=Parts(survey.ids(1 << copy)), part=Parts(survey.ids(1 << built)))


def island_warnings(survey: Survey, graph: LiaisonGraph) -> Iterator[Message]:
    """Of the parts that touch nothing."""
    for island in graph.loose:
        yield message("plan-left-out", gap_mm=island.gap, parts=survey.listed(island.parts))
    for island in graph.floating:
        nearest = Parts(survey.ids(1 << island.nearest))
        yield message("plan-floating", parts=survey.listed(island.parts), nearest=nearest, gap_mm=island.gap)


def corrections_not_made(survey: Survey, kinds: Kinds) -> Iterator[Message]:
    """Of the parts that the user calls fasteners, and whose shape gives no axis or size."""
    for part, kind in kinds.items():
        if kind and part not in survey.fasteners:
            yield message("rule-no-fastener", part=Parts(survey.ids(1 << part)), kind=kind, has_shank=kind in SHAFTED)
