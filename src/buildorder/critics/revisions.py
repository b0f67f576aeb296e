"""Comparing two revisions of a design: parts, steps, totals and findings."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial import KDTree

from buildorder.assembly.export.items import COPY_NUMBER
from buildorder.critics.assembly.case import approach, lasting_name
from buildorder.critics.faults import mm
from buildorder.geometry.surface import Surface
from buildorder.model.changes import Change, Figure
from buildorder.model.features import Recognition
from buildorder.model.findings import SEVERITIES, Critique, Finding
from buildorder.model.plan import Plan, Step
from buildorder.model.product import Floats, Product
from buildorder.model.route import Route

SAME_MM = 0.02
SAME_SHARE = 2e-4
"""Of a volume or an area. One shape that is saved again meshes alike."""
EXACT = 2e-7
"""The same share, where every face is flat."""
MESHING = 0.002
"""mm³ and mm² that meshing may add or take for each mm of smooth bending."""
MOST_TRIED = 12
SAME_WAY = np.cos(np.radians(2))


@dataclass(frozen=True, eq=False)
class _Body:
    id: str
    name: str
    volume: float
    area: float
    size: Floats
    spread: Floats
    """Along its principal axes, which a moved hole changes."""
    curved: float
    """`Surface.roundness`."""
    centre: Floats
    box: Floats
    """(2, 3) in the product's frame."""

    def has_shape_of(self, other: _Body) -> bool:
        """Curved faces may be meshed a little differently, but flat ones are exact, so a small notch counts."""
        slack = MESHING * max(self.curved, other.curved)
        if np.abs(self.box - other.box).max() > SAME_MM:  # a mesh that is saved in another place is rounded anew
            slack = np.inf
        return (
            abs(self.volume - other.volume) <= min(SAME_SHARE * abs(self.volume), EXACT * abs(self.volume) + slack)
            and abs(self.area - other.area) <= min(SAME_SHARE * self.area, EXACT * self.area + slack)
            and bool(np.allclose(self.spread, other.spread, rtol=SAME_SHARE if slack else EXACT, atol=1e-6))
        )


def common_motion(old: Product, new: Product) -> Floats:
    """(4, 4): how the product as a whole was moved, as it is when it is exported from another origin."""
    before, after = _bodies(old), _bodies(new)
    poses = [{part.id: part.pose for part in product.parts} for product in (old, new)]
    pairs = sorted(_paired(before, after, _shape), key=lambda pair: -pair[0].area)[:MOST_TRIED]
    motions = [np.eye(4), *(poses[1][other.id] @ np.linalg.inv(poses[0][one.id]) for one, other in pairs)]
    centres, places = np.array([body.centre for body in before]), KDTree([body.centre for body in after])
    agreed = [(places.query(centres @ each[:3, :3].T + each[:3, 3])[0] < SAME_MM).sum() for each in motions]
    best = int(np.argmax(agreed))
    return motions[best if agreed[best] > max(len(before) / 2, 1) else 0]


def _shape(body: _Body) -> str:
    return f"{body.volume:.3g} {body.area:.3g}"


def part_changes(old: Product, new: Product, motion: Floats) -> tuple[list[Change], dict[str, str]]:
    """What differs; and for each old part that is still there, its new id. Ids shift when a namesake goes."""
    before = _bodies(replace(old, parts=tuple(replace(part, pose=motion @ part.pose) for part in old.parts)))
    after = _bodies(new)
    pairs: list[tuple[_Body, _Body]] = []
    groupings: list[Callable[[_Body], Hashable]] = [
        lambda body: body.name.casefold(),
        lambda body: COPY_NUMBER.sub("", body.name).casefold(),
        _shape,
    ]
    for kind in groupings:
        found = _paired(before, after, kind)
        taken = {body for pair in found for body in pair}
        before, after = ([body for body in bodies if body not in taken] for bodies in (before, after))
        pairs += found
    changes = [Change("removed", body.name, body.id, None) for body in before]
    changes += [Change("added", body.name, None, body.id) for body in after]
    if not np.allclose(motion, np.eye(4)):
        changes.append(Change("moved", "the whole product", None, None, "which is left out of each part's move"))
    changes += [change for pair in pairs if (change := _part_change(*pair))]
    return sorted(changes, key=lambda each: (each.kind, each.name)), {one.id: other.id for one, other in pairs}


