# shellcheck shell=bash
# The user's cache folder, where bazelw and tools/check keep what they fetch.

cache=${XDG_CACHE_HOME:-$HOME/.cache}/rules_jac

say() { echo "rules_jac: $*" >&2; }

die() {
  say "$@"
  exit 1
}

# need COMMAND PURPOSE
need() { command -v "$1" >/dev/null || die "$1 is needed $2, and is not on PATH"; }

# digest FILE... prints a short fingerprint of the files' contents.
digest() { cat "$@" | cksum | tr ' ' -; }

# provide NAME VERSION COMMAND [ARG...] makes sure that $cache/NAME holds VERSION.
# It calls COMMAND FOLDER [ARG...] on an empty folder and marks the folder only after that
# succeeds, so an interrupted step starts again and finished ones are kept.
provide() {
  local folder=$cache/$1 version=$2
  is_provided "$folder" "$version" && return
  mkdir -p "$(dirname "$folder")"
  (
    if command -v flock >/dev/null; then flock 9; fi
    is_provided "$folder" "$version" && exit
    say "setting up $folder (once)"
    rm -rf "$folder/.version" "$folder"
    mkdir "$folder"
    "$3" "$folder" "${@:4}" </dev/null >&2
    echo "$version" >"$folder/.version"
  ) 9>"$folder.lock"
}

is_provided() { [[ -f $1/.version && $(<"$1/.version") == "$2" ]]; }
