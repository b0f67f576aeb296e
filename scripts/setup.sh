# Sourced by the other scripts. Makes .venv, and installs the system libraries that OpenCascade needs if they are missing.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

apt_install() {
    command -v apt-get >/dev/null || return 1
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    echo "Installing system packages: $*" >&2
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# install [EXTRAS], as in: install '[dev]'
install() {
    local python="${PYTHON:-python3}"
    if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
        echo "buildorder needs Python 3.11 or later. Set PYTHON to one." >&2
        exit 2
    fi
    [ -x .venv/bin/pip ] || "$python" -m venv .venv
    echo "Installing buildorder into .venv" >&2
    .venv/bin/pip install --quiet --disable-pip-version-check --editable ".${1:-}"
    .venv/bin/python -c 'import OCP.gp' 2>/dev/null || apt_install libgl1 libx11-6 || true
}
