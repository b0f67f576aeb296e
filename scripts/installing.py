"""For the other scripts: makes .venv, and on Debian and Ubuntu installs the system libraries that are missing."""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PROGRAMS = ROOT / ".venv" / ("Scripts" if os.name == "nt" else "bin")
OLDEST, NEWEST = (3, 11), (3, 14)


def run(program: str, *arguments: str, **options: object) -> int:
    """One of the programs in .venv. Returns its exit status."""
    return subprocess.call([PROGRAMS / program, *arguments], cwd=ROOT, **options)


def apt_install(*packages: str) -> bool:
    if not shutil.which("apt-get"):
        return False
    print("Installing system packages:", *packages, file=sys.stderr)
    apt = [*(["sudo"] if os.geteuid() else []), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    orders = ["update"], ["install", "-y", "--no-install-recommends", *packages]
    return all(subprocess.call([*apt, *order], stdout=subprocess.DEVNULL) == 0 for order in orders)


def install(extras: str = "") -> None:
    if not shutil.which("pip", path=PROGRAMS):
        if not OLDEST <= sys.version_info[:2] <= NEWEST:
            sys.exit("buildorder needs Python {}.{} to {}.{}. Run this script with one.".format(*OLDEST, *NEWEST))
        venv.create(ROOT / ".venv", with_pip=True, symlinks=os.name != "nt")
    print("Installing buildorder into .venv", file=sys.stderr)
    if status := run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", f".{extras}"):
        sys.exit(status)
    if run("python", "-c", "import OCP.gp", stderr=subprocess.DEVNULL):
        apt_install("libgl1", "libx11-6")
