"""The container of a glTF or GLB file: its JSON, and its arrays."""

from __future__ import annotations

import base64
import json
import re
import struct
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import unquote, unquote_to_bytes

import numpy as np
from numpy.typing import NDArray

from buildorder.cad.archive import contents, find_inside, stored_bytes
from buildorder.cad.scene import Job
from buildorder.cad.text import as_bytes, decode_names

_TYPES = {5120: "i1", 5121: "u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
_WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}
DRACO = "KHR_draco_mesh_compression"
_COMPRESSIONS = {"EXT_meshopt_compression", "KHR_meshopt_compression"}
_HARMLESS = re.compile(
    rf".*(material|texture|light|_image|_xmp).*|KHR_mesh_quantization|EXT_mesh_gpu_instancing|{DRACO}"
)
"""Extensions that do not bear on shape, or that are read."""
HEADER_BYTES = 12
MOST_UNSTORED_ROWS = 10**7  # an accessor without data costs the file nothing


def _number(text: str) -> float | int:
    """An index or a count may be written as 100.0 or 1e2."""
    value = float(text)
    return int(value) if value.is_integer() and abs(value) < 2**53 else value


class Container:
    """A glTF 2 file, whose buffers may lie in or below `folder`."""

    def __init__(self, path: Path, folder: Path, job: Job) -> None:
        self._path, self._folder, self._job = path, folder, job
        self._buffers: dict[int, bytes] = {}
        data = contents(path, job)
        self._chunks = self._split(data) if data.startswith(b"glTF") else {b"JSON": as_bytes(data)}
        text = self._chunks[b"JSON"].rstrip(b"\0")
        self.tree: dict[str, Any] = json.loads(decode_names([text], job)[text], parse_float=_number)
        asset = self.tree.get("asset", {})
        if str(version := asset.get("version", "2")).partition(".")[0] != "2":
            raise job.error(f"it is glTF version {str(version)[:20]}", "Export it again as glTF 2")
        if str(version := asset.get("minVersion", "2.0")) not in ("2.0", "2"):
            raise job.error(f"it needs a reader of glTF {str(version)[:20]}", "Export it again as glTF 2.0")
        if packed := _COMPRESSIONS.intersection(self.tree.get("extensionsRequired", ())):
            raise job.error(f"its meshes are compressed ({min(packed)})", "Export it again without mesh compression")
        if unknown := [name for name in self.tree.get("extensionsRequired", ()) if not _HARMLESS.fullmatch(name[:99])]:
            raise job.error(f"it needs the extension {unknown[0][:99]}, which is not read", "Export it without that")

    def entry(self, kind: str, index: int) -> dict[str, Any]:
        """One of the nodes, meshes and so on."""
        if type(index) is not int or not 0 <= index < len(self.tree[kind]):
            raise ValueError(f"{str(index)[:20]} is not one of its {kind}")
        return self.tree[kind][index]

    def array(self, index: int) -> NDArray[Any]:
        """An accessor's (count, width) values, with normalised integers as fractions."""
        accessor = self.entry("accessors", index)
        kind, shape = np.dtype(_TYPES[accessor["componentType"]]), (accessor["count"], _WIDTHS[accessor["type"]])
        if "bufferView" in accessor:
            values = self._view(accessor, kind, shape)
        elif shape[0] <= MOST_UNSTORED_ROWS:
            values = np.zeros(shape, kind)
        else:
            raise ValueError("an accessor has no data")
        if sparse := accessor.get("sparse"):
            rows = self._view(
                sparse["indices"], np.dtype(_TYPES[sparse["indices"]["componentType"]]), (sparse["count"], 1)
            )
            values = values.copy()
            values[rows[:, 0]] = self._view(sparse["values"], kind, (sparse["count"], shape[1]))
        return (
            np.maximum(values / np.iinfo(kind).max, -1) if accessor.get("normalized") and kind.kind != "f" else values
        )

    def corners(self, primitive: dict[str, Any]) -> tuple[NDArray[Any], NDArray[Any]]:
        """A primitive's (n, 3) points, and the indices into them."""
        if packed := primitive.get("extensions", {}).get(DRACO):
            import DracoPy

            view = self.entry("bufferViews", packed["bufferView"])
            data = self._buffer(view["buffer"])[view.get("byteOffset", 0) :][: view["byteLength"]]
            try:
                mesh = DracoPy.decode(data)
            except DracoPy.FileTypeException as error:
                raise ValueError("its Draco data cannot be decoded") from error
            return np.asarray(mesh.points), np.asarray(mesh.faces)
        points = self.array(primitive["attributes"]["POSITION"])
        return points, self.array(primitive["indices"]) if "indices" in primitive else np.arange(len(points))

    def _split(self, data: bytes) -> dict[bytes, bytes]:
        version, length = struct.unpack_from("<II", data, 4)
        if version == 1:
            raise self._job.error("it is glTF version 1", "Export it again as glTF 2")
        if length > len(data):
            cause = f"the GLB file is cut short: it has {len(data):,} of its {length:,} bytes"
            raise self._job.error(cause, "Download, copy or export it again")
        chunks: dict[bytes, bytes] = {}
        at = HEADER_BYTES
        while at + 8 <= length:
            size, kind = struct.unpack_from("<I4s", data, at)
            chunks.setdefault(kind, data[at + 8 : at + 8 + size])
            at += 8 + size
        return chunks

    def _view(self, user: dict[str, Any], kind: np.dtype[Any], shape: tuple[int, int]) -> NDArray[Any]:
        view = self.entry("bufferViews", user["bufferView"])
        data = self._buffer(view["buffer"])
        start = view.get("byteOffset", 0) + user.get("byteOffset", 0)
        row = kind.itemsize * shape[1]
        stride = view.get("byteStride") or row
        end = min(len(data), view.get("byteOffset", 0) + view.get("byteLength", len(data)))
        if start < 0 or stride < row or start + stride * (shape[0] - 1) + row > end:
            raise ValueError("an array reaches beyond its buffer")
        return np.ndarray(shape, kind, data, start, (stride, kind.itemsize))

    def _buffer(self, index: int) -> bytes:
        if index not in self._buffers:
            uri = self.entry("buffers", index).get("uri")
            if uri is None and index:
                raise ValueError("a buffer has no data")
            if uri is None:
                self._buffers[index] = self._chunks[b"BIN\0"]
            elif (uri := uri.strip())[:5].lower() == "data:":
                kind, _, content = uri.partition(",")
                data = unquote_to_bytes(content)
                self._buffers[index] = base64.b64decode(data) if kind.lower().endswith(";base64") else data
            else:
                wanted = PurePosixPath(unquote(uri).replace("\\", "/"))
                found = find_inside(self._folder, self._path.resolve().parent, wanted)
                if found is None:
                    cause = f'its geometry is in "{uri[:200]}", which is missing or outside the model\'s folder'
                    raise self._job.error(cause, "Put that file beside it, or export a single GLB file")
                self._buffers[index] = stored_bytes(found, self._job)
        return self._buffers[index]
