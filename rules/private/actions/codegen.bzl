"""The action that turns LLVM IR into object files."""

load("//rules/private:native.bzl", "run_zig", "zig_args", "zig_inputs")
load("//toolchains:jacc.bzl", "add_folder")

def emit_codegen(ctx, ir, toolchain):
    """Compiles IR with the `zig` binary alone.

    Args:
      ctx: the rule's context.
      ir: from emit_llvm.
      toolchain: from zig_toolchain.

    Returns:
      A folder of object files.
    """
    out = ctx.actions.declare_directory("objects", sibling = ir)
    args = zig_args(ctx, toolchain).add_all([ir], format_each = "--input=%s")
    add_folder(args, "--out", out)
    run_zig(ctx, toolchain, "codegen", args, inputs = zig_inputs(toolchain, [ir]), outputs = [out], doing = "Generating machine code for")
    return out
