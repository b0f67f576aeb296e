"""Install, plan a bundled example, and say which page to open."""

import sys

from installing import install, run

install()
sys.exit(run("buildorder", "example", *sys.argv[1:]))
