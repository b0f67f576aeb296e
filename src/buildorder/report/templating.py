"""What every page is made with: the templates' settings, and the viewer's built files."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from buildorder.messages.catalogue import Catalogue
from buildorder.messages.render import catalogue
from buildorder.model import message
from buildorder.model.errors import BuildorderError

BUNDLE = files("buildorder.report") / "bundle"


def new_environment() -> Environment:
    """All text is escaped, and an unknown name is an error. A message is shown as its sentence."""
    environment = Environment(
        loader=PackageLoader("buildorder.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_shown,
        optimized=False,  # folding constants takes longer than it saves in one run
    )
    environment.globals["words"] = _words
    return environment


def _words(code: str, /, **arguments: message.Single | Iterable[message.Single]) -> str:
    """The sentence of an entry in the catalogue."""
    return _said(message.message(code, **arguments), catalogue())


def _shown(value: object) -> object:
    return _said(value, catalogue()) if isinstance(value, message.Message) else value


@lru_cache(maxsize=1024)
def _said(said: message.Message, language: Catalogue) -> str:
    """A page says the same few things in each of its sections."""
    return language.render(said)


def inlined(bundle: str) -> dict[str, Markup]:
    """A bundle's `script` and `style`, safe to put between their tags."""
    script = re.sub(r"<(?=/script|!--)", r"\\x3c", _built(f"{bundle}.js"), flags=re.IGNORECASE)
    return {"script": Markup(script), "style": Markup(_built(f"{bundle}.css"))}


def _built(name: str) -> str:
    try:
        return (BUNDLE / name).read_text(encoding="utf-8")
    except FileNotFoundError as error:
        raise BuildorderError(
            str(BUNDLE / name),
            "the 3D viewer has not been built",
            "Install buildorder again with pip, which builds it (in a checkout: pip install -e .)",
        ) from error
