"""What a name suggests. A hint can tip a doubtful shape, but never makes a fastener of a shape that is none."""

from __future__ import annotations

import re
import unicodedata

# In order: "screw with washer" is a screw, and "nut for M3 screw" is settled by its shape.
WORDS = {
    "set_screw": r"set ?screw|grub|gewindestift|madenschraube|prisionero|din ?91[3-6]|iso ?402[6-9]|止めねじ|紧定",
    "rivet": r"\brivet|niet\b|remache|リベット|铆钉",
    "screw": r"screw|\bbolt|schraube|tornillo|\bvis\b|\bvite\b|\b[sbf]hcs\b|ボルト|ねじ|ネジ|螺钉|螺栓|螺丝|винт|болт",
    "insert": r"insert|heat ?set|einsatz|inserto|インサート|嵌件",
    "nut": r"nut\b|nyloc|mutter|tuerca|[eé]crou|nutenstein|ナット|螺母|гайка",
    "washer": r"washer|scheibe|arandela|rondell|ワッシャ|座金|垫圈|шайба",
    "pin": r"\bpin\b|dowel|stift|pasador|goupille|ピン|销|штифт",
}


def hinted_kinds(name: str) -> frozenset[str]:
    """The kinds of fastener that a name mentions."""
    words = re.sub(r"[_\-.]|(?<=[a-z])(?=\d)", " ", unicodedata.normalize("NFKC", name).casefold())
    return frozenset(kind for kind, pattern in WORDS.items() if re.search(pattern, words))
