"""The action that compiles a `.c` source."""

load("//rules/private:names.bzl", "logical_path", "work_path")
load("//rules/private:native.bzl", "run_zig", "zig_args", "zig_inputs")

def emit_cc(ctx, source, copts, context, toolchain):
    """Compiles C with Zig's clang and the target's libc headers, so it cross-compiles as Jac does.

    Args:
      ctx: the rule's context.
      source: the `.c` File.
      copts: options for clang.
      context: the `CompilationContext` of the target and its dependencies.
      toolchain: from zig_toolchain.

    Returns:
      The object File.
    """
    out = ctx.actions.declare_file(work_path(ctx, "c/" + logical_path(source) + ".o"))
    args = zig_args(ctx, toolchain)
    args.add(toolchain.zig_lib, format = "--zig-header=%s")
    args.add_all(context.defines, format_each = "--flag=-D%s")
    args.add_all(context.quote_includes, format_each = "--flag=-iquote%s")
    args.add_all(context.includes, format_each = "--flag=-I%s")
    args.add_all(context.system_includes, format_each = "--flag=-isystem%s")
    args.add_all(context.external_includes, format_each = "--flag=-isystem%s")
    args.add_all(copts, format_each = "--flag=%s")
    args.add(source, format = "--input=%s")
    args.add(out, format = "--out=%s")
    inputs = zig_inputs(toolchain, [source], [context.headers, toolchain.headers])

    # Include folders are strings, which Bazel cannot map.
    run_zig(ctx, toolchain, "cc", args, inputs = inputs, outputs = [out], doing = "Compiling " + source.basename + " for", map_paths = False)
    return out
