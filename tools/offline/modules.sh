#!/usr/bin/env bash
# modules.sh FOLDER BAZEL DEBIAN GO lays out the other modules that rules_jac needs on Bazel's major version BAZEL,
# from the Debian packages in the prefix DEBIAN and from stand_ins/. It writes FOLDER/offline.bazelrc, which uses
# them and the modules in the folder GO in place of a registry.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

modules=$1
bazel=$2
debian=$3/root/usr/share/bazel
go_modules=$4

# new_module NAME [LINE...] starts a module with these lines in its MODULE.bazel. Without any, it stands in for
# one that the module graph names and no build uses.
new_module() {
  module=$modules/$1
  mkdir -p "$module"
  printf '%s\n' "module(name = \"$1\")" "${@:2}" >"$module/MODULE.bazel"
  touch "$module/BUILD"
}

# add_target PACKAGE LINE... adds lines to a BUILD file of $module.
add_target() {
  mkdir -p "$module/$1"
  [[ -s $module/$1/BUILD ]] || echo 'package(default_visibility = ["//visibility:public"])' >"$module/$1/BUILD"
  printf '%s\n' "${@:2}" >>"$module/$1/BUILD"
}

# export_from STAND_IN FILE SYMBOL... adds symbols of a stand-in to the file of $module that the real module has them in.
export_from() {
  local file=$module/$2 symbol
  mkdir -p "$(dirname "$file")"
  touch "$file"
  cp "$here/stand_ins/$1" "$module"
  for symbol in "${@:3}"; do
    printf 'load("//:%s", _%s = "%s")\n%s\n%s = _%s\n' "$1" "$symbol" "$symbol" "$(<"$file")" "$symbol" "$symbol" >"$file.new"
    mv "$file.new" "$file"
  done
}

# Gives each file that export_from wrote the library that the real module has for it, as documentation needs.
add_bzl_libraries() {
  local file
  add_target . 'filegroup(name = "stand_ins", srcs = glob(["*.bzl"]) + ["@bazel_skylib//lib:paths", "@bazel_skylib//lib:shell"])'
  for file in $(cd "$module" && find . -mindepth 2 -name '*.bzl'); do
    add_target "${file%/*}" "filegroup(name = '$(basename "$file" .bzl)_bzl', srcs = ['${file##*/}', '//:stand_ins'])"
  done
}

