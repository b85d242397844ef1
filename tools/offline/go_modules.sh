#!/usr/bin/env bash
# go_modules.sh FOLDER lays out rules_go and Gazelle, at the versions in go.mod, from their Go modules.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tools/cache.sh
source "$here/../cache.sh"

modules=$1

# copy_go_module NAME PATH. A Go module's zip drops run bits.
copy_go_module() {
  go -C "$here" mod download "$2"
  cp -r "$(go -C "$here" list -m -f '{{.Dir}}' "$2")" "$modules/$1"
  chmod -R u+w "$modules/$1"
  find "$modules/$1" \( -name '*.sh' -o -name '*.bash' \) -exec chmod +x {} +
}

# rules_go downloads its default Go SDK: use the host's instead, whichever module is the root.
add_rules_go() {
  copy_go_module rules_go github.com/bazelbuild/rules_go
  sed -zi 's/go_sdk\.from_file([^)]*)/go_sdk.host(name = "go_default_sdk")/' "$modules/rules_go/MODULE.bazel"
  sed -i '/fail("go_sdk.host: cannot be used in non-root/s/fail(.*/pass/' "$modules/rules_go/go/private/extensions.bzl"
}

# Gazelle builds its own tools from a vendor folder, which a Go module's zip drops.
add_gazelle() {
  copy_go_module gazelle github.com/bazelbuild/bazel-gazelle
  rm -rf "$modules/gazelle/tests"
  GOWORK=off go -C "$modules/gazelle" mod vendor
  find "$modules/gazelle/vendor" -name 'BUILD*' -delete
}

need go "to build jacc"
add_rules_go
add_gazelle
