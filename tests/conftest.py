import os
import signal

import pytest
from shared_data import shared_folder

from buildorder.runtime.extras import install_advice, to_install

os.environ["BUILDORDER_CACHE"] = ""  # no test leans on another's results, or leaves any behind
# A shell's background job ignores Ctrl-C, and so would every program that the tests start and interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)

NEED_ROBOT = ("cell_command", "cell_formulas", "cell_real", "cell_runs", "urdf", "words_and_clock")
IS_WINE = os.name == "nt" and "WINEPREFIX" in os.environ
HAS_ROBOT = not to_install("robot")


class WithoutRobot(pytest.Module):
    def collect(self):
        pytest.skip(install_advice("robot"))


def pytest_pycollect_makemodule(module_path, parent):
    if not HAS_ROBOT and module_path.stem.removeprefix("test_") in NEED_ROBOT:
        return WithoutRobot.from_parent(parent, path=module_path)
    return None


def pytest_runtest_setup(item):
    if item.get_closest_marker("robot") and not HAS_ROBOT:
        pytest.skip(install_advice("robot"))
    if item.get_closest_marker("posix") and os.name != "posix":
        pytest.skip("it needs signals, limits, links or permissions that Windows lacks")
    if IS_WINE and (item.get_closest_marker("browser") or "browser" in item.fixturenames):
        pytest.skip("no browser for Windows is installed under Wine")
    if IS_WINE and item.get_closest_marker("sockets"):
        pytest.skip("psutil cannot list a process's sockets under Wine")


@pytest.fixture(scope="session")
def shared():
    return shared_folder()
