"""Unpacks zip and gzip files within limits, and finds referred files without leaving a folder."""

from __future__ import annotations

import gzip
import lzma
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from buildorder.cad.scene import Job
from buildorder.cad.text import decode_names

MOST_BYTES = 2**31  # unpacked, for one archive
MOST_MEMBERS = 20_000
CHUNK_BYTES = 2**20
GZIP = b"\x1f\x8b\x08"
ENCRYPTED_FLAG, UTF8_FLAG = 0x1, 0x800
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, lzma.LZMAError, EOFError, UnicodeError)
_TOO_BIG = (f"it unpacks to more than {MOST_BYTES >> 30} GB or {MOST_MEMBERS:,} files", "Unpack it and name the model")


def contents(path: Path, job: Job, first: int = -1) -> bytes:
    """A file's bytes, or only its `first` ones, unpacked if it is gzipped."""
    with path.open("rb") as file:
        packed = file.read(len(GZIP)) == GZIP
        file.seek(0)
        if not packed:
            return file.read(first)
        try:
            with gzip.open(file) as stream:
                if first >= 0:
                    return stream.read(first)
                while stream.read(CHUNK_BYTES):  # measure before holding it all
                    if stream.tell() > MOST_BYTES:
                        raise job.error(*_TOO_BIG)
                stream.seek(0)
                return stream.read()
        except _DAMAGE:
            raise job.error("the gzip file is damaged or cut short", "Download or copy it again") from None


def is_clutter(path: PurePosixPath | Path) -> bool:
    """Whether a relative path is hidden, or left by an archiver."""
    return any(part.startswith(".") or part == "__MACOSX" for part in path.parts)


def unpack(path: Path, folder: Path, job: Job) -> None:
    """Write a zip file's members, as plain files, below `folder`."""
    folder.mkdir()
    try:
        with zipfile.ZipFile(path) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            # zipfile never yields more than a member's stated size.
            if len(members) > MOST_MEMBERS or sum(member.file_size for member in members) > MOST_BYTES:
                raise job.error(*_TOO_BIG)
            raw = {m: m.filename.encode("cp437", "replace") for m in members if not m.flag_bits & UTF8_FLAG}
            decoded = decode_names(raw.values(), job)
            for member in members:
                name = PurePosixPath((decoded[raw[member]] if member in raw else member.filename).replace("\\", "/"))
                target = folder / name
                if ".." in name.parts or not target.resolve().is_relative_to(folder.resolve()):
                    cause = f'the archive\'s member "{name}" points outside the archive'
                    raise job.error(cause, "Zip the model's own folder again")
                if member.flag_bits & ENCRYPTED_FLAG:
                    raise job.error("the archive is protected by a password", "Unpack it and name the model")
                if is_clutter(name) or member.filename.endswith("\\"):
                    continue
                target.parent.mkdir(parents=True, exist_ok=True)
                with archive.open(member) as source, target.open("wb") as copy:
                    while chunk := source.read(CHUNK_BYTES):
                        copy.write(chunk)
    except NotImplementedError:
        raise job.error("the archive uses an unusual compression", "Unpack it and name the model") from None
    except _DAMAGE:
        raise job.error("the zip archive is damaged or cut short", "Download or copy it again") from None


def find_inside(folder: Path, start: Path, wanted: PurePosixPath) -> Path | None:
    """The file that a reference from the folder `start` means, provided that it lies in or below `folder`.

    References often keep the author's own folders and letter case, so ever shorter tails are tried, in any case.
    """
    root = folder.resolve()
    parts = wanted.parts[1:] if wanted.is_absolute() else wanted.parts
    for skip in range(len(parts)):
        place = start.resolve()
        try:
            for part in parts[skip:]:
                step = place / part
                if not step.exists():
                    step = next((p for p in sorted(place.iterdir()) if p.name.casefold() == part.casefold()), step)
                place = step.resolve()
                if not place.is_relative_to(root):
                    break
            else:
                if place.is_file():
                    return place
        except (OSError, ValueError, RuntimeError):  # no such folder, an impossible name, a loop of links
            continue
    return None
