"""Install, fetch a browser if there is none, and run the tests. Arguments go to pytest.

With --quick, only the tests in tests/quick.txt run. Those that are marked slow need --all.
"""

import os
import platform
import shutil
import sys

from installing import apt_install, install, run

install("[dev]")
if not any(map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))):
    # Debian's own package is preferred; Ubuntu's is only a link to a snap.
    is_debian = shutil.which("apt-get") and platform.freedesktop_os_release()["ID"] == "debian"
    if not (is_debian and apt_install("chromium")):
        run("playwright", "install", "--with-deps", "chromium")
arguments = ["@tests/quick.txt" if each == "--quick" else each for each in sys.argv[1:] if each != "--all"]
if "--all" not in sys.argv:
    arguments = ["-m", "not slow", *arguments]
# In the order of their names, the longest files do not come last, when the other worker would have nothing to do.
sharing = ["-n", "2", "--dist", "loadfile", "--no-loadscope-reorder"]
sys.exit(run("pytest", "-q", *sharing, *arguments, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"}))
