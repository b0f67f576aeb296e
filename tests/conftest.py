import os
import signal

import pytest
from shared_data import shared_folder

from buildorder.runtime.extras import install_advice, to_install

os.environ["BUILDORDER_CACHE"] = ""  # no test leans on another's results, or leaves any behind
# A shell's background job ignores Ctrl-C, and so would every program that the tests start and interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)

NEED_ROBOT = ("cell_command", "cell_formulas", "cell_real", "cell_runs", "urdf", "words_and_clock")
HAS_ROBOT = not to_install("robot")


class WithoutRobot(pytest.Module):
    def collect(self):
        pytest.skip(install_advice("robot"))


def pytest_pycollect_makemodule(module_path, parent):
    if not HAS_ROBOT and module_path.stem.removeprefix("test_") in NEED_ROBOT:
        return WithoutRobot.from_parent(parent, path=module_path)
    return None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker("browser")


def pytest_runtest_setup(item):
    if item.get_closest_marker("robot") and not HAS_ROBOT:
        pytest.skip(install_advice("robot"))
    if item.get_closest_marker("posix") and os.name != "posix":
        pytest.skip("it needs signals, limits, links or permissions that Windows lacks")


@pytest.fixture(scope="session")
def shared():
    return shared_folder()
