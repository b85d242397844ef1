#!/usr/bin/env bash
# modules.sh FOLDER PREFIX lays out the Bazel modules that rules_jac needs, from go.mod and from
# the Debian packages in PREFIX, and writes FOLDER/offline.bazelrc to use them in place of a registry.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tools/cache.sh
source "$here/../cache.sh"

modules=$1
debian=$2/root/usr/share/bazel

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

# rules_python downloads its default interpreter: use the host's instead.
add_rules_python() {
  cp -rL "$debian/rules/python" "$modules/rules_python"
  cp "$here/host_python.bzl" "$modules/rules_python/"
  cat >"$modules/rules_python/MODULE.bazel" <<'MODULE'
module(name = "rules_python")
bazel_dep(name = "bazel_skylib")
bazel_dep(name = "platforms")
use_repo_rule("//:host_python.bzl", "host_python")(name = "host_python")
register_toolchains("@host_python//:toolchain")
MODULE
}

# add_placeholder NAME stands in for a module that the module graph names and no build uses.
add_placeholder() {
  mkdir -p "$modules/$1"
  echo "module(name = \"$1\")" >"$modules/$1/MODULE.bazel"
  touch "$modules/$1/BUILD"
}

# Gazelle's generated repositories load this one macro.
add_package_metadata() {
  add_placeholder package_metadata
  mkdir "$modules/package_metadata/rules"
  touch "$modules/package_metadata/rules/BUILD"
  cat >"$modules/package_metadata/rules/package_metadata.bzl" <<'BZL'
_package_metadata = rule(implementation = lambda ctx: [], attrs = {"purl": attr.string()})

def package_metadata(**kwargs):
    _package_metadata(applicable_licenses = [], **kwargs)
BZL
}

# `bazel coverage` downloads a merger of LCOV files: use the rules' own instead.
add_coverage_tools() {
  mkdir "$modules/coverage"
  cp "$here/../../rules/private/lcov_merger.sh" "$modules/coverage/"
  touch "$modules/coverage/REPO.bazel"
  for name in coverage_report_generator lcov_merger; do
    echo "sh_binary(name = '$name', srcs = ['lcov_merger.sh'], visibility = ['//visibility:public'])"
  done >"$modules/coverage/BUILD"
}

override() { echo "common '--override_module=$1=$2'"; }

write_bazelrc() {
  local module name
  echo "common '--registry=file://${modules// /%20}/registry' --lockfile_mode=off --noenable_workspace"
  echo "common '--experimental_downloader_config=$modules/downloader.cfg'"
  echo "common --repo_env=GO_REPOSITORY_USE_HOST_CACHE=1 --repo_env=RULES_JAC_HOST_NODE=node"
  echo "common '--override_repository=bazel_tools~remote_coverage_tools_extension~remote_coverage_tools=$modules/coverage'"
  override platforms "$debian/tools/platforms"
  override bazel_features "$debian/tools/features"
  override bazel_skylib "$debian/tools/skylib"
  for name in cc java license proto shell; do override "rules_$name" "$debian/rules/$name"; done
  for module in "$modules"/*/MODULE.bazel; do
    override "$(basename "$(dirname "$module")")" "$(dirname "$module")"
  done
}

need go "to build jacc"
add_rules_go
add_gazelle
add_rules_python
add_package_metadata
add_coverage_tools
for name in apple_support buildozer protobuf zlib; do add_placeholder "$name"; done
mkdir "$modules/registry"
echo 'block *' >"$modules/downloader.cfg"
write_bazelrc >"$modules/offline.bazelrc"
