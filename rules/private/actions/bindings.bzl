"""The action that writes what a native library's callers need."""

load("//rules/private:native.bzl", "add_target")
load("//toolchains:jacc.bzl", "action_args", "run_jacc")
load(":link.bzl", "add_program")

def emit_bindings(ctx, target, endings):
    """Writes a C header or a wasm loader from interfaces alone, so that callers need not wait for the link.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      endings: those of the files to write, after the target's name.

    Returns:
      A list of File.
    """
    outputs = [ctx.actions.declare_file(ctx.label.name + ending) for ending in endings]
    return emit_binding_files(ctx, target, outputs, ["--name=" + ctx.label.name.split("/")[-1]])

def emit_binding_files(ctx, target, outputs, flags, kind = "library"):
    """Writes declared files from interfaces alone.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      outputs: the Files, with the base names that the compiler gives them.
      flags: they name the library and, of a binding, its language.
      kind: `library`, or `static`.

    Returns:
      `outputs`.
    """
    args = add_program(add_target(ctx, action_args(ctx), target.toolchain), target)
    args.add(kind, format = "--kind=%s")
    args.add_all(flags)
    args.add_all(outputs, format_each = "--file=%s", map_each = _by_basename)
    run_jacc(ctx, "bindings", args, inputs = target.info.interfaces, outputs = outputs, doing = "Writing the bindings of")
    return outputs

def _by_basename(file):
    return file.basename + ":" + file.path