# Bazel 7 has the Python rules built in, and Debian's rules_python names them. Its interpreter is the host's.
add_rules_python() {
  local name
  if ((bazel == 7)); then cp -rL "$debian/rules/python" "$modules/rules_python"; fi
  new_module rules_python 'bazel_dep(name = "bazel_skylib")' 'bazel_dep(name = "platforms")' \
    'use_repo_rule("//:host_python.bzl", "host_python")(name = "host_python")' 'register_toolchains("@host_python//:all")'
  cp "$here/stand_ins/host_python.bzl" "$module"
  rm -f "$module"/python/py_runtime{,_pair}.bzl
  for name in py_runtime py_runtime_pair; do export_from python_runtime.bzl "python/$name.bzl" "$name"; done
  ((bazel > 7)) || return 0

  export_from python_runtime.bzl python/defs.bzl py_runtime py_runtime_pair
  export_from python_rules.bzl python/defs.bzl PyInfo py_binary py_library py_test
  export_from python_rules.bzl python/py_info.bzl PyInfo
  for name in py_binary py_library py_test; do export_from python_rules.bzl "python/$name.bzl" "$name"; done
  add_bzl_libraries
  add_target python 'alias(name = "toolchain_type", actual = "@bazel_tools//tools/python:toolchain_type")'
  add_target python/runfiles 'load("//python:defs.bzl", "py_library")' 'py_library(name = "runfiles", srcs = glob(["*.py"]), imports = ["../.."])'
  cp -L "$debian"/rules/python/python/runfiles/*.py "$module/python/runfiles"
}

# Bazel 7 and 8 have the C++ rules built in, and Debian's rules_cc names them, with one that Bazel 8 has dropped.
add_debian_rules_cc() {
  cp -rL "$debian/rules/cc" "$modules/rules_cc"
  sed -i '/native\.cc_proto_library/d' "$modules/rules_cc/cc/defs.bzl"
}

add_rules_cc() {
  local name
  new_module rules_cc 'bazel_dep(name = "bazel_skylib")' 'bazel_dep(name = "platforms")' 'register_toolchains("//cc:host")'
  export_from cc_api.bzl cc/common/cc_common.bzl cc_common
  export_from cc_api.bzl cc/common/cc_info.bzl CcInfo
  export_from cc_api.bzl cc/find_cc_toolchain.bzl find_cc_toolchain use_cc_toolchain
  export_from cc_api.bzl cc/defs.bzl CcInfo cc_common
  for name in cc_binary cc_import cc_library cc_test; do
    export_from cc_rules.bzl "cc/$name.bzl" "$name"
    export_from cc_rules.bzl cc/defs.bzl "$name"
  done
  add_bzl_libraries
  add_target cc/common 'filegroup(name = "common", srcs = [":cc_common_bzl", ":cc_info_bzl"])'
  add_target cc 'load("//:cc_api.bzl", "host_cc_toolchain")' 'load("@platforms//host:constraints.bzl", "HOST_CONSTRAINTS")' \
    'host_cc_toolchain(name = "optional_current_cc_toolchain")' \
    'toolchain(name = "host", toolchain = ":optional_current_cc_toolchain", toolchain_type = "@bazel_tools//tools/cpp:toolchain_type",
       exec_compatible_with = HOST_CONSTRAINTS, target_compatible_with = HOST_CONSTRAINTS)'
}

# rules_go depends on Bazel's Xcode configuration, which on Bazel 9 loads this one rule, and reads it only for macOS.
add_apple_support() {
  new_module apple_support
  add_target xcode
  echo 'xcode_config = rule(implementation = lambda ctx: [])' >"$module/xcode/xcode_config.bzl"
}

# Gazelle's generated repositories load this one macro.
add_package_metadata() {
  new_module package_metadata
  mkdir "$modules/package_metadata/rules"
  touch "$modules/package_metadata/rules/BUILD"
  cat >"$modules/package_metadata/rules/package_metadata.bzl" <<'BZL'
_package_metadata = rule(implementation = lambda ctx: [], attrs = {"purl": attr.string()})

def package_metadata(**kwargs):
    _package_metadata(applicable_licenses = [], **kwargs)
BZL
}

# `bazel coverage` downloads a merger of LCOV files: use a script instead.
add_coverage_tools() {
  local name
  mkdir "$modules/coverage"
  cp "$here/stand_ins/lcov_merger.sh" "$modules/coverage/"
  touch "$modules/coverage/REPO.bazel"
  module=$modules/coverage
  # Bazel 7 does not let this repository see rules_shell.
  for name in coverage_report_generator lcov_merger; do
    add_target . "genrule(name = '$name', srcs = ['lcov_merger.sh'], outs = ['bin/$name'], cmd = 'cp \$< \$@', executable = True)"
  done
}

override() { echo "common '--override_module=$1=$2'"; }

write_bazelrc() {
  local module name separator='~'
  ((bazel == 7)) || separator=+
  echo "common '--registry=file://${modules// /%20}/registry' --lockfile_mode=off --noenable_workspace"
  echo "common --repo_env=GO_REPOSITORY_USE_HOST_CACHE=1 --repo_env=RULES_JAC_HOST_NODE=node"
  echo "common '--override_repository=bazel_tools${separator}remote_coverage_tools_extension${separator}remote_coverage_tools=$modules/coverage'"
  # Bazel 8 would load the real rules_python, rules_java and protobuf for BUILD files that load nothing.
  ((bazel == 7)) || echo "common --incompatible_autoload_externally="
  override platforms "$debian/tools/platforms"
  override bazel_features "$debian/tools/features"
  override bazel_skylib "$debian/tools/skylib"
  for name in cc java license proto shell; do
    [[ -d $modules/rules_$name ]] || override "rules_$name" "$debian/rules/$name"
  done
  for module in {"$go_modules","$modules"}/*/MODULE.bazel; do
    override "$(basename "$(dirname "$module")")" "$(dirname "$module")"
  done
}

add_rules_python
add_package_metadata
add_coverage_tools
for name in buildozer protobuf zlib; do new_module "$name"; done
case $bazel in
  7) add_apple_support ;;
  8) add_debian_rules_cc; new_module rules_java ;;
  9) add_apple_support; add_rules_cc; new_module rules_java ;;
esac
mkdir "$modules/registry"
write_bazelrc >"$modules/offline.bazelrc"
