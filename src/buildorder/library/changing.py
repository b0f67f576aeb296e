"""One change to the routes of many stored parts: trying it on each, and then storing all or none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from buildorder.library import queries, store
from buildorder.library.inserts import put_plans
from buildorder.library.records import NewPlan
from buildorder.library.rerouting import Change, Rerouted, fetch, in_changed_shop, reroute
from buildorder.library.reuse import StoredRoute
from buildorder.model.errors import OutputError
from buildorder.model.message import message
from buildorder.runtime.progress import Progress, tell


@dataclass(frozen=True)
class Preview:
    touched: tuple[Rerouted, ...]
    """The parts whose routes change, or that refuse the change."""
    accepted: tuple[tuple[StoredRoute, NewPlan | None], ...]
    """Each part that takes the change, with its new plan; None where only its shop changes."""


def preview(
    library: Path, entries: Sequence[int], change: Change, time_limit: float, seed: int, progress: Progress | None
) -> Preview:
    touched, accepted = [], []
    for entry in entries:
        with store.reading(library) as database:  # a long view would keep writers waiting
            part = fetch(database, entry)
        plan = None
        if change.concerns(part.stored.route):
            tell(progress, message("library-progress-routing", part=part.stored.name))
            outcome, plan = reroute(part, change, time_limit, seed)
            if plan or outcome.refusal:
                touched.append(outcome)
            if outcome.refusal:
                continue
        accepted.append((part.stored, plan))
    return Preview(tuple(touched), tuple(accepted))


def apply_change(library: Path, change: Change, accepted: Sequence[tuple[StoredRoute, NewPlan | None]]) -> None:
    """Raises OutputError, with nothing stored, if a part's first-ranked plan is no longer the one that was tried."""
    plans = [(stored, plan or in_changed_shop(stored, change)) for stored, plan in accepted]
    with store.writing(library) as database:
        for stored, plan in plans:
            now = queries.shelved(database, stored.shelved.entry)
            if now.number != stored.shelved.number or queries.plan(database, now.entry, now.number) != stored.plan:
                raise OutputError(stored.name, "someone changed it meanwhile, so nothing was applied", "Try again")
            put_plans(database, now.entry, now.number, [plan])
