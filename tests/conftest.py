import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def shared():
    """The folder of third-party data and the independent checker, which lies beside the checkout."""
    folder = Path(os.environ.get("BUILDORDER_SHARED", ROOT.parent / "shared"))
    if not (folder / "data").is_dir():
        if os.environ.get("CI") == "true":
            pytest.fail(f"the shared data is missing from {folder}")
        pytest.skip(f"no shared data in {folder}; set BUILDORDER_SHARED")
    return folder
