"""Prepares STEP text for the kernel: UTF-8 copies whose external references name only other such copies."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path, PurePosixPath

from buildorder.cad.archive import contents, find_inside
from buildorder.cad.formats import HEAD_BYTES, NATIVE, SUFFIXES, sniff
from buildorder.cad.scene import Job, listing
from buildorder.cad.step_strings import STRING, plain_form, text_of
from buildorder.cad.text import as_bytes
from buildorder.model.message import message
from buildorder.runtime.limits import NESTING

# The entities, by long and short name, whose leading strings the kernel may take for a file's path.
_REFERRING = (
    rb"DOCUMENT_FILE|DOCUMENT|APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT|EXTERNAL_SOURCE|DCMFL|DCMNT|AEIA|EXTSRC"
)
_STRING_OR_REFERENCE = re.compile(rb"%s|(?<![A-Z_])((?:%s) *+\((?>[^;']++|%s)*+)" % (STRING, _REFERRING, STRING), re.I)
_HINTS = (b"DOCUMENT", b"DCMFL", b"DCMNT")
END = b"END-ISO-10303-21"
_CLOSING = re.compile(rb"ENDSEC *;\Z", re.I)


def stage_step(path: Path, folder: Path, job: Job) -> list[Path]:
    """Copy a STEP file, and then those in or below `folder` that it refers to, to the scratch folder."""
    stage = _Stage(folder, job)
    stage.copy(path.resolve(), ())
    missing = stage.missing - {file.name.casefold() for file in stage.copies} - stage.found
    if missing:
        job.warnings.append(message("cad-files-missing", files=listing(stage.spelling[name] for name in missing)))
    return list(stage.copies.values())


def referred_names(path: Path, job: Job) -> set[str]:
    """The case-folded names, without folders, of the files that a STEP file may refer to."""
    data = as_bytes(contents(path, job))
    if not _may_refer(data):
        return set()
    entities = _STRING_OR_REFERENCE.findall(plain_form(data, replace(job, warnings=[])))
    return {_as_path(text).name.casefold() for entity in entities for text in re.findall(STRING, entity)}


def _may_refer(data: bytes) -> bool:
    upper = data.upper()
    return any(hint in upper for hint in _HINTS)


def _as_path(string: bytes) -> PurePosixPath:
    text = string[1:-1].decode(errors="replace")
    return PurePosixPath(text_of(text).strip().replace("\\", "/"))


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
        self.job.check(NESTING, len(referrers))
        data = plain_form(as_bytes(contents(path, self.job)), self.job)
        end = data.upper().rfind(END)
        if end < 0 and not _CLOSING.search(data.rstrip()[-100:]):
            cause = f"{path.name if referrers else 'the STEP file'} is cut short: it lacks the closing {END.decode()}"
            raise self.job.error(cause, "Download, copy or export it again")
        data = (data[:end] if end >= 0 else data).rstrip(b"; ") + b";" + END + b";\n"
        copy = self.copies[path] = self.job.scratch / f"model-{len(self.copies)}.stp"
        chain = (*referrers, path)

        def redirected(match: re.Match[bytes]) -> bytes:
            return re.sub(STRING, lambda string: self._redirect(string[0], chain), match[0]) if match[1] else match[0]

        copy.write_bytes(_STRING_OR_REFERENCE.sub(redirected, data) if _may_refer(data) else data)
        return copy

    def _redirect(self, string: bytes, chain: tuple[Path, ...]) -> bytes:
        """The name of the copy that stands for a referred file; an empty string if there is none."""
        wanted = _as_path(string)
        target = find_inside(self.folder, chain[-1].parent, wanted) if wanted.name else None
        if target and target not in chain and sniff(contents(target, self.job, HEAD_BYTES)) == "step":
            self.found.add(wanted.name.casefold())
            return b"'%s'" % self.copy(target, chain).name.encode()
        if SUFFIXES.get(wanted.suffix.lower()) or wanted.suffix.lower() in NATIVE:
            self.missing.add(wanted.name.casefold())
            self.spelling[wanted.name.casefold()] = wanted.name
        return b"''"
