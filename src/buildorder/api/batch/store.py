"""Each product's folder, with the record by which a later run knows that it is done."""

from __future__ import annotations

import json
from pathlib import Path

from pydantic import TypeAdapter

from buildorder.api.batch.parcel import Delivery, Parcel
from buildorder.formats.documents import as_document
from buildorder.formats.documents.batch import BatchRecord
from buildorder.formats.json_documents import document_text
from buildorder.formats.stored_messages import drop_unusable_messages
from buildorder.model.batch_summary import Outcome
from buildorder.runtime.results import write_results

RECORD = "batch.json"


def finished(out: Path, parcel: Parcel) -> Outcome | None:
    """The outcome of an earlier run on the same input, if all its files are still there."""
    folder = out / parcel.model.name
    stamp, outcome = _record(folder)
    whole = outcome and all((folder / name).is_file() for name in outcome.files)
    return outcome if whole and stamp == parcel.stamp else None


def keep(out: Path, delivery: Delivery) -> None:
    """Replace what an earlier run wrote. After a failure that stays as it is."""
    outcome, folder = delivery.outcome, out / delivery.outcome.name
    if outcome.status == "failed":
        return
    stamp = "" if outcome.cut_short else delivery.stamp  # no input has an empty one
    record = document_text(as_document(BatchRecord(stamp=stamp, outcome=outcome)))
    names = [Path(name).name for name in outcome.files]
    write_results(folder, "batch", {**dict(zip(names, delivery.files, strict=True)), RECORD: record})


def _record(folder: Path) -> tuple[str, Outcome | None]:
    """One that is missing or damaged only means that the work is done again."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        drop_unusable_messages(record)
        return record["stamp"], TypeAdapter(Outcome).validate_python(record["outcome"])
    except (OSError, ValueError, KeyError, TypeError):
        return "", None
