"""What other systems do by themselves."""

from __future__ import annotations

import ctypes
import struct
import sys
from functools import cache

EXTENDED_LIMITS, KILL_ON_CLOSE, SET_QUOTA_AND_TERMINATE = 9, 0x2000, 0x0101  # from winnt.h
LIMITS_LAYOUT = "16xI124x"  # JOBOBJECT_EXTENDED_LIMIT_INFORMATION, with only its flags


def end_with_us(process_id: int) -> None:
    """Have Windows end a child of ours when we end, however we do."""
    if sys.platform == "win32":
        kernel, job = _job()
        child = ctypes.c_void_p(kernel.OpenProcess(SET_QUOTA_AND_TERMINATE, False, process_id))
        kernel.AssignProcessToJobObject(job, child)
        kernel.CloseHandle(child)


@cache
def _job() -> tuple[ctypes.CDLL, ctypes.c_void_p]:
    """Its handle stays open for as long as we run."""
    kernel = ctypes.CDLL("kernel32")
    kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = ctypes.c_void_p
    job, limits = ctypes.c_void_p(kernel.CreateJobObjectW(None, None)), struct.pack(LIMITS_LAYOUT, KILL_ON_CLOSE)
    kernel.SetInformationJobObject(job, EXTENDED_LIMITS, limits, len(limits))
    return kernel, job
