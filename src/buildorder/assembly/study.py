"""Old names, until their users have switched."""

from typing import Any

from buildorder.assembly.feasibility.gravity import BONDS as BONDS
from buildorder.assembly.settings import Settings as Settings

Study = Any
