"""All that a manual holds, in order, for any medium to show."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from buildorder.messages.render import ENGLISH, catalogue, say
from buildorder.model.edition import PageEdit, Supply, TextPage
from buildorder.model.message import Message, message
from buildorder.model.plan import Item, Picture, Plan
from buildorder.model.product import Product
from buildorder.report.manual import times
from buildorder.report.manual.bodies import Bodies
from buildorder.report.manual.chapters import Chapter, chapters_of
from buildorder.report.manual.groups import Group, joins_of
from buildorder.report.manual.motion import Motions
from buildorder.report.manual.naming import Names
from buildorder.report.manual.numbering import Numbering
from buildorder.report.manual.pages import Page, degrees, paginate, waits
from buildorder.report.manual.phrases import Phrase, as_name
from buildorder.report.manual.scene import scene_data
from buildorder.report.manual.sentences import Text, Writer


@dataclass(frozen=True)
class Kit:
    """What to lay out for some pages."""

    parts: list[tuple[Item, int]]
    supplies: list[Supply]
    tools: list[Message]


@dataclass(frozen=True)
class StepSheet:
    kind: ClassVar = "step"
    number: int
    page: Page
    text: Text
    seconds: float
    implied: list[tuple[Item, int]]
    """Counted for all the copies."""
    supplies: list[Supply]
    sign_off: bool
    records: list[str]
    """What the builder is to write down."""
    chapter: Chapter | None


@dataclass(frozen=True)
class TextSheet:
    kind: ClassVar = "text"
    number: int
    """Among the author's own pages."""
    own: TextPage
    picture: Picture | None


@dataclass(frozen=True)
class KitSheet:
    """It opens a chapter."""

    kind: ClassVar = "kit"
    chapter: Chapter
    kit: Kit


Sheet = StepSheet | TextSheet | KitSheet


class Contents:
    """Of the manual of one plan. It is in the language that is in use."""

    def __init__(self, product: Product, plan: Plan) -> None:
        self.plan, self.title, self.names = plan, plan.edition.title or plan.name, Names(plan)
        own = plan.edition
        credits = (
            message("manual-by", author=own.author),
            message("manual-revision", revision=own.revision),
            message("manual-licence", licence=own.licence),
        )
        self.credits = [each for each in credits if all(each.arguments.values())]
        bodies, joins = Bodies(product), joins_of(plan)
        self.pages = pages = paginate(plan, joins)
        self.numbering = Numbering(joins, pages)
        mover, writer = Motions(bodies), Writer(plan, self.names, bodies)
        motions = [mover.on_page(page) for page in pages]
        shown = dict(
            zip((join for page in pages for join in page.joins), (one for each in motions for one in each), strict=True)
        )
        shifts = mover.exploded(plan, [shown.get(join) or mover.roughly(join.step) for join in joins])
        self.implied = writer.implied
        self.scene = scene_data(product, plan, pages, motions, bodies, shifts, self.implied)
        low, high = bodies.box(pages[-1].group.parts if pages else bodies.ids)
        self.overall = sorted(high - low, reverse=True)
        self.stand_up = bool(pages and plan.upright and degrees(pages[-1].up, plan.upright))
        self.finished_on = {page.group: number for number, page in enumerate(pages, start=1)}

        edits = edits_by_page(plan, self.numbering)
        self.chapters = chapters_of(
            pages, {number: each.chapter for number, some in edits.items() for each in some if each.chapter}
        )
        for number, some in edits.items():
            self.scene["pages"][number - 1] |= chosen_view(some)
        chapter_on = {number: each for each in self.chapters for number in range(each.first, each.last + 1)}
        aside, supplies = waits(pages), [(self.numbering.of_anchor(each.step), each) for each in plan.edition.supplies]
        self.steps = [
            StepSheet(
                number,
                page,
                writer.text(page, motions[number - 1], aside.get(page)),
                seconds,
                self._implied_on(page),
                [each for at, each in supplies if at == number],
                any(each.sign_off for each in edits[number]),
                [each.record for each in edits[number] if each.record],
                chapter_on.get(number),
            )
            for number, (page, seconds) in enumerate(zip(pages, times.page_seconds(plan, pages), strict=True), start=1)
        ]
        self.kit = replace(kit_of(self.steps), supplies=list(plan.edition.supplies))

    def sheets(self, *, kits: bool) -> Iterator[Sheet]:
        """Between the cover and the last page."""
        own: dict[tuple[int | None, bool], list[TextSheet]] = defaultdict(list)
        pictures = {each.name: each for each in self.plan.pictures}
        for number, each in enumerate(self.plan.edition.texts, start=1):
            own[self.numbering.of_anchor(each.step), each.after].append(
                TextSheet(number, each, pictures.get(each.picture or ""))
            )
        for step in self.steps:
            if kits and (chapter := step.chapter) and chapter.first == step.number:
                yield KitSheet(chapter, kit_of(self.steps[chapter.first - 1 : chapter.last]))
            yield from own[step.number, False]
            yield step
            yield from own[step.number, True]

    @property
    def is_translated(self) -> bool:
        """By one of the package's own catalogues."""
        return catalogue().path != ENGLISH and catalogue().path.parent == ENGLISH.parent

    def title_of(self, work: Group | Chapter) -> Phrase:
        """The author's name for a chapter; or else as in "Subassembly A gearbox"."""
        if isinstance(work, Chapter):
            continued = [say(message("manual-continued"))] if work.resumes else []
            return work.title or " ".join([self.title_of(work.group), *continued])
        if not work.letter:
            return say(message("manual-main-assembly"))
        kind = (
            message("manual-separate", letter=work.letter)
            if work.separate
            else message("manual-group", letter=work.letter, prepared=work.prepared)
        )
        return f"{say(kind)} {as_name(self.names.short(work.name))}" if work.name else say(kind)

    def _implied_on(self, page: Page) -> list[tuple[Item, int]]:
        counts = Counter(self.implied.item_of[each] for each in self.implied.fitted_in(page.steps))
        return [(item, count * page.group.copies) for item, count in counts.items()]


def edits_by_page(plan: Plan, numbering: Numbering) -> dict[int, list[PageEdit]]:
    """A page with none gives an empty list."""
    edits = defaultdict(list)
    for each in plan.edition.pages:
        if number := numbering.of_anchor(each.step):
            edits[number].append(each)
    return edits


def chosen_view(edits: Sequence[PageEdit]) -> dict[str, tuple[float, float]]:
    """What the edits of a page add to its shot."""
    views = [each.view for each in edits if each.view]
    return {"view": views[-1]} if views else {}


def kit_of(steps: Sequence[StepSheet]) -> Kit:
    counts = _added(pair for step in steps for pair in (*step.page.parts, *step.implied))
    supplies = [each for step in steps for each in step.supplies]
    return Kit(counts, supplies, list(dict.fromkeys(tool for step in steps for tool in step.page.tools)))


def _added(counts: Iterable[tuple[Item, int]]) -> list[tuple[Item, int]]:
    items, totals = {}, Counter[int]()
    for item, count in counts:
        items[item.number] = item
        totals[item.number] += count
    return [(items[number], totals[number]) for number in sorted(items)]
