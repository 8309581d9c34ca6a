#!/bin/sh
# install.sh PYTHON VENV LOCK: the locked packages and this project, with uv if it works, else pip.
set -eu
python=$1 venv=$2 lock=$3
[ -x "$venv/bin/pip" ] || "$python" -m venv "$venv"
pip_install() { "$venv/bin/python" -m pip install --quiet --disable-pip-version-check "$@"; }

PATH="$PATH:$venv/bin"
command -v uv >/dev/null || pip_install --only-binary :all: uv >/dev/null 2>&1 || true

install() {
    # Without bytecode, every job would start slowly where Python cannot write it.
    uv pip install --quiet --python "$venv/bin/python" --compile-bytecode "$@" 2>/dev/null ||
        pip_install "$@"
}
install --no-deps --requirement "$lock"
install --no-deps --no-build-isolation --editable .
"$venv/bin/python" -m compileall -q src
