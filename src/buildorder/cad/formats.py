"""Tells a file's format from its first bytes, and explains those that cannot be read."""

from __future__ import annotations

import re
import struct
from pathlib import PurePath

from buildorder.cad.text import as_bytes

HEAD_BYTES = 2**16
SEVEN_ZIP = b"7z\xbc\xaf\x27\x1c"
STL_HEADER_BYTES, STL_FACET_BYTES = 84, 50
LABELS = {"step": "STEP", "iges": "IGES", "gltf": "glTF", "3mf": "3MF", "stl": "STL", "obj": "OBJ"}
LABELS |= {"zip": "zip", "7z": "7z"}
ARCHIVES = ("zip", "7z")
SUFFIXES = dict.fromkeys((".step", ".stp", ".p21", ".stpz", ".stepz"), "step")
SUFFIXES |= {".iges": "iges", ".igs": "iges", ".glb": "gltf", ".gltf": "gltf", ".3mf": "3mf"}
SUFFIXES |= {".stl": "stl", ".obj": "obj", ".zip": "zip", ".7z": "7z"}
_PROGRAMS = {
    "SolidWorks": ".sldasm .sldprt .slddrw",
    "Fusion": ".f3d .f3z",
    "Inventor": ".iam .ipt",
    "FreeCAD": ".fcstd",
    "CATIA": ".catproduct .catpart .3dxml .cgr",
    "Creo, NX or Solid Edge": ".prt .asm .par .psm",
    "Rhino": ".3dm",
    "SketchUp": ".skp",
    "Blender": ".blend",
    "OpenSCAD": ".scad",
    "Shapr3D": ".shapr",
    "AutoCAD": ".dwg .dxf",
    "Parasolid": ".x_t .x_b",
    "ACIS": ".sat .sab",
    "JT": ".jt",
}
NATIVE = {suffix: program for program, suffixes in _PROGRAMS.items() for suffix in suffixes.split()}
EXPORT = "Export the assembly as STEP (or IGES, GLB, 3MF, STL or OBJ) and give that file"
_UNPACK = "Unpack it and name the model inside"
_SIGNATURES = (
    (rb"version https://git-lfs", "it is a Git LFS pointer, not the model", "Fetch the real file with `git lfs pull`"),
    (rb"(?:\.\./)*\.git/annex/|/annex/objects", "it is a git-annex pointer", "Fetch the file with `git annex get`"),
    (
        rb"(?s)(?:<!--.*?-->\s*|<\?xml[^>]*>\s*)?<(?:!doctype html|html|head|body)",
        "it is an HTML web page, not a model",
        "Download the file itself, with the site's Raw or Download button",
    ),
    (rb"%PDF", "it is a PDF document, not a model", EXPORT),
    (rb"\x89PNG|\xff\xd8\xff|GIF8", "it is a picture, not a model", EXPORT),
    (rb"\xd0\xcf\x11\xe0", "it is a native CAD or office document", EXPORT),
    (rb"Rar!|\xfd7zXZ|BZh|(?s:.{257})ustar", "it is an archive, but not a zip, 7z or gzip one", _UNPACK),
    (rb"<\?xml", "it is an XML document of a kind that cannot be read", EXPORT),
)


def promised_format(path: PurePath) -> str | None:
    """The key of `LABELS` that a file's name promises."""
    return SUFFIXES.get(PurePath(path.name.lower().removesuffix(".gz")).suffix)


def sniff(head: bytes, size: int = 0) -> str | None:
    """The key of `LABELS` that a file's first bytes, and its size in bytes, point to. A 3MF file counts as a zip."""
    head = head[:HEAD_BYTES]
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    if head.startswith(SEVEN_ZIP):
        return "7z"
    if head.startswith(b"glTF"):
        return "gltf"
    if len(head) >= STL_HEADER_BYTES and size == STL_HEADER_BYTES + STL_FACET_BYTES * facet_count(head):
        return "stl"
    text = as_bytes(head)
    if re.match(rb"\s*+(?>/\*.*?\*/\s*)*+ISO-10303-21\s*;", text, re.S | re.I):
        return "step"
    if re.match(rb"\s*?[^\r\n]{72}[SG][ 0]{6}1", text):
        return "iges"
    if re.match(rb"\s*solid", text, re.I) and re.search(rb"facet\s+normal|endsolid|outer\s+loop", text, re.I):
        return "stl"
    if re.match(rb"\s*\{", text) and re.search(rb'"(?:asset|accessors|bufferViews|meshes)"\s*:', text):
        return "gltf"
    if not text.lstrip().startswith(b"<") and re.search(rb"(?:^|[\r\n])[ \t]*v[ \t]+[-+.\d]\S*[ \t]+\S+[ \t]", text):
        return "obj"
    return None


def facet_count(head: bytes) -> int:
    """How many facets a binary STL header promises."""
    return int(struct.unpack_from("<I", head, STL_HEADER_BYTES - 4)[0])


def native_refusal(name: str) -> tuple[str, str] | None:
    """Cause and remedy, if a file's name is that of a CAD program's own format."""
    suffix = "." + re.sub(r"\.\d+$", "", name.lower()).rpartition(".")[2]
    if suffix not in NATIVE or "." not in name:
        return None
    return f"it is a native {NATIVE[suffix]} file ({suffix}), which cannot be read", EXPORT


def refusal(head: bytes) -> tuple[str, str] | None:
    """Cause and remedy, if a file's first bytes show that it is something other than a model."""
    text = as_bytes(head).lstrip()
    if not text:
        return "the file is empty", "Download, copy or export it again"
    if not text.strip(b"\0"):
        return "it holds only zeros, as an unfinished download does", "Download or copy it again"
    return next(((cause, remedy) for start, cause, remedy in _SIGNATURES if re.match(start, text, re.I)), None)
