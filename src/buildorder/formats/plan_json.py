"""plan.json: a Plan as a versioned JSON document, and back."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from buildorder.formats.documents.keys import keys_of
from buildorder.formats.documents.plan import plan_record
from buildorder.formats.json_documents import FORMATS, document_pieces
from buildorder.formats.stored_messages import drop_unusable_messages
from buildorder.formats.text import read_json
from buildorder.messages.item_names import ItemNames
from buildorder.messages.render import Names, say
from buildorder.model.errors import InputError, other_format
from buildorder.model.message import Message, verbatim
from buildorder.model.plan import Plan, Step
from buildorder.runtime.places import found_from, seen_from

REMEDY = "Mend it, or plan the product again"
MOST_QUOTED = 60  # characters of a faulty value


def plan_text(plan: Plan, folder: Path | None = None) -> str:
    return "".join(plan_pieces(plan, folder))


def plan_pieces(plan: Plan, folder: Path | None = None) -> Iterator[str]:
    """The text a line at a time. Each step lists all that it joins onto, so the whole grows faster than the product."""
    return document_pieces(keys_of(plan_record(plan if folder is None else plan_in(folder, plan))))


def plan_in(folder: Path, plan: Plan) -> Plan:
    """As it is written there."""
    return with_paths(plan, partial(seen_from, folder))


def with_paths(plan: Plan, place: Callable[[str], str]) -> Plan:
    """With each of the user's files named anew."""
    shop, constraints = (each and place(each) for each in (plan.shop_file, plan.constraints_file))
    if copy := plan.shop_copy:
        from buildorder.formats.shop_file import copy_with_paths

        copy = copy_with_paths(copy, place)
    return replace(plan, shop_file=shop, constraints_file=constraints, shop_copy=copy)


def read_plan(path: Path) -> Plan:
    """Read plan.json, or the one in a folder."""
    path = path / "plan.json" if path.is_dir() else path
    return plan_from_document(read_json(path), path)


def plan_from_document(document: object, path: Path) -> Plan:
    """Check a parsed plan.json. Keys that this version does not know are passed over, and so are such messages."""
    if not isinstance(document, dict) or "format" not in document or "steps" not in document:
        raise InputError(path, "is not a plan", "Give a plan.json that `buildorder plan` wrote")
    if refusal := other_format(document["format"], FORMATS["plan"]):
        raise InputError(path, *refusal)
    try:
        drop_unusable_messages(document, _known_names(document))
        plan = _plan_of(document)
        if plan.parts:  # a plan that is only to be timed need not list them
            _check_ids(plan)
    except ValueError as error:
        raise InputError(path, str(error), REMEDY) from error
    names, plan = ItemNames(plan.items), with_paths(plan, partial(found_from, path.parent))
    return replace(plan, steps=tuple(_as_edited(step, names) for step in plan.steps))


def _as_edited(step: Step, names: Names) -> Step:
    """A note or a reason that was changed in the file wins over the message beside it."""
    own = dict(step.wordings)

    def sentence(stored: Message) -> str | None:
        with suppress(KeyError):  # it names a part that no item holds
            return say(own.get(stored.code, stored), names)
        return None

    sentences = [sentence(each) for each in step.note_messages]
    if sentences and tuple(filter(None, sentences)) != step.notes:
        kept = dict(zip(sentences, step.note_messages, strict=True))
        step = replace(step, note_messages=tuple(kept.get(text) or verbatim(text) for text in step.notes))
    if step.why_message and sentence(step.why_message) != step.why:
        step = replace(step, why_message=None)
    return step


def _known_names(document: dict[str, Any]) -> Names:
    """Raises KeyError for a part that the plan does not list."""
    parts = document["parts"] if isinstance(document.get("parts"), list) else []
    ids = {str(part.get("id")): "" for part in parts if isinstance(part, dict)}
    return lambda named: "".join(ids[each] for each in named)


def _plan_of(document: dict[str, Any]) -> Plan:
    """Raises ValueError, which names the first faulty key."""
    from pydantic import ValidationError

    try:
        return _plan_reader()([document])[0]
    except ValidationError as error:
        mistake = error.errors(include_url=False)[0]
    *holder, last = mistake["loc"][1:]
    if mistake["type"] != "missing":
        holder.append(last)
    where = "plan" + "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in holder)
    if mistake["type"] == "missing" and isinstance(last, str):
        raise ValueError(f"{where} lacks the key {last!r}")
    raise ValueError(f"{where} cannot be {json.dumps(mistake['input'], ensure_ascii=False)[:MOST_QUOTED]}")


@cache
def _plan_reader() -> Callable[[Any], list[Plan]]:
    """Of a list, since pydantic takes no settings for a bare dataclass."""
    from pydantic import ConfigDict, TypeAdapter

    return TypeAdapter(list[Plan], config=ConfigDict(allow_inf_nan=False)).validate_python


def _check_ids(plan: Plan) -> None:
    """Whoever reads a plan may rely on it that its ids name something."""
    known = {part.id for part in plan.parts}
    if len(known) < len(plan.parts):
        raise ValueError("two of its parts have the same id")
    uses: list[tuple[str, Iterable[str]]] = [("left_out", [each.part for each in plan.left_out])]
    uses += [("items", piece) for item in plan.items for piece in item.pieces]
    uses += [("fasteners", (each.part, *each.holds, *each.threads_into)) for each in plan.fasteners]
    uses += [("units", (*each.parts, *each.blockers)) for each in plan.units]
    uses += [("separate", each) for each in plan.separate]
    uses += [("implied", (*each.holds, *filter(None, [each.threads_into]))) for each in plan.implied]
    uses += [("subassemblies", each.parts) for each in plan.subassemblies]
    for number, step in enumerate(plan.steps):
        if not (step.moving and step.onto):
            raise ValueError(f"steps[{number}] has an empty `moving` or `onto`")
        groups = (step.moving, step.onto, step.touches, step.flexible, *step.deforms)
        uses += [(f"steps[{number}]", group) for group in groups]
    for where, ids in uses:
        if not known.issuperset(ids):
            raise ValueError(
                f"{where} names the part {min(set(ids) - known)[:MOST_QUOTED]!r}, which is not among its parts"
            )
