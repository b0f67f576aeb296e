"""The fasteners that the model lacks, in the form in which a plan records them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from buildorder.assembly.feasibility.moves import ImpliedAccess
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.implied_joints import fits
from buildorder.assembly.liaisons.stated import ImpliedRule
from buildorder.assembly.ordering.join_facts import as_written
from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.survey import Survey
from buildorder.messages import say
from buildorder.model.bitsets import bit_set
from buildorder.model.message import Message, message
from buildorder.model.plan import Implied


def implied_records(survey: Survey, access: ImpliedAccess, step: str) -> Iterator[Implied]:
    """A screw, and then its nut or insert if that is lacking too."""
    joint, screw = access.joint, access.joint.screw
    holds = tuple(survey.parts[part].id for part in joint.in_turn)
    head, nut = screw.seat, screw.seat - screw.grip * screw.axis
    if access.is_reversed:
        holds, head, nut = holds[::-1], nut, head
    evidence, axis = message("implied-evidence", ends_in=screw.evidence), as_written(access.axis)
    thread = None if screw.threads_into is None else holds[-1]
    own = Implied(
        "screw",
        joint.size,
        holds,
        say(evidence),
        step,
        screw.nominal.diameter,
        screw.length,
        as_written(head),
        axis,
        thread,
        screw.countersunk,
        confirmed=joint.rule is not None,
        evidence_message=evidence,
    )
    yield own
    if kind := "insert" if screw.evidence == "insert_hole" else screw.nut:
        size, origin = screw.nominal.written(), as_written(nut)
        yield replace(own, kind=kind, size=size, length_mm=0.0, origin=origin, threads_into=None, countersunk=False)


def lacking_t_nut(survey: Survey, graph: LiaisonGraph, screw: RecognisedFastener, step: str) -> Implied | None:
    """For a screw that is modelled, unless the user refuses it."""
    rule = next((each for each in reversed(graph.stated.implied) if _is_about(each, screw, graph)), None)
    if not screw.lacks_t_nut or (rule and rule.refused):
        return None
    evidence = message("implied-evidence", ends_in="screw_in_slot")
    return Implied(
        "t_nut",
        screw.nominal.written(),
        tuple(survey.parts[part].id for part in (*screw.holds, *screw.threads_into)),
        say(evidence),
        step,
        screw.diameter,
        confirmed=rule is not None,
        evidence_message=evidence,
    )


def _is_about(rule: ImpliedRule, screw: RecognisedFastener, graph: LiaisonGraph) -> bool:
    if not screw.lacks_t_nut or rule.use:
        return False
    parts = graph.whole(bit_set((screw.part, *screw.holds, *screw.threads_into)))
    return rule.is_about(parts, screw.nominal.written())


def unused_rules(graph: LiaisonGraph) -> Iterator[Message]:
    """Of the user's rules that fit no implied screw or T-nut."""
    for rule in graph.stated.implied:
        is_used = any(_is_about(rule, screw, graph) for screw in graph.fasteners.values())
        if rule.place and not is_used and not any(fits(rule, screw, graph.whole) for screw in graph.implied_screws):
            yield message("rule-no-implied", place=rule.place)
