"""Loads STEP and IGES files into an OpenCascade document, in millimetres."""

from __future__ import annotations

import math
from pathlib import Path

from OCP.collections import DataMap_TCollection_AsciiString_TCollection_AsciiString as Settings
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESCAFControl import IGESCAFControl_Reader
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
from OCP.XSControl import XSControl_WorkSession

from buildorder.cad.archive import contents
from buildorder.cad.kernel.document import read_document
from buildorder.cad.kernel.operators import Operators
from buildorder.cad.kernel.step_model import BodyNames, length_unit, load_faults
from buildorder.cad.scene import Definition, Job
from buildorder.cad.text import as_bytes
from buildorder.model.message import message
from buildorder.standards.units import MILLIMETRES

HEALING = ("FixSolidMode", "FixSameParameterMode", "FixVertexTolMode")
DAMAGED = "The file is damaged: download or export it again"


def read_step(copies: list[Path], job: Job) -> Definition:
    """Read the files that `stage_step` has prepared."""
    reader = load_step(copies[0], job)
    operators = Operators(reader.ChangeReader().WS())
    document, scale, sessions = build_step(reader, copies, job, heals_solids=False)
    if others := operators.not_placed(sessions):
        job.warnings.append(message("cad-operators-not-placed", count=others))
    return read_document(document, scale, job, BodyNames(sessions), placement=operators.placement)


def load_step(copy: Path, job: Job, *, annotations: bool = False) -> STEPCAFControl_Reader:
    """With the entities of the main file, which may be changed before the shapes are built."""
    reader = STEPCAFControl_Reader()
    reader.SetGDTMode(annotations)
    for switch_off in (reader.SetLayerMode, reader.SetPropsMode, reader.SetViewMode):
        switch_off(False)
    if reader.ReadFile(str(copy)) != IFSelect_RetDone:
        raise job.error("its STEP syntax is broken", DAMAGED)
    if faults := load_faults(reader.ChangeReader().WS()):
        job.warnings.append(message("cad-faulty-records", count=faults))
    return reader


def build_step(
    reader: STEPCAFControl_Reader, copies: list[Path], job: Job, *, heals_solids: bool = True
) -> tuple[TDocStd_Document, float, list[XSControl_WorkSession]]:
    """The document, what to multiply its lengths by, and the session of each file.

    Healing is nine tenths of the work, on one core. A caller that heals each solid by itself can leave it out.
    """
    job.progress(message("cad-stage-solids"))
    if not heals_solids:
        settings = Settings()
        for switch in HEALING:
            settings.Bind(TCollection_AsciiString(f"FixShape.{switch}"), TCollection_AsciiString("0"))
        reader.SetShapeFixParameters(settings)
    document = _document()
    if not reader.Transfer(document):
        raise job.error("it holds no solids or surfaces that can be built", "Export it again with solid bodies")
    sessions = [reader.ChangeReader().WS()]
    sessions += filter(None, (_session(reader, copy) for copy in copies[1:]))
    length = next(filter(None, map(length_unit, sessions)), None)
    return document, _scale(length, job), sessions


def _session(reader: STEPCAFControl_Reader, copy: Path) -> XSControl_WorkSession | None:
    """The session in which an external file was read, if it was."""
    key, files = TCollection_AsciiString(copy.name), reader.ExternFiles()
    return files.Find(key).GetWS() if files.IsBound(key) and files.Find(key).GetTransferStatus() else None


def _scale(length: float | None, job: Job) -> float:
    """What to multiply the kernel's lengths by, given the file's unit in millimetres."""
    known = (unit for unit, mm in MILLIMETRES.items() if length and math.isclose(mm, length, rel_tol=1e-4))
    chosen = job.settle_unit(next(known, "mm") if length else None)
    return chosen / (length or 1) if job.request.unit else 1.0


def read_iges(path: Path, job: Job) -> Definition:
    """Read an IGES file, whose solids usually come as loose faces."""
    return read_document(*load_iges(path, job), job, lambda _: "", pool_faces=True)


def load_iges(path: Path, job: Job) -> tuple[TDocStd_Document, float]:
    """The document, and what to multiply its lengths by."""
    data = as_bytes(contents(path, job)).rstrip(b"\x1a\0 \t\r\n")
    if data[-8:-7] != b"T":
        raise job.error("the IGES file is cut short: it lacks its closing line", "Download, copy or export it again")
    copy = job.scratch / "model.igs"
    copy.write_bytes(b"\n".join(line for line in data.splitlines() if line.strip()) + b"\n")
    reader = IGESCAFControl_Reader()
    if reader.ReadFile(str(copy)) != IFSelect_RetDone:
        raise job.error("its IGES syntax is broken", DAMAGED)
    job.progress(message("cad-stage-surfaces"))
    document = _document()
    if not reader.Transfer(document):
        raise job.error("it holds no solids or surfaces that can be built", "Export it again as STEP")
    return document, _scale(reader.IGESModel().GlobalSection().UnitValue(), job)


def _document() -> TDocStd_Document:
    return TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
