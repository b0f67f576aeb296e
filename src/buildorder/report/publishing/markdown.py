"""manual.md, with one picture for each step. It keeps to what GitHub and GitBuilding read alike."""

from __future__ import annotations

import base64
import io
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from PIL import Image

from buildorder.messages import quantities, say
from buildorder.model.edition import Supply
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Item, Picture
from buildorder.report.manual import times
from buildorder.report.manual.cautions import builders_cautions
from buildorder.report.manual.contents import Contents, Kit, KitSheet, StepSheet, TextSheet
from buildorder.report.manual.groups import NOT_FASTENERS
from buildorder.report.manual.instructions import builders_html
from buildorder.report.manual.lines import Line
from buildorder.report.manual.phrases import Phrase, Role, as_name, item_reference, spans, step_link
from buildorder.report.manual.sentences import OwnWords
from buildorder.report.publishing.browser import opened

PAGE, SETTINGS = "manual.md", "buildconf.yaml"
PRINT_PIXELS, DENSITY = (760, 600), 2.2
"""The width of a sheet's text, at which a step's picture comes out about 1,000 pixels wide."""
MARKUP = re.compile(r"[\\`*_{}\[\]<>&#|~$!@]|(?<=:)(?=\w+:)|(?m:^[-+=]|(?<=^\d)[.)]|(?<=^\d\d)[.)]|^ )")
"""What either reader could take for markup. A number stands for such a character in both."""
BLANK = "\\_" * 16
ONE_SECTION = "section.unprinted { display: none !important }"
SHOW = """(id) => {
  dispatchEvent(new Event("afterprint"));
  for (const each of document.querySelectorAll("section[id]")) each.classList.toggle("unprinted", each.id !== id);
  dispatchEvent(new Event("beforeprint"));
}"""
"""One picture at a time, so that memory does not grow with the manual."""


def manual_markdown(contents: Contents, on_picture: Callable[[float], None]) -> dict[str, str | bytes]:
    """By file name. `on_picture` is told each picture's share of the work."""
    writer = _Writer(contents)
    files: dict[str, str | bytes] = {PAGE: "\n\n".join(filter(None, writer.blocks())) + "\n"}
    files |= {name: base64.b64decode(picture.base64) for picture, name in writer.photos.items()}
    with opened(builders_html(contents), *PRINT_PIXELS, DENSITY) as page:
        page.emulate_media(media="print")
        page.add_style_tag(content=ONE_SECTION)
        for section in (sections := ["cover", *(f"step-{step.number}" for step in contents.steps)]):
            page.evaluate(SHOW, section)
            files[f"{section}.png"] = _compact(page.locator(f"#{section} .picture").screenshot())
            on_picture(1 / len(sections))
    return files


def settings(contents: Contents) -> str:
    """For GitBuilding. JSON's strings are YAML's too."""
    own = contents.plan.edition
    values = {"Title": contents.title, "LandingPage": PAGE, "Authors": own.author and [own.author]}
    return "".join(f"{key}: {json.dumps(value, ensure_ascii=False)}\n" for key, value in values.items() if value)


def plain(text: str) -> str:
    """Users' text, which no reader takes for markup."""
    escaped = MARKUP.sub(lambda found: f"&#{ord(found[0])};" if found[0] else "&#8288;", text.strip())
    return "<br>".join(escaped.splitlines())


def _compact(png: bytes) -> bytes:
    """A drawing has few colours."""
    smaller = io.BytesIO()
    Image.open(io.BytesIO(png)).convert("RGB").quantize(dither=Image.Dither.NONE).save(smaller, "PNG")
    return smaller.getvalue()


def _marked(phrase: Phrase) -> str:
    def shown(text: str, role: Role) -> str:
        before, after = text[: len(text) - len(text.lstrip())], text[len(text.rstrip()) :]
        words = f"<b>{plain(text)}</b>" if role is Role.NAME else plain(text)
        return f"{before}{words}{after}" if text.strip() else text

    return "".join(shown(span.text, span.role) for span in spans(phrase)).strip()


def _said(wording: Wording) -> str:
    return _marked(say(wording))


def _joined(lines: Iterable[Line]) -> str:
    return " ".join(_marked(line.phrase) for line in lines)


