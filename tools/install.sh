# shellcheck shell=bash disable=SC2154 # tools/check sets $cache
# What tools/check installs: system packages, and pinned tools in the user's cache folder.

golangci_lint=github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
postgres='/usr/lib/postgresql/*/bin/postgres'

# Prints the Debian packages whose programs or files this machine lacks.
missing_packages() {
  local pair
  for pair in chromium:chromium qemu-aarch64:qemu-user valgrind:valgrind gdb:gdb gcc:gcc g++:g++ node:nodejs npm:npm \
    curl:curl Xvfb:xvfb xdotool:xdotool xclip:xclip; do
    command -v "${pair%:*}" >/dev/null || echo "${pair#*:}"
  done
  [[ -e /usr/aarch64-linux-gnu/lib/libc.so.6 ]] || echo libc6-arm64-cross
  compgen -G '/usr/lib/*/libwebkit2gtk-4.1.so.0' >/dev/null || echo libwebkit2gtk-4.1-0
  [[ -x /usr/bin/python3 ]] && compgen -G '/usr/lib/*/libpython3.*.so.1.0' >/dev/null || echo python3 libpython3-dev
  compgen -G "$postgres" >/dev/null || echo postgresql
  python3 -c 'import ensurepip, pip' 2>/dev/null || echo python3-venv python3-pip
}

install_system_packages() {
  local packages apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  read -rd '' -a packages < <(missing_packages) || true
  ((${#packages[@]})) || return 0
  need apt-get "to install ${packages[*]}"
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  say "installing ${packages[*]}"
  # One unreachable third-party source must not stop the installation.
  "${apt[@]}" update || true
  "${apt[@]}" install -y --no-install-recommends "${packages[@]}" >/dev/null
}

go_install() { GOBIN=$1 go install -ldflags='-s -w' "$2"; }

# The user's settings choose the mirror, but not what is installed or where.
pip_env=(env PIP_ROOT_USER_ACTION=ignore PIP_REQUIRE_VIRTUALENV=0 PIP_REQUIRE_VENV=0 PIP_USER=0 PIP_DRY_RUN=0
  PIP_CONSTRAINT=/dev/null)

# pip_install FOLDER REQUIREMENTS [OPTION...]
pip_install() {
  "${pip_env[@]}" "$JACC_PYTHON" -m pip install --quiet --no-deps --target "$1" -r "${@:2}"
}

server_install() {
  pip_install "$1" toolchains/wheels/requirements.txt --only-binary=:all: --platform any
  pip_install "$1" tools/server-speedups.txt
}

venv_install() {
  python3 -m venv "$1"
  "${pip_env[@]}" "$1/bin/pip" install --quiet -r "$2"
}

npm_install() {
  cp "$2"/package{,-lock}.json "$1"
  npm ci --prefix "$1" --ignore-scripts --no-audit --no-fund --silent \
    --include=dev --include=optional --include=peer --bin-links --global=false --dry-run=false
}

buildbox_install() {
  source tools/offline/debian.sh
  unpack_packages "$1" buildbox
  relocate "$lib" "$root"/usr/bin/buildbox-{casd,run-hosttools,worker}
}

buildgrid_install() {
  "$JACC_PYTHON" -m venv "$1"
  "${pip_env[@]}" "$1/bin/pip" install --quiet --no-deps --no-compile -r tools/buildgrid.txt
}

install_test_tools() {
  mkdir -p "$cache"
  (
    if command -v flock >/dev/null; then flock 9; fi
    install_system_packages
  ) 9>"$cache/apt.lock"
  provide zig "$(digest toolchains/zig/requirements.txt)" pip_install toolchains/zig/requirements.txt --no-compile
  chmod +x "$cache/zig/ziglang/zig"
  provide npm "$(digest toolchains/npm/package-lock.json)" npm_install toolchains/npm
  provide python "$JACC_PYTHON $(digest toolchains/wheels/requirements.txt tools/server-speedups.txt)" server_install
  use_python_linters
  use_npm_linters
}

use_python_linters() {
  provide lint/python "$(digest tools/lint/requirements.txt)" venv_install tools/lint/requirements.txt
}

use_npm_linters() { provide lint/npm "$(digest tools/lint/package-lock.json)" npm_install tools/lint; }

use_golangci_lint() { provide lint/golangci-lint "$golangci_lint" go_install "$golangci_lint"; }

use_remote_execution() {
  provide remote/buildbox "$(digest tools/offline/debian.sh)" buildbox_install
  provide remote/buildgrid "$JACC_PYTHON $(digest tools/buildgrid.txt)" buildgrid_install
  export BUILDBOX=$cache/remote/buildbox/root/usr/bin BUILDGRID=$cache/remote/buildgrid/bin POSTGRES
  POSTGRES=$(dirname "$(compgen -G "$postgres" | tail -n 1)")
}
