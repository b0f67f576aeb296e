"""From builds to the steps of a plan, with their paths, checks and notes."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from buildorder.assembly.feasibility.moves import Move
from buildorder.assembly.feasibility.tool_access import TURNED
from buildorder.assembly.ordering.join_facts import vector
from buildorder.assembly.ordering.precedence import Reason
from buildorder.assembly.ordering.schedule import Scheduler
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.model.bitsets import members
from buildorder.model.plan import Extra, Facts, Pose, Remark, Step, Vector, Verdict

WHY: dict[Reason, str] = {
    "wish": "as the constraints ask",
    "tool": "which would leave no room for the tool",
    "path": "which would be in its way",
    "hand": "which would leave no room for the hand",
    "secure": "which is mounted on what this fastens",
    "bare": "as inserts go into a bare part",
    "rests": "which rests on it",
    "joint": "which completes the joint",
}
"""The most telling reason first."""
MOST_NAMED = 3


@dataclass(frozen=True)
class Holding:
    """What keeps a bolt still while its nut is turned, or the nut while the bolt is."""

    note: str = ""
    tool: str | None = None
    possible: bool = True


class StepWriter:
    """`labels` has what to call each part."""

    def __init__(self, scheduler: Scheduler, labels: Mapping[int, str]) -> None:
        self.workshop, self.stability, self.costs = scheduler.workshop, scheduler.stability, scheduler.costs
        self.structure, self.labels = self.workshop.structure, labels
        self._held: dict[int, int] = defaultdict(int)
        self.ids = self.structure.survey.ids
        self._ids = [part.id for part in self.structure.survey.parts]

    def steps(
        self, product: AssemblyTree, extras: Sequence[tuple[int, Extra]], remarks: Sequence[tuple[int, Remark]]
    ) -> list[Step]:
        """Each subassembly's steps stand together, before those of what it goes into."""
        steps = [step for build in product.walk() for step in self._of_build(build)]
        for parts, extra in extras if steps else ():
            wanted = set(self.ids(parts & product.group))
            at = next((n for n, step in enumerate(steps) if wanted.issubset(step.moving + step.onto)), len(steps) - 1)
            steps[at] = replace(steps[at], extras=(*steps[at].extras, extra))
        for parts, remark in remarks:
            waiting = set(self.ids(parts))
            for at, step in enumerate(steps):
                if named := tuple(part for part in step.moving + step.onto if part in waiting):
                    steps[at] = replace(step, remarks=(*step.remarks, replace(remark, parts=named)))
                    waiting.difference_update(named)
        return steps

    def named(self, parts: int) -> str:
        """As in "the lid and each foot". Fasteners are named only if there is nothing else."""
        parts = parts & ~self.structure.fastener_parts or parts
        counts = Counter(
            self.labels[next(members(piece))] for piece in self.structure.pieces(self.structure.whole(parts))
        )
        names = [f"{'each' if count > 1 else 'the'} {label}" for label, count in counts.items()]
        if len(names) > MOST_NAMED:
            names[MOST_NAMED - 1 :] = ["other parts"]
        return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))

    def _step_id(self, build: AssemblyTree, moving: int) -> str:
        """A piece moves alone at most once, and only if it is no base; so a subassembly takes its base's id."""
        inner = build.subassemblies.get(moving)
        return self._ids[next(members(inner.joins.level.base if inner else moving))]

    def _of_build(self, build: AssemblyTree) -> list[Step]:
        joins, stability = build.joins, self.stability
        moves, present = joins.level.moves, joins.level.base
        ids = [self._step_id(build, move.moving) for move in moves]
        followers: list[list[tuple[Reason, int]]] = [[] for _ in moves]
        for later, _ in build.schedule.order:
            for number, reason in joins.needs[later].after.items():
                followers[number].append((reason, later))
        held = stability.cluster(present, present) if stability else 0
        steps: list[Step] = []
        onto = self.ids(present)
        for number, up in build.schedule.order:
            move, needs, facts = moves[number], joins.needs[number], joins.choices[number][up].facts
            after = [ids[other] for other in sorted(needs.after)]
            turned = facts.kind in TURNED
            tweezers = not turned and needs.hand is not None and needs.hand.tool == "tweezers"
            holding = self._holding(move, present) if turned else Holding()
            notes = self._notes(move, facts, holding, tweezers)
            reached = (move.reach or (needs.hand and not turned)) and holding.possible
            if not (reached or turned):
                notes.append("No room was found for fingers or tweezers here. Check this in the design.")
            inner = build.subassemblies.get(move.moving)
            if inner:
                after += [self._step_id(inner, each.moving) for each in inner.joins.level.moves]
            gravity: Verdict = "not checked"
            if stability:
                # What a note has asked to be held counts as held from then on.
                holds = []
                if (
                    steps
                    and steps[-1].up != up
                    and (dropped := stability.falls(present, present, held, np.array(up), lifted=True))
                ):
                    holds.append(f"As you turn the work, keep {self.named(dropped)} from falling out.")
                    held |= dropped
                if inner:
                    core = stability.cluster(inner.joins.level.base, move.moving) | self._held[inner.group]
                    if dropped := stability.falls(move.moving, move.moving, core, np.array(up), lifted=True):
                        holds.append(f"Keep {self.named(dropped)} from falling off as you carry it.")
                        held |= dropped
                held = stability.grown(held, move.moving, present | move.moving)
                watched = move.moving | self.structure.around(move.moving) & present
                if falling := stability.falls(watched, present | move.moving, held, np.array(up)):
                    holds.append(self._hold(falling, build.group & ~present & ~move.moving))
                    held |= falling
                self._held[build.group] = held
                notes += holds
                gravity = "failed" if holds else "passed"
            steps.append(
                Step(
                    self.ids(move.moving),
                    onto,
                    self._path(move, build.group & ~move.moving),
                    up,
                    self._touches(move.moving, present),
                    other_tools=tuple(filter(None, (holding.tool, "tweezers or a rod" * tweezers))),
                    deforms=tuple((self._ids[one], self._ids[other]) for one, other in move.exit.deforms),
                    flexible=self.ids(move.exit.flexible),
                    notes=tuple(notes),
                    id=ids[number],
                    after=tuple(after),
                    after_any=(tuple(ids[other] for other in needs.after_any),) if needs.after_any else (),
                    facts=facts,
                    checks=(
                        ("collision", "not checked" if move.exit.flexible or move.exit.clashes else "passed"),
                        ("access", "passed" if reached else "failed"),
                        ("gravity", gravity),
                    ),
                    why=self._why([(reason, moves[later].moving) for reason, later in followers[number]]),
                    also_free=self._also_free(move, present),
                )
            )
            present |= move.moving
            onto += steps[-1].moving
        return steps

    def _path(self, move: Move, others: int) -> tuple[Pose, ...]:
        """It starts beyond all the rest of the group, so it serves in any order of the steps."""
        blocking, scene = self.structure.blocking, self.structure.survey.scene
        heading, heights = blocking.vectors[move.exit.direction], blocking.heights(move.exit.direction)
        start = move.exit.poses[-1].copy() if move.exit.poses else np.eye(4)
        lowest = min(
            ((scene.vertices[p] @ start[:3, :3].T + start[:3, 3]) @ heading).min() if move.exit.poses else heights[p, 0]
            for p in members(move.moving)
        )
        start[:3, 3] += heading * (
            max(heights[blocking.mask(others), 1].max() - lowest, 0) + max(2.0, 0.02 * scene.diameter)
        )
        poses = np.array([start, *reversed(move.exit.poses), np.eye(4)]).round(9) + 0.0
        return tuple(tuple(map(tuple, pose)) for pose in poses.tolist())

    def _touches(self, moving: int, present: int) -> tuple[str, ...]:
        structure = self.structure
        areas = dict.fromkeys(members(structure.around(moving) & present), 0.0)
        for part in members(moving):
            for other, contact in structure.survey.contacts[part].items():
                if other in areas:
                    areas[other] += contact.area / (1 + 10 * max(contact.gap, 0))
        fasteners = 0 if moving in structure.fasteners else structure.fastener_parts
        return tuple(
            self._ids[part] for part in sorted(areas, key=lambda part: (fasteners >> part & 1, -round(areas[part], 3)))
        )

    def _notes(self, move: Move, facts: Facts, holding: Holding, tweezers: bool) -> list[str]:
        notes = []
        if facts.kind in TURNED:
            if not move.reach:
                notes.append("No order was found that leaves room for a tool here. Check this in the design.")
            elif move.reach.tool == "key":
                notes.append("A straight driver does not fit: use an L-shaped key.")
            elif move.reach.tool == "spanner":
                notes.append("A socket does not fit: use an open spanner from the side.")
            notes += filter(None, [holding.note])
        if (found := self.structure.fasteners.get(move.moving)) and found.kind == "screw" and not found.threads_into:
            notes.append("The model shows nothing for this screw to thread into.")
        if tweezers:
            notes.append("Fingers do not reach here: use tweezers or a rod.")
        for one, other in move.exit.clashes[:1]:
            depth = self.workshop.yielding.clash_depth(one, other)
            clash = f"{self.named(1 << one)} reaches {depth:.1f} mm into {self.named(1 << other)}"
            notes.append(f"In the model, {clash}. Check the design.")
        return notes

    def _holding(self, move: Move, present: int) -> Holding:
        access = self.workshop.access
        if not (partner := access.partner(move.moving, present)):
            return Holding()
        other, counter = self.structure.fasteners[partner], move.counter or access.counter(move.moving, present)
        kind = other.kind.replace("_", " ")
        if not counter:
            return Holding(f"No room was found for a tool to keep the {kind} from turning.", possible=False)
        if counter.tool == "pocket":
            return Holding()
        tool = self.costs.tooling(Facts(other.kind, drive=other.drive, drive_mm=other.drive_mm)).tool
        return Holding(f"Keep the {kind} from turning with a second tool{f' ({tool})' if tool else ''}.", tool)

    def _hold(self, falling: int, later: int) -> str:
        structure = self.structure
        if structure.leads(falling, later) or not falling & ~structure.fastener_parts:
            return f"Hold {self.named(falling)} in place until the joint is tight."
        if structure.around(falling) & later:
            return f"Hold or prop {self.named(falling)} until the next parts are on."
        return f"Nothing in the model holds {self.named(falling)} this way up: hold, glue or clamp it."

    def _why(self, followers: list[tuple[Reason, int]]) -> str:
        for reason, words in WHY.items():
            if moving := next((parts for each, parts in followers if each == reason), 0):
                largest = max(self.structure.pieces(moving), key=self.structure.bulk)
                return f"Before {self.named(largest)}, {words}."
        return "No later step depends on this one."

    def _also_free(self, move: Move, present: int) -> tuple[Vector, ...]:
        structure = self.structure
        if move.moving in structure.fasteners or self.workshop.out_of_time:
            return ()
        ways = [way.direction for way in self.workshop.directions.ways(move.moving, present)[:4]]
        near = present & structure.around(move.moving)
        free = [
            way
            for way in ways
            if way != move.exit.direction
            and all(structure.blocking.is_free(move.moving, way, among) for among in (near, present))
        ]
        vectors = structure.blocking.vectors
        return tuple(vector(vectors[way]) for way in free)
