"""Unpacks zip, 7z and gzip files within limits, and finds referred files without leaving a folder."""

from __future__ import annotations

import gzip
import lzma
import os
import shutil
import struct
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from buildorder.cad.child import is_lack_of_room
from buildorder.cad.scene import Job
from buildorder.cad.text import decode_names
from buildorder.model.errors import InputError
from buildorder.runtime.limits import FILES, MB, MODEL_MB, UNPACKED_MB

CHUNK_BYTES = 2**20
LONGEST_REFERENCE = 40  # folders
GZIP = b"\x1f\x8b\x08"
ENCRYPTED_FLAG, UTF8_FLAG = 0x1, 0x800
UNICODE_PATH = 0x7075  # the kind of an extra field
PACKAGE_LINKS = PurePosixPath("_rels/.rels")
"""Hidden by its name, yet it says where a 3MF package's model is."""
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, OverflowError)
_UNPACK = "Unpack it and name the model"


def stored_bytes(path: Path, job: Job) -> bytes:
    """A file's bytes as they are."""
    job.check(MODEL_MB, path.stat().st_size / MB)
    return path.read_bytes()


def contents(path: Path, job: Job, first: int = -1) -> bytes:
    """A file's bytes, or only its `first` ones, unpacked if it is gzipped."""
    with path.open("rb") as file:
        packed = file.read(len(GZIP)) == GZIP
        file.seek(0)
        if not packed:
            return file.read(first) if first >= 0 else stored_bytes(path, job)
        try:
            with gzip.open(file) as stream:
                if first >= 0:
                    return stream.read(first)
                while stream.read(CHUNK_BYTES):  # measure before holding it all
                    job.check(UNPACKED_MB, stream.tell() / MB, "unpacks to")
                stream.seek(0)
                return stream.read()
        except _DAMAGE:
            raise job.error("the gzip file is damaged or cut short", "Download or copy it again") from None


def is_clutter(path: PurePosixPath | Path) -> bool:
    """Whether a relative path is hidden, or left by an archiver."""
    return any(part.startswith(".") or part == "__MACOSX" for part in path.parts)


def files_by_depth(folder: Path, job: Job) -> list[list[Path]]:
    """The visible files below a folder, the topmost first. Links that lead outside it are not followed."""
    levels: dict[int, list[Path]] = {}
    root, seen = folder.resolve(), 0
    for place, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not is_clutter(Path(name))]
        files = [Path(place, name) for name in names if not is_clutter(Path(name))]
        job.check(FILES, seen := seen + len(files), "holds")
        inside = [file for file in files if file.is_file() and file.resolve().is_relative_to(root)]
        levels.setdefault(len(Path(place).parts), []).extend(inside)
    return [sorted(files) for _, files in sorted(levels.items())]


def unpack(kind: str, path: Path, folder: Path, job: Job) -> None:
    """Write an archive's members, as plain files, below `folder`."""
    folder.mkdir()
    (_unpack_zip if kind == "zip" else _unpack_7z)(path, folder, job)


def _inside(name: str, folder: Path, job: Job) -> PurePosixPath:
    inner = PurePosixPath(name.replace("\\", "/"))
    if ".." in inner.parts or not (folder / inner).resolve().is_relative_to(folder.resolve()):
        cause = f'the archive\'s member "{str(inner)[:200]}" points outside the archive'
        raise job.error(cause, "Pack the model's own folder again")
    return inner


def _unpack_7z(path: Path, folder: Path, job: Job) -> None:
    import py7zr

    try:
        with path.open("rb") as stream, py7zr.SevenZipFile(stream) as archive:
            members = [member for member in archive.list() if member.is_file and not member.is_symlink]
            job.check(FILES, len(members), "holds")
            job.check(UNPACKED_MB, sum(member.uncompressed for member in archive.list()) / MB, "unpacks to")
            wanted = [each.filename for each in members if not is_clutter(_inside(each.filename, folder, job))]
            archive.extract(folder, wanted)
    except py7zr.PasswordRequired:
        raise job.error("the archive is protected by a password", _UNPACK) from None
    except py7zr.UnsupportedCompressionMethodError:
        raise job.error("the archive uses an unusual compression", _UNPACK) from None
    except Exception as error:  # each of its codecs has errors of its own
        if isinstance(error, InputError | MemoryError) or (isinstance(error, OSError) and is_lack_of_room(error)):
            raise
        raise job.error("the 7z archive is damaged or cut short", "Download or copy it again") from None


def _stated_name(member: zipfile.ZipInfo) -> str | None:
    """Where the archive says which encoding it has. Only some versions of Python read the extra field for that."""
    if member.flag_bits & UTF8_FLAG:
        return member.filename
    extra, checksum = member.extra, zlib.crc32(member.orig_filename.encode("cp437"))
    while len(extra) >= 4:
        kind, size = struct.unpack_from("<HH", extra)
        if kind == UNICODE_PATH and extra[4:9] == struct.pack("<BI", 1, checksum) and size > 5:
            return extra[9 : 4 + size].decode()
        extra = extra[4 + size :]
    return None


def _unpack_zip(path: Path, folder: Path, job: Job) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            members = [member for member in archive.infolist() if member.filename[-1:] not in ("", "/", "\\")]
            job.check(FILES, len(members), "holds")
            # zipfile never yields more than a member's stated size.
            job.check(UNPACKED_MB, sum(member.file_size for member in members) / MB, "unpacks to")
            stated = {member: _stated_name(member) for member in members}
            raw = {member: member.orig_filename.encode("cp437") for member in members if not stated[member]}
            decoded = decode_names(raw.values(), job)
            for member in members:
                target = folder / (name := _inside(stated[member] or decoded[raw[member]], folder, job))
                if member.flag_bits & ENCRYPTED_FLAG:
                    raise job.error("the archive is protected by a password", _UNPACK)
                if name == PACKAGE_LINKS or not is_clutter(name):
                    target.parent.mkdir(parents=True, exist_ok=True)
                    with archive.open(member) as source, target.open("wb") as copy:
                        shutil.copyfileobj(source, copy, CHUNK_BYTES)
    except NotImplementedError:
        raise job.error("the archive uses an unusual compression", _UNPACK) from None
    except (OSError, *_DAMAGE) as error:  # such as a place before the file's start, or a name that no file can have
        if isinstance(error, OSError) and is_lack_of_room(error):
            raise
        raise job.error("the zip archive is damaged or cut short", "Download or copy it again") from None


def find_inside(folder: Path, start: Path, wanted: PurePosixPath) -> Path | None:
    """The file that a reference from the folder `start` means, provided that it lies in or below `folder`.

    References often keep the author's own folders and letter case, so ever shorter tails are tried, in any case.
    """
    root = folder.resolve()
    parts = wanted.parts[1:] if wanted.is_absolute() else wanted.parts
    for skip in range(max(len(parts) - LONGEST_REFERENCE, 0), len(parts)):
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