class _Writer:
    def __init__(self, contents: Contents) -> None:
        self._contents, self._level = contents, "###" if contents.chapters else "##"
        self.photos: dict[Picture, str] = {}

    def blocks(self) -> Iterator[str]:
        """Paragraphs. Some are empty."""
        contents, plan = self._contents, self._contents.plan
        yield f"# {plain(contents.title)}"
        facts = [message("manual-eyebrow"), message("manual-step-count", count=len(contents.steps)), *contents.credits]
        yield " · ".join(map(_said, facts))
        yield f"![{_said(message('manual-cover'))}](cover.png)"
        if cautions := builders_cautions(plan, contents.names):
            yield f"## {_said(message('manual-cautions'))}"
            yield "\n".join(f"- {_marked(each)}" for each in cautions)
        yield f"## {_said(message('manual-parts'))}"
        yield from self._kit(contents.kit)
        for sheet in contents.sheets(kits=True):
            match sheet:
                case KitSheet(chapter, kit):
                    number = _said(message("manual-chapter", number=chapter.number))
                    yield f"## {number} · {_marked(contents.title_of(chapter))}"
                    yield from self._kit(kit)
                case TextSheet(_, own, picture):
                    yield from (
                        own.title and f"{self._level} {plain(own.title)}",
                        plain(own.text),
                        self._photo(picture),
                    )
                case StepSheet():
                    yield from self._step(sheet)
        yield f"## {_said(message('manual-done'))}"
        ending = [message("manual-complete", product=as_name(contents.title))]
        yield " ".join(map(_said, [*ending, *[message("manual-stand-up")] * contents.stand_up]))
        yield _said(message("manual-translated")) if contents.is_translated else ""

    def _kit(self, kit: Kit) -> Iterator[str]:
        headings = [message("bom-column", column=each) for each in ("item", "quantity", "name", "detail")]
        rows = [list(map(_said, headings)), ["--:", "--:", "---", "---"]]
        rows += [
            [str(item.number), str(count), _said(item.label_message or item.label), _detail(item)]
            for item, count in kit.parts
        ]
        yield "\n".join(f"| {' | '.join(row)} |" for row in rows) if kit.parts else ""
        yield from _needs(kit.tools, kit.supplies)

    def _step(self, sheet: StepSheet) -> Iterator[str]:
        contents, page, text = self._contents, sheet.page, sheet.text
        title = _said(message("manual-step-title", number=sheet.number, total=len(contents.steps)))
        yield f"{self._level} {title}"
        facts = [_marked(contents.title_of(page.group))] if page.group.letter else []
        facts += [_said(message("manual-make", count=page.group.copies))] * (page.group.copies > 1)
        if sheet.seconds:
            facts.append(
                _said(message("manual-step-time", time=times.rough(sheet.seconds), each=page.group.copies > 1))
            )
        yield " · ".join(facts)
        yield from (block for each in text.remarks if each.before for block in self._remark(each))
        yield from map(_joined, (text.before, text.turn))
        yield f"![{title}](step-{sheet.number}.png)"
        for action in text.actions:
            yield from (_joined(action.lines), "\n".join(f"- {_marked(line.phrase)}" for line in action.places))
        yield ">\n".join(f"> {_marked(line.phrase)}\n" for line in text.notes).rstrip()
        yield from (block for each in text.remarks if not each.before for block in self._remark(each))
        yield from (_marked(line.phrase) for line in text.extras)
        yield _named_list(message("manual-parts"), list(self._fetched(sheet)))
        yield from _needs(page.tools, sheet.supplies)
        yield _joined(text.after)
        yield from (f"{plain(record)}: {BLANK}" for record in sheet.records)
        if sheet.sign_off:
            yield " ".join(f"{_said(each)}: {BLANK}" for each in (message("manual-signed"), message("manual-dated")))

    def _fetched(self, sheet: StepSheet) -> Iterator[str]:
        for item, count in (*sheet.page.parts, *sheet.implied):
            yield f"{count} × {_said(item.label_message or item.label)} {_marked(item_reference(item.number))}"
        for group, count in sheet.page.subassemblies:
            made = message("manual-made-in", step=step_link(self._contents.finished_on[group]))
            yield f"{count} × {_marked(self._contents.title_of(group))}, {_said(made)}"

    def _remark(self, own: OwnWords) -> Iterator[str]:
        words = _joined(own.lines)
        yield f"> **⚠ {_said(message('manual-safety'))}**<br>{words}" if own.safety else words
        yield self._photo(own.picture)

    def _photo(self, picture: Picture | None) -> str:
        if picture is None:
            return ""
        name = self.photos.setdefault(picture, f"photo-{len(self.photos) + 1}.{picture.kind}")
        return f"![{plain(picture.name)}]({name})"


def _detail(item: Item) -> str:
    size = quantities.size(item.size_mm) if item.kind in NOT_FASTENERS or not item.detail else ""
    details: list[Wording] = [item.part_number, item.material, item.detail_message or item.detail, size]
    return "; ".join(map(_said, filter(None, details)))


def _needs(tools: Sequence[Message], supplies: Sequence[Supply]) -> Iterator[str]:
    yield _named_list(message("manual-tools"), list(map(_said, tools)))
    yield _named_list(
        message("manual-supplies"),
        [plain(f"{each.name} ({each.quantity})" if each.quantity else each.name) for each in supplies],
    )


def _named_list(heading: Message, entries: Sequence[str]) -> str:
    return f"**{_said(heading)}:** {'; '.join(entries)}" if entries else ""
