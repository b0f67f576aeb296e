"""Prepares STEP text for the kernel: UTF-8 copies whose external references name only other such copies."""

from __future__ import annotations

import re
from pathlib import Path, PurePosixPath

from buildorder.cad.archive import contents, find_inside
from buildorder.cad.formats import NATIVE, SUFFIXES, sniff
from buildorder.cad.scene import Job, listing
from buildorder.cad.text import as_bytes, decode_names

_STRING = rb"'[^']*(?:''[^']*)*'"
_STRING_OR_COMMENT = re.compile(_STRING + rb"|/\*.*?\*/", re.S)
# The entities, by long and short name, whose leading strings the kernel may take for a file's path.
_REFERRING = (
    rb"DOCUMENT_FILE|DOCUMENT|APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT|EXTERNAL_SOURCE|DCMFL|DCMNT|AEIA|EXTSRC"
)
_REFERENCE = re.compile(rb"[=()]\s*(?:%s)\s*\((?:[^;'#]|%s)*" % (_REFERRING, _STRING), re.I)
_HINTS = (b"DOCUMENT", b"DCMFL", b"DCMNT")
_ESCAPE = re.compile(r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\|\\X\\([0-9A-F]{2})")
END = b"END-ISO-10303-21"


def stage_step(path: Path, folder: Path, job: Job) -> list[Path]:
    """Copy a STEP file, and then those in or below `folder` that it refers to, to the scratch folder."""
    stage = _Stage(folder, job)
    stage.copy(path.resolve(), ())
    missing = stage.missing - {file.name.casefold() for file in stage.copies} - stage.found
    if missing:
        job.warnings.append(
            f"These files are referred to, but are missing, unusable or outside the model's folder, so their parts "
            f"are left out: {listing(stage.spelling[name] for name in missing)}. Put them beside the main file."
        )
    return list(stage.copies.values())


def referred_names(path: Path, job: Job) -> set[str]:
    """The case-folded names, without folders, of the files that a STEP file may refer to."""
    data = as_bytes(contents(path, job))
    if not _may_refer(data):
        return set()
    strings = [text for entity in _REFERENCE.findall(data) for text in re.findall(_STRING, entity)]
    return {_as_path(text).name.casefold() for text in strings}


def _may_refer(data: bytes) -> bool:
    upper = data.upper()
    return any(hint in upper for hint in _HINTS)


def _as_path(string: bytes) -> PurePosixPath:
    text = re.sub(r"[\r\n]", "", string[1:-1].decode(errors="replace")).replace("''", "'")
    text = _ESCAPE.sub(lambda m: bytes.fromhex(m[1] or "00" + m[2]).decode("utf-16-be", "replace"), text)
    return PurePosixPath(text.strip().replace("\\", "/"))


class _Stage:
    def __init__(self, folder: Path, job: Job) -> None:
        self.folder, self.job = folder, job
        self.copies: dict[Path, Path] = {}
        self.found: set[str] = set()
        self.missing: set[str] = set()
        self.spelling: dict[str, str] = {}

    def copy(self, path: Path, referrers: tuple[Path, ...]) -> Path:
        if path in self.copies:
            return self.copies[path]
        data = as_bytes(contents(path, self.job))
        if END not in data and not data.rstrip().upper().endswith((b"ENDSEC;", END + b";")):
            cause = f"{path.name if referrers else 'the STEP file'} is cut short: it lacks the closing {END.decode()}"
            raise self.job.error(cause, "Download, copy or export it again")
        data = data[: data.rfind(END)] + END + b";\n" if END in data else data + b"\n" + END + b";\n"
        copy = self.copies[path] = self.job.scratch / f"model-{len(self.copies)}.stp"
        if not data.isascii():
            data = self._in_utf8(data)
        if _may_refer(data):
            data = _STRING_OR_COMMENT.sub(lambda m: m[0] if m[0].startswith(b"'") else b" ", data)
            chain = (*referrers, path)
            data = _REFERENCE.sub(lambda e: re.sub(_STRING, lambda s: self._redirect(s[0], chain), e[0]), data)
        copy.write_bytes(data)
        return copy

    def _in_utf8(self, data: bytes) -> bytes:
        # Writers wrap long lines even in the middle of a character.
        strings = {s: re.sub(rb"[\r\n]", b"", s) for s in set(_STRING_OR_COMMENT.findall(data)) if not s.isascii()}
        decoded = decode_names((s[1:-1] for s in strings.values() if s.startswith(b"'")), self.job)

        def recode(match: re.Match[bytes]) -> bytes:
            if match[0] not in strings:
                return match[0]
            return b"'%s'" % decoded[strings[match[0]][1:-1]].encode() if match[0].startswith(b"'") else b" "

        return _STRING_OR_COMMENT.sub(recode, data)

    def _redirect(self, string: bytes, chain: tuple[Path, ...]) -> bytes:
        """The name of the copy that stands for a referred file; an empty string if there is none."""
        wanted = _as_path(string)
        target = find_inside(self.folder, chain[-1].parent, wanted) if wanted.name else None
        if target and target not in chain and sniff(contents(target, self.job)) == "step":
            self.found.add(wanted.name.casefold())
            return b"'%s'" % self.copy(target, chain).name.encode()
        if SUFFIXES.get(wanted.suffix.lower()) or wanted.suffix.lower() in NATIVE:
            self.missing.add(wanted.name.casefold())
            self.spelling[wanted.name.casefold()] = wanted.name
        return b"''"
