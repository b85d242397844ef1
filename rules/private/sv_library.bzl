"""The jac_sv_library rule."""

load("@rules_python//python:py_info.bzl", "PyInfo")
load("//rules:providers.bzl", "JacInfo")
load(":attrs.bzl", "PYTHON_SRCS", "common_attrs")
load(":compile.bzl", "library_providers")
load(":rule.bzl", "jac_rule", "zig_types")
load(":unit.bzl", "unit_from_attrs")

def _jac_sv_library_impl(ctx):
    return library_providers(ctx, unit_from_attrs(ctx, "sv"))

_DOC = """Compiles Jac to Python modules with `.pyi` stubs.

It gives and takes `PyInfo`: Python targets import it as plain modules, and it imports theirs."""

def sv_library_rule(native):
    """Defines jac_sv_library, with or without a Zig of its own."""
    return jac_rule(
        doc = _DOC,
        implementation = _jac_sv_library_impl,
        attrs = common_attrs(PYTHON_SRCS),
        provides = [JacInfo, PyInfo],
        toolchains = zig_types(native),
    )