def _bodies(product: Product) -> list[_Body]:
    shapes = dict.fromkeys(part.shape for part in product.parts)
    surfaces = {shape: Surface(shape.vertices, shape.triangles) for shape in shapes}
    bodies = []
    for part in product.parts:
        surface = surfaces[part.shape]
        centre = part.pose[:3, :3] @ surface.centre + part.pose[:3, 3]
        box = np.array([part.vertices.min(axis=0), part.vertices.max(axis=0)])
        name = lasting_name(part.name, product.name, product.source)
        measures = surface.volume, surface.area, surface.size, surface.moments[0], surface.roundness
        bodies.append(_Body(part.id, name, *measures, centre, box))
    return bodies


def _paired(old: Sequence[_Body], new: Sequence[_Body], kind: Callable[[_Body], Hashable]) -> list[tuple[_Body, _Body]]:
    """Within each kind, the pairing that moves the parts least. Those that stay in place find each other first."""
    groups: dict[Hashable, tuple[list[_Body], list[_Body]]] = defaultdict(lambda: ([], []))
    for side, bodies in enumerate((old, new)):
        for body in bodies:
            groups[kind(body)][side].append(body)
    pairs = []
    for before, after in groups.values():
        if before and after:
            here, there = (np.array([[*body.centre, *body.size] for body in side]) for side in (before, after))
            rows, columns = linear_sum_assignment(np.sqrt(np.linalg.norm(here[:, None] - there, axis=2)))
            pairs += [(before[row], after[column]) for row, column in zip(rows, columns, strict=True)]
    return pairs


def _part_change(old: _Body, new: _Body) -> Change | None:
    shift = float(np.linalg.norm(new.centre - old.centre))
    if not old.has_shape_of(new):
        sides = [" × ".join(f"{round(side, 2):g}" for side in body.size) for body in (old, new)]
        words = [f"{sides[0]} to {sides[1]} mm"] * (sides[0] != sides[1])
        if old.volume > 0 and abs(new.volume / old.volume - 1) > EXACT:
            words.append(f"volume {new.volume - old.volume:+,.1f} mm³")
        return Change("changed", new.name, old.id, new.id, ", ".join(words) or "reshaped at the same volume")
    if shift > SAME_MM or np.abs(new.box - old.box).max() > 5 * SAME_MM:
        return Change("moved", new.name, old.id, new.id, f"by {mm(shift)}" if shift > SAME_MM else "turned in place")
    return Change("renamed", new.name, old.id, new.id, f"was {old.name}") if old.name != new.name else None


def step_changes(old: Plan, new: Plan, ids: dict[str, str], motion: Floats) -> list[Change]:
    """Steps are matched by the piece that they bring in."""
    before, after = ({step.id: step for step in plan.steps} for plan in (old, new))
    old_names, new_names = (
        {part: item.label for item in plan.items for piece in item.pieces for part in piece} for plan in (old, new)
    )
    kept = {name: ids[name] for name in before if ids.get(name) in after}
    changes = [
        Change("removed", old_names[step.moving[0]], name, None) for name, step in before.items() if name not in kept
    ]
    changes += [
        Change("added", new_names[step.moving[0]], None, name)
        for name, step in after.items()
        if name not in kept.values()
    ]
    for name, now in kept.items():
        if words := list(_step_differences(before[name], after[now], motion[:3, :3])):
            changes.append(Change("changed", new_names[after[now].moving[0]], name, now, ", ".join(words)))
    return changes


