"""The bridge through which a Jac program's server code calls native code."""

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
    entry_modules = ctx.runfiles(root_symlinks = dict(native_info.python.to_list()))

    # A program has these only if it must share its native code with that of a py_library.
    libraries = native_info.bridge_libraries
    if libraries:
        return struct(imports = libraries.imports.to_list(), runfiles = entry_modules.merge(ctx.runfiles(transitive_files = libraries.files)))

    out = ctx.actions.declare_file(work_path(ctx, "bridge/_jac_native.abi3.so"))
    runfiles = emit_link(ctx, target, "bridge", out, toolchain = zig_toolchain(ctx, TARGET_TYPE, native_info.toolchains))
    return struct(imports = [runfiles_path(ctx, out.short_path).rpartition("/")[0]], runfiles = runfiles.merge(entry_modules))
