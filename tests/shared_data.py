"""The folder of third-party data and the independent checker, which lies beside the checkout."""

import os

import pytest
from corpus import SHARED


def shared_folder():
    """Without it a test is skipped, but fails in CI."""
    if not (SHARED / "data").is_dir():
        if os.environ.get("CI") == "true":
            pytest.fail(f"the shared data and checker are missing from {SHARED}")
        pytest.skip(f"no shared data or independent checker in {SHARED}; set BUILDORDER_SHARED")
    return SHARED
