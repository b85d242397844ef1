"""The jac_cl_library rule."""

load("//rules:providers.bzl", "JacInfo")
load("//toolchains:types.bzl", "COMPILER_TYPE")
load(":attrs.bzl", "CLIENT_SRCS", "OPTIONAL_NATIVE_ATTRS", "common_attrs")
load(":compile.bzl", "library_providers")
load(":unit.bzl", "new_unit")

def _jac_cl_library_impl(ctx):
    return library_providers(ctx, new_unit(ctx, "cl"))

jac_cl_library = rule(
    doc = """Compiles Jac to ES modules with source maps, in the folder `NAME.esm`.""",
    implementation = _jac_cl_library_impl,
    attrs = common_attrs(CLIENT_SRCS) | OPTIONAL_NATIVE_ATTRS,
    provides = [JacInfo],
    toolchains = [COMPILER_TYPE],
)
