"""The bridge through which server code calls native code."""

load("//rules/private/actions:link.bzl", "emit_link")
load("//toolchains:types.bzl", "TARGET_TYPE")
load(":names.bzl", "runfiles_path", "work_path")
load(":native.bzl", "zig_toolchain")

def server_bridge(ctx, target):
    """Links a server program's native code into a Python extension module.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.

    Returns:
      A struct of `runfiles` and `imports`, a list of folders for the import path.
    """
    native_info = target.info.native
    if not native_info.toolchains:
        return struct(runfiles = ctx.runfiles(), imports = [])
    out = ctx.actions.declare_file(work_path(ctx, "bridge/_jac_native.abi3.so"))
    runfiles = emit_link(ctx, target, "bridge", out, toolchain = zig_toolchain(ctx, TARGET_TYPE, native_info.toolchains))
    return struct(
        imports = [runfiles_path(ctx, out.short_path).rpartition("/")[0]],
        runfiles = runfiles.merge(ctx.runfiles(root_symlinks = dict(native_info.python.to_list()))),
    )
