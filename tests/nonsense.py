"""A catalogue of nonsense words, under which nothing but text may change, and a clock of another speed."""

import re
from contextlib import contextmanager

import pytest
from fluent.syntax import FluentParser, serialize
from fluent.syntax.visitor import Transformer

from buildorder.messages.render import CATALOGUE_VARIABLE, catalogue
from buildorder.runtime import clock

MARK = "zq"
"""Each nonsense word begins with this."""


class _Garbler(Transformer):
    def visit_TextElement(self, node):
        node.value = re.sub(r"[A-Za-z]+", lambda word: MARK + word[0][::-1].lower(), node.value)
        return node


@contextmanager
def nonsense_words(folder):
    """Child processes that start meanwhile get them too."""
    entries = "\n".join(text for code, text in catalogue().entries.items() if code != "locale")
    path = folder / "nonsense.ftl"
    garbled = serialize(_Garbler().visit(FluentParser(with_spans=False).parse(entries)))
    path.write_text(catalogue().entries["locale"] + "\n" + garbled, encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(CATALOGUE_VARIABLE, str(path))
        yield


def differences(english, nonsense, at=""):
    """Where two JSON values differ, other than by text that has become nonsense."""
    if isinstance(english, dict) and isinstance(nonsense, dict) and english.keys() == nonsense.keys():
        return [each for key in english for each in differences(english[key], nonsense[key], f"{at}.{key}")]
    if isinstance(english, list | tuple) and isinstance(nonsense, list | tuple) and len(english) == len(nonsense):
        pairs = enumerate(zip(english, nonsense, strict=True))
        return [each for place, pair in pairs for each in differences(*pair, f"{at}[{place}]")]
    is_garbled = isinstance(english, str) and isinstance(nonsense, str) and MARK in nonsense.lower()
    return [] if english == nonsense or is_garbled else [(at, english, nonsense)]


@contextmanager
def clock_running(times):
    """A machine that is so many times slower, as the product sees it."""
    real = clock.now
    with pytest.MonkeyPatch.context() as patch:
        start = real()
        patch.setattr(clock, "now", lambda: start + (real() - start) * times)
        yield
