#!/usr/bin/env bash
# Run this checkout with Windows Python under Debian's Wine, as in: scripts/wine.sh -m pytest tests/commands
# It needs micromamba, and Debian's wine, wine64 and gcc-mingw-w64-x86-64-win32. The first run fills $WINE_HOME.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
home="${WINE_HOME:-${XDG_CACHE_HOME:-$HOME/.cache}/buildorder-wine}"
python="$home/py"
packages="$python/Lib/site-packages"

if [ ! -e "$python/bcryptprimitives.dll" ]; then
    micromamba create -q -y -p "$python" --platform win-64 -c conda-forge python=3.12
    rm -f "$python/DLLs/_wmi.pyd"  # Wine 8 hangs in it
    python3 -c 'import sys, tomllib; print(*tomllib.load(sys.stdin.buffer)["project"]["dependencies"], sep="\n")' \
        <"$root/pyproject.toml" >"$home/requirements.txt"
    # pip judges markers by this system, so what only Windows needs is named too.
    pip=(python3 -m pip install -q --no-compile --platform win_amd64 --python-version 3.12 --only-binary :all:)
    "${pip[@]}" --target "$packages" -r "$home/requirements.txt" colorama tzdata \
        pytest pytest-xdist av distributed httpx jsonschema libigl networkx playwright psutil shapely \
        mujoco netgen-mesher pyamg scikit-fem
    # The mesher looks for its kernel in Python's own folder, where --target does not put it.
    "${pip[@]}" --target "$home/kernel" "netgen-occt==$(basename "$packages"/netgen_occt-*.dist-info .dist-info | cut -d- -f2)"
    cp -r "$home/kernel/bin" "$python"
    # Modules that are written in Rust ask for this function, which Wine 8 lacks.
    x86_64-w64-mingw32-gcc -shared -o "$python/bcryptprimitives.dll" -x c - -ladvapi32 <<'END'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, size); }
END
fi

echo "Z:$root/src" >"$packages/buildorder.pth"
echo "import _winapi; vars(_winapi).pop('CopyFile2', None)" >"$packages/without-copyfile2.pth"  # Wine 8 lacks it
# Dask waits for ever for a clock that ticks 64 times a second, as that of Windows does. Wine's is finer.
echo "import time; time.time = lambda fine=time.time: fine() * 64 // 1 / 64" >"$packages/coarse-clock.pth"
mkdir -p "$packages/buildorder-0.dist-info"
printf 'Name: buildorder\nVersion: %s\n' "$(sed -n 's/^version = "\(.*\)"/\1/p' "$root/pyproject.toml")" \
    >"$packages/buildorder-0.dist-info/METADATA"
unset PYTHONPATH PYTHONDONTWRITEBYTECODE
export WINEPREFIX="$home/prefix" WINEDEBUG=-all WINEDLLOVERRIDES="ucrtbase=n,b;mscoree=;mshtml=" LANG=C.UTF-8
export WINEPATH="Z:$python;Z:$python/Library/bin" NUMBA_CACHE_DIR="Z:$home/nb" OPENBLAS_NUM_THREADS=1
# Python under Wine cannot use a terminal or a file as its streams, but it can use pipes.
true | wine "$python/python.exe" "$@" 2>&1 | cat
