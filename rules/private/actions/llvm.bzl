"""The compile action of the native codespace."""

load("//rules/private:names.bzl", "work_path")
load("//rules/private:native.bzl", "add_target")
load("//rules/private:unit.bzl", "unit_args", "unit_inputs")
load("//toolchains:jacc.bzl", "add_folder", "run_jacc")

def emit_llvm(ctx, unit, toolchain, *, sealed = False, for_client = False, dynamic = False):
    """Compiles a unit to LLVM IR.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.
      toolchain: from zig_toolchain.
      sealed: whether no other target links against this code, which allows more optimisation.
      for_client: whether this is for the pages that may call it. Code that only a server calls need not
        build for wasm32, so its errors go into the folder, and stop only a link that needs it.
      dynamic: whether this is for a bridge library, whose dependencies are other shared libraries.

    Returns:
      A folder of `.ll` files.
    """
    out = ctx.actions.declare_directory(work_path(ctx, "wasm/ir" if for_client else "dynamic/ir" if dynamic else "ir"))
    args = add_folder(add_target(ctx, unit_args(ctx, unit), toolchain), "--out", out)
    if sealed:
        args.add("--sealed")
    if dynamic:
        args.add("--dynamic")
    if for_client:
        args.add("--defer-errors")

    # A test compiles its library again, and the library may be among those that coverage measures.
    if ctx.configuration.coverage_enabled and (ctx.coverage_instrumented() or unit.embedded) and not for_client:
        args.add("--coverage")
    run_jacc(ctx, "llvm", args, inputs = unit_inputs(unit), outputs = [out], doing = "Compiling Jac to LLVM IR")
    return out
