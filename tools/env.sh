# shellcheck shell=bash
# Source this after `tools/check install` to run the Go tests or jacc by themselves.
# shellcheck source=tools/cache.sh
source "$(dirname "${BASH_SOURCE[0]}")/cache.sh"

# The real program of the oldest Python from 3.12 on, or else of python3.
default_python() {
  local python
  for python in python3.12 "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.1[2-9]*/bin/python3 python3.1{3..9} python3; do
    "$python" -c 'import sys; print(sys.executable)' 2>/dev/null && return
  done
}

export JACC_PYTHON=${JACC_PYTHON:-$(default_python)}
export JACC_ZIG=${JACC_ZIG:-$cache/zig/ziglang/zig}
export JACC_NODE_MODULES=${JACC_NODE_MODULES:-$cache/npm/node_modules}
export MYPY=${MYPY:-$cache/lint/python/bin/mypy}
export JACC_PYTHON_PATH=${JACC_PYTHON_PATH:-$cache/python}
export TSC=${TSC:-$cache/lint/npm/node_modules/.bin/tsc}
