"""Families of stored parts: by shape and by routing, where like parts are routed apart, and changes to a whole one."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from sqlite3 import Connection
from typing import TYPE_CHECKING

from buildorder.api._checks import check_effort
from buildorder.api.library.looking_up import FAMILY_LIKENESS, Answer, Place, library_path
from buildorder.library import queries, store
from buildorder.library.records import Entry
from buildorder.model.errors import InputError, OutputError

if TYPE_CHECKING:
    from buildorder.library.rerouting import Rerouted


@dataclass(frozen=True)
class Family:
    """It is named by its first member: S12 for a shape family, R12 for a routing family."""

    name: str
    shared: str
    """The digits that its codes have in common; or its routing."""
    members: tuple[Entry, ...]


@dataclass(frozen=True)
class OddRoute:
    """A part that is routed unlike the usual one of its shape family, material and shop."""

    family: str
    like: str
    usual: str
    """That part's routing."""
    needless: bool
    """Planned again to follow that part, it came out with the usual routing and nothing more unmade."""
    trial: Rerouted


@dataclass(frozen=True)
class PartFamilies(Answer):
    """Every part is in one shape family, and every routed part in one routing family. The largest come first."""

    shape: tuple[Family, ...]
    routing: tuple[Family, ...]
    odd_routes: tuple[OddRoute, ...]
    unchecked: int
    """Odd routes beyond the most that were to be tried."""


@dataclass(frozen=True)
class RouteChange(Answer):
    """A change to many routes; a preview, unless it is `applied`."""

    what: str
    applied: bool
    considered: int
    parts: tuple[Rerouted, ...]
    """Those whose routes it touches. One with a `refusal` keeps its route."""


def library_families(
    *,
    likeness: float = FAMILY_LIKENESS,
    trials: int = 50,
    time_limit: float = 5.0,
    seed: int = 0,
    library: Place | None = None,
    progress: Callable[[str], None] | None = None,
) -> PartFamilies:
    """Group the stored parts by shape and by the machines that they visit, and find like parts that are routed apart.

    A part joins the shape family whose first member is nearest, if their likeness is at least `likeness`. Each odd
    route is put to the test by planning its part again, up to `trials` times in all, each within `time_limit`.
    The library is not changed.
    """
    from buildorder.library.rerouting import fetch, reroute

    check_effort(time_limit, seed)
    with store.reading(library_path(library)) as database:
        ids, shape, routing = _families(database, likeness)
        odd = [(family, *pair) for family in shape for pair in _odd_ones(database, family, ids)]
        held = [
            (family, fetch(database, ids[part.name]), fetch(database, ids[like.name]).stored, like)
            for family, part, like in odd[: max(trials, 0)]
        ]
    tried = []
    for family, part, pattern, like in held:
        if progress:
            progress(f"trying {part.stored.name} on the route of {like.name}")
        trial, _ = reroute(part, "", pattern=pattern, time_limit=time_limit, seed=seed)
        needless = not trial.refusal and trial.routing == like.routing
        tried.append(OddRoute(family.name, like.name, like.routing or "", needless, trial))
    return PartFamilies(tuple(shape), tuple(routing), tuple(tried), len(odd) - len(tried))


def _families(database: Connection, likeness: float) -> tuple[dict[str, int], list[Family], list[Family]]:
    """With each part's id by its name."""
    from buildorder.library.nearness import founders, unpacked

    if not 0 < likeness <= 1:
        raise InputError("likeness", f"{likeness} is not over 0 and up to 1", f"The default is {FAMILY_LIKENESS}")
    ids, vectors = queries.vectors(database, "part")
    parts = queries.entries(database, ids)
    by_shape: dict[int, list[int]] = defaultdict(list)
    by_routing: dict[str, list[int]] = defaultdict(list)
    for row, founder in enumerate(founders(unpacked(vectors), likeness) if ids else ()):
        by_shape[founder].append(row)
        if machines := parts[row].routing:
            by_routing[machines].append(row)
    shape, routing = [], []
    for rows in sorted(by_shape.values(), key=len, reverse=True):
        digits = zip(*(parts[row].code or "" for row in rows), strict=True)
        code = "".join(each[0] if len(set(each)) == 1 else "?" for each in digits)
        shape.append(Family(f"S{ids[rows[0]]}", code, tuple(parts[row] for row in rows)))
    for machines, rows in sorted(by_routing.items(), key=lambda each: -len(each[1])):
        routing.append(Family(f"R{ids[rows[0]]}", machines, tuple(parts[row] for row in rows)))
    return {part.name: entry for part, entry in zip(parts, ids, strict=True)}, shape, routing


