"""Guessing the code page of text that is not Unicode. A few short names must be enough to go by."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import pairwise

LABELS = {"gb18030": "GB18030", "cp932": "Shift-JIS", "cp1252": "CP1252", "cp1251": "CP1251", "cp950": "Big5"}
LABELS |= {"cp949": "EUC-KR", "cp1250": "CP1250", "cp1254": "CP1254", "cp1253": "CP1253"}
LABELS |= {"cp850": "CP850", "mac-roman": "Mac Roman"}
# Two-byte codes of each script's everyday characters: (first, last, lowest second byte).
TWO_BYTE = {
    "gb18030": [(0xA1A1, 0xA3FE, 0xA1), (0xA6A1, 0xA6D8, 0xA1), (0xB0A1, 0xD7F9, 0xA1)],
    "cp932": [(0x8140, 0x83D6, 0x40), (0x889F, 0x9872, 0x40)],
    "cp950": [(0xA140, 0xC67E, 0x40)],
    "cp949": [(0xB0A1, 0xC8FE, 0xA1)],
}
_WESTERN = ("äöüßé", "àâçéèêëîïôœùûü", "áéíñóúü", "àáâãçéêíóôõú", "àèéìòù", "åäöé", "åæøé", "éëïöü")
# The accented letters of each language that a code page serves.
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp850": _WESTERN,
    "mac-roman": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıİöşü",),
}
_SIGNS = "°±²³µ×Øø½¼¾–—‘’“”€®™º\xa0"  # noqa: RUF001
_SIGNS_IN_WORDS = "’–—×\xa0"
_RARITY = {"cp950": 0.95, "cp1250": 0.97, "cp1254": 0.96, "cp1253": 0.98, "cp850": 0.92, "mac-roman": 0.91}
"""Where several fit equally, the more usual one wins."""
_GREEK = re.compile("[\u03ac-\u03ce]*(?<!\u03c3)")  # a word ends in the other form of sigma
SURELY_KOREAN = 10  # this many different characters, all in Hangul's half of the Chinese range, are no accident
SAMPLE_BYTES = 20_000


def likeliest_code_page(pieces: Iterable[bytes]) -> str:
    """The key of `LABELS` in which these names or lines read best."""
    sample = b"\n".join(piece for piece in pieces if not piece.isascii())[:SAMPLE_BYTES]
    return max(LABELS, key=lambda codec: likelihood(sample, codec))


def likelihood(data: bytes, codec: str) -> float:
    """About the share of the non-ASCII characters that look at home in this code page."""
    text = data.decode(codec, "replace")
    runs = list(re.finditer(r"[^\x00-\x7f]+", text))
    letters = "".join(run[0] for run in runs)
    alphabets = [each + each.upper() for each in _ALPHABETS.get(codec, ())]
    alphabet = max(alphabets, key=lambda each: sum(map(letters.count, each)), default="")
    share = sum(_fit(run, codec, alphabet) for run in runs) / max(1, len(letters))
    if codec == "cp949":
        return share * (1.01 if len(set(letters)) >= SURELY_KOREAN else 0.9)
    return share * _RARITY.get(codec, 1)


def _fit(run: re.Match[str], codec: str, alphabet: str) -> float:
    """About how many characters of one run look at home."""
    word, text = run[0], run.string
    before, after = text[max(run.start() - 1, 0) : run.start()], text[run.end() : run.end() + 1]
    in_latin_word = (before.isalpha() and after.isalpha()) or before.islower() or after.islower()
    if "\ufffd" in word:
        return -len(word)
    if codec in TWO_BYTE:
        return sum(_commonness(each, codec) for each in word) * (0.5 if in_latin_word and len(word) == 1 else 1)
    if alphabet:
        in_word = (before.isalpha() and after.islower()) or (before.islower() and len(word) > 1)
        signs = _SIGNS_IN_WORDS if in_word or (after.islower() and codec != "cp1252") else _SIGNS
        foreign = 0.85 if codec == "cp1252" else 0.5  # Western lists of parts often mix languages
        fits = sum(1 if c in alphabet else 0.95 if c in signs else foreign * (c.isalpha() and c >= "À") for c in word)
        misplaced = (before.islower() and word[0].isupper()) or any(
            a.islower() and b.isupper() for a, b in pairwise(word)
        )
        return fits * (0.98 if len(word) == 1 else 0.8 if len(word) == 2 else 0.2) * (0.5 if misplaced else 1)
    cased = 1.02 if word.islower() or word.istitle() else 0.85 if word.isupper() else 0
    return len(word) * cased * (len(word) > 2 and not in_latin_word and _is_word(word.lower(), codec))


def _is_word(word: str, codec: str) -> bool:
    if codec == "cp1251":
        return all("\u0430" <= each <= "\u044f" or each in "\u0451\u0454\u0456\u0457" for each in word)
    return bool(_GREEK.fullmatch(word)) and "ς" not in word[:-1] and "ΰ" not in word


def _commonness(character: str, codec: str) -> float:
    code = int.from_bytes(character.encode(codec, "replace"))
    if any(first <= code <= last and code & 0xFF >= low for first, last, low in TWO_BYTE[codec]):
        return 1
    return 0.6 if "\uff66" <= character <= "\uff9f" else 0.2  # half-width katakana is real, but most bytes pass for it
