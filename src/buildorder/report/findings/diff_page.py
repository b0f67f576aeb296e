"""diff.html: each change lit on the model, with the steps of the manual that it touches."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from buildorder.model.changes import Change, ChangeKind, Changes
from buildorder.model.message import Message, Wording
from buildorder.model.plan import Plan
from buildorder.model.product import Floats, Product
from buildorder.report.findings.model_data import middle_of, pale_model
from buildorder.report.manual.numbering import Numbering
from buildorder.report.simulation.solid_page import render

TONES = {"removed": "error", "added": "note"}
"""The colours are those of findings: red, blue, and for all other changes orange."""


@dataclass(frozen=True)
class Card:
    """Like changes. Each step has its number in the new manual; one that is gone, in the old."""

    kind: ChangeKind
    name: Wording
    detail: Message | None
    changes: list[Change]
    steps: list[int]

    @property
    def tone(self) -> str:
        return TONES.get(self.kind, "warning")


def diff_html(changes: Changes, old: tuple[Product, Plan], new: tuple[Product, Plan], motion: Floats) -> str:
    """The model is the new one, with the removed parts where they were. `motion` takes the old product to the new."""
    numberings = Numbering.of(old[1]), Numbering.of(new[1])
    parts, steps = _cards(changes.parts, *numberings), _cards(changes.steps, *numberings)
    removed = {each.old for each in changes.parts if each.kind == "removed"}
    gone = [replace(part, pose=motion @ part.pose) for part in old[0].parts if part.id in removed]
    shown = replace(new[0], parts=(*new[0].parts, *gone))
    in_new = {part.id: number for number, part in enumerate(new[0].parts)}
    in_old = {part.id: number for number, part in enumerate(gone, start=len(in_new))}
    lights = []
    for card in parts:
        lit = [
            in_new[each.new] if each.new else in_old[each.old or ""] for each in card.changes if each.new or each.old
        ]
        places = [{"parts": [part], "corners": [], "point": None} for part in lit]
        lights.append({"severity": card.tone, "places": places, "captions": []})
    data = {"model": pale_model(shown, middle_of(shown)), "findings": lights, "lit": True}
    touched = sorted({step for card in (*parts, *steps) if card.kind != "removed" for step in card.steps})
    return render("diff", data, "findings", changes=changes, parts=parts, steps=steps, touched=touched)


def _cards(changes: Iterable[Change], old: Numbering, new: Numbering) -> list[Card]:
    alike: dict[tuple[ChangeKind, Wording, Message | None], list[Change]] = defaultdict(list)
    for each in changes:
        alike[each.kind, each.name_message or each.name, each.detail_message].append(each)
    cards = []
    for (kind, name, detail), own in alike.items():
        numbers = {new.of_anchor(each.new) if each.new else old.of_anchor(each.old or "") for each in own}
        cards.append(Card(kind, name, detail, own, sorted(filter(None, numbers))))
    return cards
