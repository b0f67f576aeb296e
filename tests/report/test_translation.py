"""All that a builder reads comes from the catalogue, and nothing else depends on it."""

import json
import os
import re
from pathlib import Path

import pytest
from lxml import html
from nonsense import MARK, nonsense_words
from report.handmade import gearbox
from report.reading import read

import buildorder
from buildorder.messages.render import CATALOGUE_VARIABLE, catalogue
from buildorder.report.manual.bom import bom_csv

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.step"))
SHOWN = ("title", "aria-label", "alt", "placeholder")
"""The attributes that hold words."""
WORD = re.compile(r"(?!e[0-9])[A-Za-z]+")
"""Not the e of 1.2e34."""


def skeleton(document):
    """Every element, with the attributes that are not words."""
    return [
        (element.tag, {key: value for key, value in element.items() if key not in (*SHOWN, "lang")})
        for element in document.iter()
        if element.tag != "wbr"
    ]


def words_shown(document):
    texts = document.xpath("//text()[not(parent::script or parent::style)]")
    texts += [element.get(key, "") for element in document.iter() for key in SHOWN]
    for each in json.loads(document.get_element_by_id("words").text).values():
        texts += [each] if isinstance(each, str) else each.values() if isinstance(each, dict) else each
    codes = set(document.xpath("//@data-code"))
    return [word for text in texts for piece in text.split() if piece not in codes for word in WORD.findall(piece)]


def given_words(plan):
    """What the designer and the shop call things, the sizes of hardware, and the letters of subassemblies."""
    names = [plan.name, plan.source, plan.shop, plan.currency, plan.unit, *"ABCDEFGHIJ"]
    names += [name for part in plan.parts for name in (part.id, part.name, *part.path)]
    names += [each.size for each in plan.fasteners] + [each.name for each in plan.subassemblies]
    names += [operation.tool for operation in plan.operations]
    return set(WORD.findall(" ".join(filter(None, names))))


def english_left(words, plan):
    return {word for word in words if not word.lower().startswith(MARK)} - given_words(plan)


@pytest.mark.parametrize("model", EXAMPLES, ids=lambda path: path.stem)
def test_only_the_words_of_an_examples_manual_change_with_the_catalogue(model, tmp_path):
    result = buildorder.plan(model)
    english = html.fromstring(result.write(tmp_path / "english").read_bytes())
    with nonsense_words(tmp_path):
        # The "and" of a list comes with the locale.
        file = Path(os.environ[CATALOGUE_VARIABLE])
        file.write_text(file.read_text("utf-8").replace("locale = en-GB", "locale = el"), encoding="utf-8")
        nonsense = html.fromstring(result.write(tmp_path / "nonsense").read_bytes())
        table = bom_csv(result.plan).decode("utf-8-sig")
    assert skeleton(nonsense) == skeleton(english)
    assert nonsense.get_element_by_id("scene").text == english.get_element_by_id("scene").text
    assert len(english_left(words_shown(english), result.plan)) > 50
    assert english_left(words_shown(nonsense) + WORD.findall(table), result.plan) == set()


def test_a_language_may_put_names_anywhere_and_count_its_own_way(tmp_path, monkeypatch):
    entries = catalogue().entries | {
        "locale": "locale = pl\n",
        "item-fastener": "item-fastener = { $count ->\n [one] nakrętka\n [few] nakrętki\n *[many] nakrętek\n }\n",
        "manual-action": "manual-action = { $what } <dokręć>!\n",
    }
    (tmp_path / "pl.ftl").write_text("\n".join(entries.values()), encoding="utf-8")
    monkeypatch.setenv(CATALOGUE_VARIABLE, str(tmp_path / "pl.ftl"))
    document = read(gearbox())
    (action,) = document.xpath("//*[@id='step-4']//*[@data-code='manual-action']")
    assert document.get("lang") == "pl"
    assert action.findtext("bdi") == "nakrętki"
    assert action.text_content().endswith(" <dokręć>!")
