"""From the joins of an assembly tree to the steps of a plan."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from buildorder.assembly.export.implied import implied_records, lacking_t_nut
from buildorder.assembly.export.notes import StepNotes
from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.user_rules import UserRules
from buildorder.assembly.ordering.join_facts import as_written, implied_facts
from buildorder.assembly.ordering.precedence import Reason
from buildorder.assembly.parts.fasteners.fastener import TURNED
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.assembly.selection.joins import Join
from buildorder.assembly.selection.work_order import Place
from buildorder.messages import say, say_all
from buildorder.messages.item_names import ItemNames
from buildorder.model.bitsets import members
from buildorder.model.message import Message, message
from buildorder.model.plan import Facts, Implied, Step, Verdict
from buildorder.sequencing.costs import ShopCosts

POSE_DECIMALS = 9


class StepWriter:
    def __init__(self, checks: MotionChecks, costs: ShopCosts, names: ItemNames, rules: UserRules) -> None:
        survey = checks.survey
        self._survey, self._costs, self._names, self._rules = survey, costs, names, rules
        self._notes, self._graph = StepNotes(checks), checks.graph
        self._ids = [part.id for part in survey.parts]
        self.implied: dict[str, list[Implied]] = {}
        """By the id of the step that fits them."""

    def steps(self, groups: Iterable[tuple[AssemblyTree, list[Join]]], order: Sequence[Place]) -> list[Step]:
        """With the user's operations and remarks."""
        written = {tree: list(self._of_group(tree, joins)) for tree, joins in groups}
        steps = [written[tree][place] for tree, place in order]
        for parts, extra in self._rules.extras if steps else ():
            wanted = set(self._survey.ids(parts))
            held = [len(wanted.intersection(step.moving + step.onto)) for step in steps]
            at = held.index(max(held))
            steps[at] = replace(steps[at], extras=(*steps[at].extras, extra))
        for parts, remark in self._rules.remarks:
            waiting = set(self._survey.ids(parts))
            for at, step in enumerate(steps):
                if named := tuple(part for part in step.moving + step.onto if part in waiting):
                    steps[at] = replace(step, remarks=(*step.remarks, replace(remark, parts=named)))
                    waiting.difference_update(named)
        return steps

    def _of_group(self, tree: AssemblyTree, joins: list[Join]) -> Iterator[Step]:
        ids, needs = self._step_ids(tree), tree.problem.needs
        followers: list[list[tuple[Reason, PartSet]]] = [[] for _ in ids]
        for join in joins:
            for number, reason in needs[join.number].after.items():
                followers[number].append((reason, join.move.moving))
        onto = self._survey.ids(tree.disassembly.base)
        for join in joins:
            move, own, facts = join.move, needs[join.number], tree.problem.choices[join.number][join.up].facts
            turned, second_tool = facts.kind in TURNED, self._second_tool(join)
            tweezers = not turned and own.hand is not None and own.hand.tool == "tweezers"
            reached = bool(move.access and (join.counter or not join.partner) if turned else move.access or own.hand)
            notes = [*(self._notes.on_turning(join, second_tool) if turned else ())]
            notes += self._notes.on_placing(join, tweezers=tweezers)
            notes += self._notes.on_attaching(join, facts.attachment)
            if not (reached or turned):
                notes.append(message("note-no-room-for-hand"))
            if join.holds:
                notes += self._notes.on_holding(join.holds, tree.group & ~join.present & ~move.moving)
            tools = [message("verbatim", text=second_tool)] if second_tool else []
            if tweezers:
                tools.append(message("tool-tweezers"))
            if facts.attachment in ("weld", "glue"):
                tools.append(message("tool-for-bond", bond=facts.attachment))
            implied = [facts for access in move.implied for facts in implied_facts(access)]
            drivers = dict.fromkeys(filter(None, (self._costs.tooling(each).tool for each in implied)))
            tools += [message("verbatim", text=tool) for tool in drivers]
            self.implied[ids[join.number]] = [
                each for access in move.implied for each in implied_records(self._survey, access, ids[join.number])
            ]
            found = self._graph.fasteners.get(move.moving)
            if t_nut := found and lacking_t_nut(self._survey, self._graph, found, ids[join.number]):
                self.implied[t_nut.step].append(t_nut)
                implied.append(Facts("part", comes_from=facts.comes_from))
                notes.insert(0, message("note-lacking-t-nut", size=t_nut.size, confirmed=t_nut.confirmed))
            inner, why = tree.subassemblies.get(move.moving), self._notes.why(followers[join.number])
            wordings = {each.code: each.text for _, each in self._rules.own_texts if each.step == ids[join.number]}
            step = Step(
                self._survey.ids(move.moving),
                onto,
                tuple(tuple(map(tuple, pose)) for pose in (join.poses.round(POSE_DECIMALS) + 0.0).tolist()),
                join.up,
                tuple(self._ids[part] for part in join.touches),
                deforms=tuple((self._ids[one], self._ids[other]) for one, other in move.path.deforms),
                flexible=self._survey.ids(move.path.flexible),
                notes=tuple(filter(None, self._sentences(notes, wordings))),
                id=ids[join.number],
                after=(*(ids[other] for other in sorted(own.after)), *(self._step_ids(inner) if inner else ())),
                after_any=(tuple(ids[other] for other in own.after_any),) if own.after_any else (),
                facts=facts,
                checks=_verdicts(join, reached=reached),
                why=self._sentences([why], wordings)[0],
                also_free=tuple(map(as_written, join.also_free)),
                other_tools=say_all(tools),
                note_messages=tuple(notes),
                why_message=why,
                other_tool_messages=tuple(tools),
                wordings=tuple(wordings.items()),
                implied_facts=tuple(implied),
                on_trust=move.path.on_trust,
            )
            yield step
            onto += step.moving

    def _step_ids(self, tree: AssemblyTree) -> list[str]:
        """A piece moves alone at most once, and only if it is no base; so a subassembly takes its base's id."""
        bases = {group: inner.disassembly.base for group, inner in tree.subassemblies.items()}
        return [self._ids[next(members(bases.get(move.moving, move.moving)))] for move in tree.disassembly.moves]

    def _second_tool(self, join: Join) -> str | None:
        """The shop's tool that keeps a bolt still while its nut is turned, or the nut while the bolt is."""
        if not (partner := join.partner) or not join.counter or join.counter.tool == "pocket":
            return None
        return self._costs.tooling(Facts(partner.kind, drive=partner.drive, drive_mm=partner.drive_mm)).tool

    def _sentences(self, messages: Sequence[Message], wordings: dict[str, str]) -> list[str]:
        return [say(wordings.get(each.code, each), self._names) for each in messages]


def _verdicts(join: Join, *, reached: bool) -> tuple[tuple[str, Verdict], ...]:
    path = join.move.path
    return (
        ("collision", "not checked" if path.flexible or path.clashes or path.on_trust else "passed"),
        ("access", "passed" if reached else "failed"),
        ("gravity", "not checked" if join.holds is None else "failed" if join.holds else "passed"),
    )
