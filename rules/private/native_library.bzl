"""The jac_native_library rule."""

load("//rules:providers.bzl", "JacInfo")
load("//toolchains:types.bzl", "COMPILER_TYPE", "TARGET_TYPE")
load(":attrs.bzl", "C_ATTRS", "C_SRCS", "WASM_ATTRS", "common_attrs")
load(":compile.bzl", "library_providers")
load(":unit.bzl", "new_unit")

def _jac_native_library_impl(ctx):
    return library_providers(ctx, new_unit(ctx, "na"))

jac_native_library = rule(
    doc = """Compiles Jac and C to object files for the target platform. It takes `CcInfo`.""",
    implementation = _jac_native_library_impl,
    attrs = common_attrs(C_SRCS) | C_ATTRS | WASM_ATTRS,
    provides = [JacInfo],
    toolchains = [COMPILER_TYPE, TARGET_TYPE],
)
