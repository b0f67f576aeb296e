import os
import signal

import pytest
from shared_data import shared_folder

os.environ["BUILDORDER_CACHE"] = ""  # no test leans on another's results, or leaves any behind
# A shell's background job ignores Ctrl-C, and so would every program that the tests start and interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def shared():
    return shared_folder()
