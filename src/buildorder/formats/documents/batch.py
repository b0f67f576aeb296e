"""summary.json, and each product's batch.json."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from buildorder.formats.documents.keys import constant
from buildorder.formats.json_documents import FORMATS
from buildorder.model.batch_summary import Outcome
from buildorder.model.message import Message


@dataclass(frozen=True, kw_only=True)
class SummaryDocument:
    """Each product's outcome, in the order of their names."""

    format: int = constant(FORMATS["summary"])
    products: list[Outcome]
    skipped: tuple[str, ...]
    """The names of those that were done before, and have not changed."""
    warnings: tuple[str, ...]
    warning_messages: Sequence[Message] = ()


@dataclass(frozen=True, kw_only=True)
class BatchRecord:
    """What a run did for one product, by which the next knows whether to do it again."""

    format: int = constant(FORMATS["batch"])
    stamp: str
    """A digest of all that the results depend on."""
    outcome: Outcome