def _odd_ones(database: Connection, family: Family, ids: dict[str, int]) -> list[tuple[Entry, Entry]]:
    """Each with the part whose routing is the usual one: the commonest, then an edited one, then the cheapest."""
    routed = [part for part in family.members if part.routing]
    if len({part.routing for part in routed}) < 2:
        return []
    peers: dict[object, list[Entry]] = defaultdict(list)
    for part in routed:
        facts = queries.shelved(database, ids[part.name]).facts
        peers[facts["shop"], facts["material"], facts["process"]].append(part)
    pairs = []
    for group in peers.values():
        counts = Counter(part.routing for part in group)
        usual = max(group, key=lambda part: (counts[part.routing], bool(part.hand_edits), -(part.cost or 0.0)))
        pairs += [(part, usual) for part in group if part.routing != usual.routing]
    return pairs


def library_change(
    family: str | None = None,
    *,
    retire: Sequence[str] = (),
    use: str | None = None,
    shop: Place | None = None,
    like: str | None = None,
    apply: bool = False,
    likeness: float = FAMILY_LIKENESS,
    time_limit: float = 5.0,
    seed: int = 0,
    library: Place | None = None,
    progress: Callable[[str], None] | None = None,
) -> RouteChange:
    """Preview one change to the routes of a family, or of all parts; and with `apply`, make it.

    `family` is a name from `library_families`, or a part's, which stands for its shape family. `retire` names machines
    that are gone, and `use` the one that is to take their work where it can. `shop` is the shop as it now is. With
    `like`, the routes follow that part's. Edits by hand are kept. Each new route ranks first, above the old one, and
    all are stored or none. A part that could no longer be made is reported and left alone. `time_limit` is for each.
    """
    from buildorder.formats.shop_file import load_shop
    from buildorder.library.inserts import put_plans
    from buildorder.library.rerouting import check_machines, fetch, in_changed_shop, reroute, uses_any
    from buildorder.library.reuse import named_route

    check_effort(time_limit, seed)
    retire = [retire] if isinstance(retire, str) else list(retire)
    if not (retire or shop or like) or (use and not retire):
        raise InputError("change", "none is described", "Give --retire MACHINE (with --use MACHINE), --shop or --like")
    path, new_shop = library_path(library), None if shop is None else load_shop(shop)
    with store.reading(path) as database:
        members = _members(database, family or like, likeness)
        pattern = None if like is None else named_route(database, like)
        retire, use = check_machines(database, retire, use, new_shop)
    words = [f"without the {' and the '.join(retire)}"] * bool(retire) + [f"using the {use}"] * bool(use)
    words += [f"in the shop {new_shop.name}"] if new_shop else []
    what = ", ".join([*words, *([f"following {pattern.name}"] if pattern else [])])
    touched, writes = [], []
    for entry in members:
        with store.reading(path) as database:  # a long view would keep writers waiting
            part = fetch(database, entry)
        stored, plan = part.stored, None
        if new_shop or pattern or uses_any(stored.route, retire):
            if progress:
                progress(f"routing {stored.name}")
            outcome, plan = reroute(
                part, what, retire=retire, use=use, shop=new_shop, pattern=pattern, time_limit=time_limit, seed=seed
            )
            touched += [outcome] * bool(plan or outcome.refusal)
            if outcome.refusal:
                continue
        if apply:
            writes.append((stored.shelved, stored.plan, plan or in_changed_shop(stored, retire, new_shop)))
    if writes:
        with store.writing(path) as database:
            for shelved, old, new in writes:
                now = queries.shelved(database, shelved.entry)
                if now.number != shelved.number or queries.plan(database, now.entry, now.number) != old:
                    cause = "someone changed it meanwhile, so nothing was applied"
                    raise OutputError(str(shelved.facts["name"]), cause, "Try again")
                put_plans(database, now.entry, now.number, [new])
    return RouteChange(what, apply, len(members), tuple(touched))


def _members(database: Connection, family: str | None, likeness: float) -> list[int]:
    """The routed parts of a family, or all of them."""
    if family is None:
        ids = queries.vectors(database, "part")[0]
        return [entry for entry, part in zip(ids, queries.entries(database, ids), strict=True) if part.routing]
    by_name, shape, routing = _families(database, likeness)
    entry = queries.entry_id(database, family)
    found = [each for each in (*shape, *routing) if each.name == family.strip().upper()]
    found += [each for each in shape if any(by_name[part.name] == entry for part in each.members)]
    if not found:
        raise InputError(family, "no family or part has this name", "`buildorder library families` lists them")
    return [by_name[part.name] for part in found[0].members if part.routing]
