# shellcheck shell=bash disable=SC2154 # bazelw sets $cache
# Lets Bazel's downloader reach the user's pip index, their npm registry and this machine, and nothing else.

# An index may keep its files on another host, so pip is asked for a package's links.
pip_urls() {
  local python
  for python in ${JACC_PYTHON:+"$JACC_PYTHON"} python3; do
    "$python" -m pip --version >/dev/null || continue
    "$python" -m pip index versions -vv --retries 0 --timeout 15 --no-input --disable-pip-version-check uvicorn 2>&1
    return
  done
}

npm_urls() { npm config list --long | grep -E '^(@[^ ]+:)?registry = '; }

allow_hosts_of_urls() { grep -oE 'https?://[^/" ]+' | sed -E 's,^https?://(.*@)?,,; s,:[0-9]+$,,; s,^,allow ,' | sort -u; }

registry_settings() {
  env | grep -iE '^(pip|npm_config)_' | sort
  cat /etc/{,xdg/pip/}pip.conf ~/.pip/pip.conf "${XDG_CONFIG_HOME:-$HOME/.config}/pip/pip.conf" \
    "${PIP_CONFIG_FILE:-}" "${VIRTUAL_ENV:-}/pip.conf" ~/.npmrc .npmrc "${NPM_CONFIG_USERCONFIG:-}"
}

# configure_downloader OPTION sets $downloader_rc to a file that gives Bazel's OPTION the allowed hosts.
# Asking pip and npm takes seconds, so their answers are kept until a setting changes.
configure_downloader() {
  local name urls answered=true
  name=$cache/offline/downloader/$1-$( (registry_settings 2>/dev/null || true) | digest - "${BASH_SOURCE[0]}")
  downloader_rc=$name.bazelrc
  [[ -f $name.answered ]] && return
  mkdir -p "$(dirname "$name")"
  urls=$(pip_urls 2>/dev/null) || answered=false
  urls+=$'\n'$(npm_urls 2>/dev/null) || answered=false
  {
    allow_hosts_of_urls <<<"$urls http://localhost http://127.0.0.1"
    echo 'block *'
  } >"$name.$$"
  mv "$name.$$" "$name.cfg"
  echo "common '--$1=$name.cfg'" >"$name.$$"
  mv "$name.$$" "$downloader_rc"
  if $answered; then touch "$name.answered"; fi
}
