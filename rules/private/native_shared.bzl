"""The jac_native_shared rule."""

load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("//rules/private/actions:bindings.bzl", "emit_bindings")
load("//rules/private/actions:link.bzl", "emit_link")
load("//toolchains:types.bzl", "COMPILER_TYPE", "TARGET_TYPE")
load(":attrs.bzl", "C_ATTRS", "C_SRCS", "OPTIONAL_MAIN_ATTRS", "common_attrs")
load(":c.bzl", "CC_TYPE", "shared_cc_info")
load(":compile.bzl", "LinkedInfo", "compile_target")
load(":native.bzl", "native_output")
load(":unit.bzl", "new_unit")

def _jac_native_shared_impl(ctx):
    target = compile_target(ctx, new_unit(ctx, "na", main = ctx.file.main))
    library = native_output(ctx, target.toolchain, "shared_library")
    [header] = emit_bindings(ctx, target, [".h"])
    return [
        DefaultInfo(files = depset([library, header]), runfiles = emit_link(ctx, target, "library", library)),
        shared_cc_info(ctx, library, header, target.info.cc),
        LinkedInfo(target = target),
        target.output_groups,
    ]

jac_native_shared = rule(
    doc = """A shared library, `libNAME.so` (`libNAME.dylib`, `NAME.dll`), and its C header `NAME.h`.

It exports the `:pub` names of its sources and dependencies, and gives `CcInfo` to C and C++ targets.""",
    implementation = _jac_native_shared_impl,
    attrs = common_attrs(C_SRCS) | OPTIONAL_MAIN_ATTRS | C_ATTRS,
    fragments = ["cpp"],
    provides = [CcInfo],
    toolchains = [COMPILER_TYPE, TARGET_TYPE, config_common.toolchain_type(CC_TYPE, mandatory = False)],
)
