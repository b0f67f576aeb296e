"""The manual's pages, and the examples in them."""

import re
import shlex
from pathlib import Path
from textwrap import dedent

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *sorted(ROOT.glob("examples/**/README.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$|(?<=\n\n)((?: {4}[^\n]*\n)+)", re.MULTILINE | re.DOTALL)


def name(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page):
    """Pairs of a language and its code. An indented block is shell."""
    found = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [(language or "sh", fenced or dedent(indented)) for language, fenced, indented in found]


def prose(page):
    return BLOCK.sub("", page.read_text(encoding="utf-8"))


def words(line):
    """Of a shell line, without its prompt, variables and comment."""
    return shlex.split(re.sub(r"^(\$ )?(\w+=\S+ )*", "", line), comments=True)
