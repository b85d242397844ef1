"""The jac_sv_library rule."""

load("@rules_python//python:py_info.bzl", "PyInfo")
load("//rules:providers.bzl", "JacInfo")
load("//toolchains:types.bzl", "COMPILER_TYPE")
load(":attrs.bzl", "OPTIONAL_NATIVE_ATTRS", "PYTHON_SRCS", "common_attrs")
load(":compile.bzl", "library_providers")
load(":unit.bzl", "new_unit")

def _jac_sv_library_impl(ctx):
    return library_providers(ctx, new_unit(ctx, "sv"))

jac_sv_library = rule(
    doc = """Compiles Jac to Python modules with `.pyi` stubs.

It gives and takes `PyInfo`: Python targets import it as plain modules, and it imports theirs.""",
    implementation = _jac_sv_library_impl,
    attrs = common_attrs(PYTHON_SRCS) | OPTIONAL_NATIVE_ATTRS,
    provides = [JacInfo, PyInfo],
    toolchains = [COMPILER_TYPE],
)