def _step_differences(old: Step, new: Step, turn: Floats) -> Iterator[str]:
    if old.tool != new.tool:
        yield f"{new.tool or 'by hand'}, was {old.tool or 'by hand'}"
    if len(old.moving) != len(new.moving):
        yield f"brings in {len(new.moving)} parts, was {len(old.moving)}"
    if turn @ approach(old) @ approach(new) < SAME_WAY:
        yield "comes from another side"
    if turn @ old.up @ new.up < SAME_WAY:
        yield "done another way up"
    for check, verdict in sorted(set(new.checks) - set(old.checks)):
        yield f"the {check} check is now: {verdict}"


def plan_figures(old: Plan, new: Plan) -> list[Figure]:
    def counts(plan: Plan) -> dict[str, int]:
        turns = sum(each.kind == "turn_over" for each in plan.operations)
        sizes = {"part_count": plan.parts, "fastener_count": plan.fasteners, "step_count": plan.steps}
        return {name: len(each) for name, each in sizes.items()} | {"turn_overs": turns}

    return [
        *(Figure(name, value, counts(new)[name]) for name, value in counts(old).items()),
        Figure("seconds", old.seconds or 0.0, new.seconds or 0.0, "s"),
        Figure("cost", old.cost or 0.0, new.cost or 0.0, new.currency or ""),
    ]


def feature_changes(old: Recognition, new: Recognition) -> list[Change]:
    """Features are alike if their kind, traits and sizes are."""

    def described(found: Recognition) -> list[tuple[str, str]]:
        sizes = [", ".join(f"{name} {round(size, 3):g}" for name, size in f.sizes.items()) for f in found.features]
        return [
            (" ".join([*feature.traits, feature.kind]) + f" ({text})" * bool(text), feature.id)
            for feature, text in zip(found.features, sizes, strict=True)
        ]

    return _unmatched(described(old), described(new))


def operation_changes(old: Route, new: Route) -> list[Change]:
    """Operations are alike if their process, tool and machine are."""

    def described(route: Route) -> list[tuple[str, str]]:
        return [
            (", ".join(filter(None, (each.process, each.tool, each.machine))), str(each.number))
            for each in route.operations
        ]

    return _unmatched(described(old), described(new))


def _unmatched(old: Sequence[tuple[str, str]], new: Sequence[tuple[str, str]]) -> list[Change]:
    """Of two lists of a name and an id."""
    surplus = Counter(name for name, _ in new)
    surplus.subtract(name for name, _ in old)
    changes = []
    for name, count in surplus.items():
        ids = [each for own, each in (new if count > 0 else old) if own == name][::-1][: abs(count)]
        changes += [
            Change("added", name, None, each) if count > 0 else Change("removed", name, each, None) for each in ids
        ]
    return sorted(changes, key=lambda each: (each.kind, each.name))


def route_figures(old: Route, new: Route) -> list[Figure]:
    return [
        Figure("step_count", len(old.operations), len(new.operations)),
        Figure("setups", len(old.setups), len(new.setups)),
        Figure("seconds", old.seconds, new.seconds, "s"),
        Figure("cost", old.cost, new.cost, new.currency),
    ]


def finding_changes(old: Critique, new: Critique, ids: dict[str, str]) -> tuple[tuple[Finding, ...], ...]:
    """The new or worsened findings, the fixed ones, and the kept ones. A part's new name makes no new finding."""
    by_parts = {(each.rule, frozenset(each.parts)): each.key for each in new.findings}
    still = {each.key for each in new.findings}

    def key_now(finding: Finding) -> str:
        parts = frozenset(ids.get(part, "") for part in finding.parts)
        return finding.key if finding.key in still else by_parts.get((finding.rule, parts), finding.key)

    before = {key_now(each): each for each in old.standing()}

    def is_new(finding: Finding) -> bool:
        earlier = before.get(finding.key)
        if earlier is None or len(finding.places) > len(earlier.places):
            return True
        return SEVERITIES.index(finding.severity) < SEVERITIES.index(earlier.severity)

    return (
        tuple(each for each in new.standing() if is_new(each)),
        tuple(each for each in old.standing() if key_now(each) not in still),
        tuple(each for each in new.standing() if not is_new(each)),
    )
