"""Reading a manual back from its HTML."""

from collections import Counter

from lxml import html

from buildorder.report.manual.instructions import instructions_html


def read(made):
    return html.fromstring(instructions_html(*made))


def text(element):
    return " ".join(element.text_content().split())


def words(made):
    """What each step page tells the builder to do."""
    pages = read(made).xpath("//section[starts-with(@id, 'step-')]")
    return [" ".join(map(text, page.xpath("div/p | div/ul[@class='places']"))) for page in pages]


def listed(document):
    """How many pieces of each item the pages after the cover call for."""
    counts = Counter()
    for part in document.xpath("//section[@id != 'cover']//li[@data-item]"):
        counts[int(part.get("data-item"))] += int(part.get("data-count"))
    return counts
