"""The builder's edition: an author's edits, each format, and each language."""

import json
import re
import shutil
from dataclasses import replace
from itertools import pairwise

import av
import pytest
from fluent.syntax import FluentParser
from fluent.syntax import ast as ftl
from lxml import html
from markdown_it import MarkdownIt
from PIL import Image
from report.handmade import cart, gearbox

import buildorder
from buildorder.messages.catalogue import Catalogue
from buildorder.messages.render import ENGLISH, in_language, languages
from buildorder.model.edition import Edition, PageEdit
from buildorder.report.manual.builders_edition import FOR_THE_ENGINEER
from buildorder.report.manual.cautions import unmet_edits
from buildorder.report.manual.contents import Contents
from buildorder.report.manual.instructions import builders_html
from buildorder.report.manual.numbering import Numbering
from buildorder.report.publishing import browser
from buildorder.report.publishing.markdown import plain

HOSTILE = "<b>*a*</b> [x](y) {{BOM}} | `c` $1$"
RULES = f"""
[manual]
title = '{HOSTILE}'
author = "Workshop"
revision = 7
[[label]]
parts = "Chassis"
name = '{HOSTILE}'
[[text]]
step = "Chassis"
title = "Read this"
text = '{HOSTILE}'
picture = "photo.png"
[[page]]
step = "Chassis"
chapter = "All of it"
record = "Gap, mm"
[[note]]
parts = "Chassis"
safety = true
text = "Mind the edges."
[[supply]]
name = "Wax"
quantity = 2
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    home = tmp_path_factory.mktemp("author")
    model = shutil.copy(buildorder.example("toy_car"), home)
    base = buildorder.plan(model).plan.steps[-1].onto[0]
    (home / "toy_car.constraints.toml").write_text(RULES.replace("Chassis", base))
    Image.new("RGB", (40, 30), "red").save(home / "photo.png")
    return buildorder.plan(model).write(home / "plan").parent


def edited(made, *edits):
    plan = replace(made[1], edition=Edition(pages=edits))
    return plan, Numbering.of(plan)


def test_a_page_is_split_or_joined_but_not_across_a_turn():
    plain_numbers = edited(gearbox())[1].of_joins
    _, split = edited(gearbox(), PageEdit("washer.3", begins=True))
    assert split.of_anchor("washer.3") == split.of_anchor("screw.2") + 1
    _, joined = edited(gearbox(), PageEdit("wheel", begins=False))
    assert joined.of_anchor("wheel") == joined.of_anchor("shaft")
    plan, turned = edited(gearbox(), PageEdit("nut.1", begins=False))
    assert turned.of_joins == plain_numbers
    assert [each.code for each in unmet_edits(plan, turned)] == ["rule-page-not-joined"]


def test_the_copies_of_a_subassembly_share_its_numbers():
    _, numbering = edited(cart())
    assert len({numbering.of_anchor(f"hub.{n}") for n in range(1, 5)}) == 1
    assert max(numbering.of_joins) == len(numbering.pages)


def test_the_builders_page_has_the_edits_and_none_of_the_engineers_figures(folder, tmp_path):
    page, notes = (html.parse(each) for each in buildorder.manual(folder, tmp_path).files)
    words = page.find(".//main").text_content()
    for figure in ("Possible orders", "USD", "What was checked"):
        assert figure not in words
        assert figure in notes.getroot().text_content()
    assert page.find(".//h1").text_content() == HOSTILE
    assert page.xpath("//section/@id")[:4] == ["cover", "kit-1", "text-1", "step-1"]
    first = page.getroot().get_element_by_id("step-1").text_content()
    assert first.index("Mind the edges.") < first.index(f"{HOSTILE}. Set it") < first.index("Gap, mm")
    assert "Mind the edges." not in page.getroot().get_element_by_id("step-2").text_content()
    assert all(each in words for each in ("By Workshop", "Revision 7", "Wax"))


def test_a_screw_is_drawn_at_its_true_size(tmp_path):
    buildorder.plan(buildorder.example("boards")).write(tmp_path)
    (screw, *_) = (
        each for each in json.loads((tmp_path / "plan.json").read_text())["fasteners"] if each["kind"] == "screw"
    )
    (drawing,) = html.parse(buildorder.manual(tmp_path, tmp_path).files[0]).xpath("//*[@class='true-size']//svg")
    (x, top), (tip, _), (_, bottom) = (map(float, each.split(",")) for each in drawing[0].get("points").split()[2:5])
    assert (tip - x, bottom - top) == pytest.approx((screw["length_mm"], screw["diameter_mm"]), abs=0.02)
    assert drawing.get("width") == f"{drawing.get('viewbox').split()[2]}mm"


@pytest.mark.browser
def test_markdown_has_a_picture_for_each_step_and_keeps_the_users_settings(folder, tmp_path):
    (tmp_path / "buildconf.yaml").write_text("Title: Ours\n")
    buildorder.manual(folder, tmp_path, format="markdown")
    text = (tmp_path / "manual.md").read_text(encoding="utf-8")
    pictures = re.findall(r"\]\(([^)]+)\)", text)
    assert sum(each.startswith("step-") for each in pictures) == text.count("### Step ") > 1
    assert all(len(Image.open(tmp_path / each).getcolors()) > 20 for each in pictures if each != "photo-1.png")
    assert "photo-1.png" in pictures
    assert text.startswith(f"# {plain(HOSTILE)}\n")
    assert (tmp_path / "buildconf.yaml").read_text() == "Title: Ours\n"


@pytest.mark.parametrize("text", [HOSTILE, "# a\n- b\n1. c\n    d", "~~x~~ &amp; ![a](b) \\"])
def test_users_text_is_no_markdown(text):
    shown = html.fromstring(MarkdownIt().enable("strikethrough").render(plain(text)))
    assert {each.tag for each in shown.iter()} <= {"p", "br"}
    assert shown.text_content() == text.replace("\n", "")


@pytest.mark.browser
def test_a_pdf_and_a_film(folder, tmp_path):
    buildorder.manual(folder, tmp_path, format="pdf", language="de")
    pdf = (tmp_path / "manual.pdf").read_bytes()
    assert pdf.count(b"/Subtype /Image") > pdf.count(b"/Type /Page\n") > 1
    assert b"/Lang (de-DE)" in pdf
    with av.open(buildorder.manual(folder, tmp_path, format="video").files[0]) as film:
        frames = [frame.to_ndarray(format="gray")[::8, 500::8] for frame in film.decode(video=0)]
    assert sum(abs(one.astype(int) - other).mean() > 0.1 for one, other in pairwise(frames)) > 20


@pytest.mark.browser
def test_without_a_browser_one_message_says_what_to_install(folder, tmp_path, monkeypatch):
    monkeypatch.setattr(browser, "PROGRAMS", ())
    monkeypatch.setenv("PLAYWRIGHT_BROWSERS_PATH", str(tmp_path / "none"))
    with pytest.raises(buildorder.InputError, match="playwright install chromium"):
        buildorder.manual(folder, tmp_path / "out", format="pdf")
    assert not (tmp_path / "out").exists()


ALIKE_EVERYWHERE = {"verbatim", "list-and", "quantity-number", "quantity-side", "quantity-size", "item-cut-length"}


@pytest.mark.parametrize("language", sorted({*languages()} - {"en"}))
def test_a_language_has_all_that_a_builder_reads(language, folder, tmp_path, monkeypatch):
    english, own = Catalogue(ENGLISH).entries, Catalogue(path := ENGLISH.with_stem(language)).entries
    assert not any(isinstance(each, ftl.Junk) for each in FluentParser().parse(path.read_text("utf-8")).body)
    assert all({*re.findall(r"\$\w+", entry)} <= {*re.findall(r"\$\w+", english[code])} for code, entry in own.items())
    assert {code for code in english if code.startswith(("note-", "tool-"))} - {*FOR_THE_ENGINEER} <= own.keys()
    assert own.keys() == Catalogue(ENGLISH.with_stem("de")).entries.keys()

    render, said = Catalogue.render, set()

    def noted(self, message, names=None):
        said.update([message.code] * (self.path == path))
        return render(self, message, names)

    monkeypatch.setattr(Catalogue, "render", noted)
    buildorder.manual(folder, tmp_path, language=language)
    with in_language(path):
        for made in (gearbox(), cart()):
            builders_html(Contents(*made))
    assert said - own.keys() <= ALIKE_EVERYWHERE
