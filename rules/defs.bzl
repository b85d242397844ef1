"""The rules of rules_jac."""

load("//rules/private:bindings.bzl", _jac_bindings = "jac_bindings")
load("//rules/private:desktop.bzl", _jac_desktop = "jac_desktop")
load("//rules/private:macros.bzl", _jac_app = "jac_app", _jac_cl_bundle = "jac_cl_bundle", _jac_cl_library = "jac_cl_library", _jac_sv_binary = "jac_sv_binary", _jac_sv_library = "jac_sv_library", _jac_test = "jac_test")
load("//rules/private:mod.bzl", _jac_mod = "jac_mod")
load("//rules/private:native_binary.bzl", _jac_native_binary = "jac_native_binary")
load("//rules/private:native_library.bzl", _jac_native_library = "jac_native_library")
load("//rules/private:native_shared.bzl", _jac_native_shared = "jac_native_shared")
load("//rules/private:npm_package.bzl", _jac_npm_package = "jac_npm_package")
load("//rules/private:wasm.bzl", _jac_wasm = "jac_wasm")

jac_app = _jac_app
jac_bindings = _jac_bindings
jac_cl_bundle = _jac_cl_bundle
jac_cl_library = _jac_cl_library
jac_desktop = _jac_desktop
jac_mod = _jac_mod
jac_native_binary = _jac_native_binary
jac_native_library = _jac_native_library
jac_native_shared = _jac_native_shared
jac_npm_package = _jac_npm_package
jac_sv_binary = _jac_sv_binary
jac_sv_library = _jac_sv_library
jac_test = _jac_test
jac_wasm = _jac_wasm
