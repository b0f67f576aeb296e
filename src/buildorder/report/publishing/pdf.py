"""manual.pdf: the page as it prints, with the title, the revision and a number on each sheet."""

from __future__ import annotations

from markupsafe import Markup, escape

from buildorder.messages import say
from buildorder.model.message import message
from buildorder.report.manual.contents import Contents
from buildorder.report.manual.instructions import builders_html
from buildorder.report.publishing.browser import opened

FOOT = Markup(
    '<div style="display: flex; justify-content: space-between; gap: 8mm; width: 100%; margin: 0 13mm; color: #586474; '
    'font: 8px sans-serif"><span><bdi>{title}</bdi> {revision}</span><span style="flex: none">{sheet}</span></div>'
)
COUNTERS = {"\ue000": "pageNumber", "\ue001": "totalPages"}
"""Characters that keep the places of the two numbers in the sentence, and the classes that Chromium fills."""


def manual_pdf(contents: Contents) -> bytes:
    """On A4."""
    number, total = COUNTERS
    sheet = escape(say(message("manual-sheet-number", number=number, total=total)))
    for mark, counter in COUNTERS.items():
        sheet = sheet.replace(mark, Markup('<span class="{}"></span>').format(counter))
    revision = contents.plan.edition.revision
    foot = FOOT.format(
        title=contents.title,
        revision=revision and f"· {say(message('manual-revision', revision=revision))}",
        sheet=sheet,
    )
    with opened(builders_html(contents), 400, 300) as page:
        return page.pdf(
            format="A4",
            print_background=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template=foot,
            tagged=True,
        )
