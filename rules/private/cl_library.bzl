"""The jac_cl_library rule."""

load("//rules:providers.bzl", "JacInfo")
load(":attrs.bzl", "CLIENT_SRCS", "common_attrs")
load(":compile.bzl", "library_providers")
load(":rule.bzl", "jac_rule", "zig_types")
load(":unit.bzl", "unit_from_attrs")

ClientLibraryInfo = provider(doc = "Marks a jac_cl_library, whose tests need Node.", fields = [])

def _jac_cl_library_impl(ctx):
    return library_providers(ctx, unit_from_attrs(ctx, "cl")) + [ClientLibraryInfo()]

_DOC = """Compiles Jac to ES modules with source maps, in the folder `NAME.esm`."""

def cl_library_rule(native):
    """Defines jac_cl_library, with or without a Zig of its own."""
    return jac_rule(
        doc = _DOC,
        implementation = _jac_cl_library_impl,
        attrs = common_attrs(CLIENT_SRCS),
        provides = [ClientLibraryInfo, JacInfo],
        toolchains = zig_types(native),
    )
