"""Rules for declaring toolchains of your own."""

load("//toolchains:compiler.bzl", _jac_compiler_toolchain = "jac_compiler_toolchain")
load("//toolchains:target.bzl", _jac_sysroot = "jac_sysroot", _jac_target_toolchain = "jac_target_toolchain")
load("//toolchains/node:toolchain.bzl", _jac_node_toolchain = "jac_node_toolchain")

jac_compiler_toolchain = _jac_compiler_toolchain
jac_node_toolchain = _jac_node_toolchain
jac_sysroot = _jac_sysroot
jac_target_toolchain = _jac_target_toolchain
