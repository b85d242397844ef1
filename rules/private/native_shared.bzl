"""The jac_native_shared rule."""

load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("//rules/private/actions:bindings.bzl", "emit_bindings")
load("//rules/private/actions:link.bzl", "emit_link")
load("//toolchains:types.bzl", "TARGET_TYPE")
load(":attrs.bzl", "C_ATTRS", "C_SRCS", "OPTIONAL_MAIN_ATTRS", "common_attrs")
load(":c.bzl", "shared_cc_info")
load(":cc_driver.bzl", "CC_TYPE")
load(":compile.bzl", "compile_target", "instrumented_files")
load(":native.bzl", "native_output")
load(":rule.bzl", "jac_rule", "optional")
load(":unit.bzl", "unit_from_attrs")

def _jac_native_shared_impl(ctx):
    target = compile_target(ctx, unit_from_attrs(ctx, "na", main = ctx.file.main))
    library = native_output(ctx, target.toolchain, "shared_library")
    [header] = emit_bindings(ctx, target, [".h"])
    return [
        DefaultInfo(files = depset([library, header]), runfiles = emit_link(ctx, target, "library", library)),
        shared_cc_info(ctx, library, header, target.info.cc),
        target,
        target.output_groups,
        instrumented_files(ctx),
    ]

jac_native_shared = jac_rule(
    doc = """A shared library, `libNAME.so` (`libNAME.dylib`, `NAME.dll`), and its C header `NAME.h`.

It exports the `:pub` names of its sources and dependencies, and gives `CcInfo` to C and C++ targets.""",
    implementation = _jac_native_shared_impl,
    attrs = common_attrs(C_SRCS) | OPTIONAL_MAIN_ATTRS | C_ATTRS,
    fragments = ["cpp"],
    provides = [CcInfo],
    toolchains = [TARGET_TYPE, optional(CC_TYPE)],
)
