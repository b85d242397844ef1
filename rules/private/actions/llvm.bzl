"""The compile action of the native codespace."""

load("//rules/private:names.bzl", "work_path")
load("//rules/private:native.bzl", "add_target")
load("//rules/private:unit.bzl", "unit_args", "unit_inputs")
load("//toolchains:jacc.bzl", "add_folder", "run_jacc")

def emit_llvm(ctx, unit, toolchain, sealed, for_client = []):
    """Compiles a unit to LLVM IR.

    Args:
      ctx: the rule's context.
      unit: from new_unit.
      toolchain: from native_toolchain.
      sealed: whether no other target links against this code, which allows more optimisation.
      for_client: the manifest of a bundle, if this is for its bridge.

    Returns:
      A folder of `.ll` files.
    """
    out = ctx.actions.declare_directory(work_path(ctx, unit.folder + "ir"))
    args = add_folder(add_target(ctx, unit_args(ctx, unit), toolchain), "--out", out)
    if sealed:
        args.add("--sealed")
    args.add_all(for_client, format_each = "--for-client=%s")
    inputs = depset(for_client, transitive = [unit_inputs(unit)])
    run_jacc(ctx, "llvm", args, inputs = inputs, outputs = [out], doing = "Compiling Jac to LLVM IR")
    return out
