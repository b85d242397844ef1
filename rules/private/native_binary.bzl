"""The jac_native_binary rule."""

load("//rules/private/actions:link.bzl", "emit_link")
load("//toolchains:types.bzl", "TARGET_TYPE")
load(":attrs.bzl", "C_ATTRS", "C_SRCS", "ENV_ATTRS", "MAIN_ATTRS", "common_attrs", "run_environment")
load(":compile.bzl", "compile_target", "instrumented_files")
load(":native.bzl", "native_output")
load(":rule.bzl", "jac_rule")
load(":unit.bzl", "find_main", "unit_from_attrs")

def link_executable(ctx, target, kind):
    """Links a program (`exe`) or a test (`test`), and returns its DefaultInfo."""
    out = native_output(ctx, target.toolchain, "executable")
    return DefaultInfo(executable = out, runfiles = emit_link(ctx, target, kind, out))

def _jac_native_binary_impl(ctx):
    target = compile_target(ctx, unit_from_attrs(ctx, "na", main = find_main(ctx)), sealed = True)
    return [link_executable(ctx, target, "exe"), run_environment(ctx), target.output_groups, instrumented_files(ctx)]

jac_native_binary = jac_rule(
    doc = "A native executable for the target platform.",
    implementation = _jac_native_binary_impl,
    attrs = common_attrs(C_SRCS) | MAIN_ATTRS | ENV_ATTRS | C_ATTRS,
    executable = True,
    toolchains = [TARGET_TYPE],
)
