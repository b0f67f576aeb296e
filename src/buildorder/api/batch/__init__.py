"""Many products at once: planned, routed and criticised, here or on a Dask cluster."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from buildorder.api._checks import check_effort
from buildorder.formats.documents import as_document
from buildorder.formats.documents.batch import SummaryDocument
from buildorder.formats.json_documents import document_text
from buildorder.messages import say_all
from buildorder.model.batch_summary import Outcome
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.runtime.atomic_files import check_folder
from buildorder.runtime.progress import tell
from buildorder.runtime.results import write_results


@dataclass(frozen=True)
class BatchResult:
    """Each product's outcome, in the order of their names."""

    products: tuple[Outcome, ...]
    skipped: tuple[str, ...]
    """The names of those that were done before, and have not changed."""
    warnings: tuple[str, ...]
    page: Path
    warning_messages: tuple[Message, ...] = ()

    def document(self) -> dict[str, Any]:
        """What summary.json holds."""
        record = SummaryDocument(
            products=list(self.products),
            skipped=self.skipped,
            warnings=self.warnings,
            warning_messages=list(self.warning_messages),
        )
        return as_document(record)


def batch(
    inputs: str | PathLike[str] | Iterable[str | PathLike[str]],
    folder: str | PathLike[str],
    *,
    shop: str | PathLike[str] | None = None,
    material: str | None = None,
    routes: bool = True,
    unit: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    again: bool = False,
    time_limit: float = 120.0,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
) -> BatchResult:
    """Plan, route and criticise each model among some files and folders, into a folder each, and write a summary.

    The work goes to the Dask `scheduler` at an address, or else to `workers` local processes: by default one for
    each core, as far as memory allows; or none for 0, which needs no Dask. A product that is done and unchanged is
    skipped, unless `again` or the time limit cut it short. One that fails is a row that says why. The other arguments
    are those of `plan` and `route`; the job shop is the default.
    Raises InputError if an option cannot be used, or there is no model.
    """
    from buildorder.api.batch import cluster, store
    from buildorder.api.batch.finding import find_models
    from buildorder.api.batch.parcel import Options, Parcel, pack
    from buildorder.api.batch.work import work
    from buildorder.report.batch_summary import summary_csv, summary_html

    check_effort(time_limit, seed, None)
    if workers is not None and (scheduler or workers < 0):
        cause = "a scheduler has workers of its own" if scheduler else f"{workers} is below zero"
        raise InputError("workers", cause, "Leave it out")
    out = Path(folder)
    check_folder(out)
    options = Options.checked(shop, material, routes, unit, time_limit, seed)
    models, warnings = find_models([inputs] if isinstance(inputs, str | PathLike) else inputs, out)
    outcomes: dict[str, Outcome] = {}
    skipped: list[str] = []

    def settle(outcome: Outcome, unchanged: bool = False) -> None:
        outcomes[outcome.name] = outcome
        status = "unchanged" if unchanged else outcome.status
        tell(progress, message("batch-progress", done=len(outcomes), all=len(models), name=outcome.name, status=status))

    def parcels() -> Iterator[Parcel]:
        for model in models:
            try:
                parcel = pack(model, options)
            except InputError as error:
                settle(Outcome(model.name, model.source, "failed", str(error)))
                continue
            if not again and (known := store.finished(out, parcel)):
                skipped.append(model.name)
                settle(known, unchanged=True)
            else:
                yield parcel

    def summarise() -> BatchResult:
        left = len(models) - len(outcomes)
        told = (*warnings, message("batch-stopped", count=left)) if left else tuple(warnings)
        rows = tuple(outcomes[name] for name in sorted(outcomes))
        result = BatchResult(rows, tuple(skipped), say_all(told), out / "summary.html", told)
        files: dict[str, str | bytes] = {"summary.html": summary_html(rows, options.shop.name, result.warnings)}
        files |= {"summary.csv": summary_csv(rows), "summary.json": document_text(result.document())}
        write_results(out, "summary", files)
        return result

    if workers == 0:
        deliveries = (work(parcel) for parcel in parcels())
    else:
        deliveries = cluster.deliveries(parcels(), scheduler, workers, len(models), progress)
    try:
        with closing(deliveries):
            for delivery in deliveries:
                store.keep(out, delivery)
                settle(delivery.outcome)
    except (KeyboardInterrupt, SystemExit, InputError):
        if outcomes:
            summarise()
        raise
    return summarise()
