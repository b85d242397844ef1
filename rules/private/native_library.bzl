"""The jac_native_library rule."""

load("//rules:providers.bzl", "JacInfo")
load(":attrs.bzl", "C_ATTRS", "C_SRCS", "common_attrs")
load(":compile.bzl", "library_providers")
load(":rule.bzl", "jac_rule", "zig_types")
load(":static_library.bzl", "STATIC_LIBRARY_ATTRS", "static_cc_info")
load(":unit.bzl", "unit_from_attrs")

def _jac_native_library_impl(ctx):
    return library_providers(ctx, unit_from_attrs(ctx, "na"), more = lambda target: [static_cc_info(ctx, target)])

jac_native_library = jac_rule(
    doc = """Compiles Jac and C to object files for the target platform. It takes `CcInfo`.

It also gives `CcInfo`: a C or C++ target links it statically, and finds the `:pub` names of its sources in `NAME.h`.""",
    implementation = _jac_native_library_impl,
    attrs = common_attrs(C_SRCS) | C_ATTRS | STATIC_LIBRARY_ATTRS,
    provides = [JacInfo],
    toolchains = zig_types(native = True),
)
