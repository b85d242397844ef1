"""The compile action of the client codespace."""

load("//rules/private:names.bzl", "work_path")
load("//rules/private:unit.bzl", "unit_args", "unit_inputs")
load("//toolchains:jacc.bzl", "add_folder", "run_jacc")

def emit_javascript(ctx, unit):
    """Compiles a unit to ES modules with source maps.

    Args:
      ctx: the rule's context.
      unit: from new_unit.

    Returns:
      The folder `NAME.esm`, which holds each module at its logical path.
    """
    out = ctx.actions.declare_directory(work_path(ctx, unit.folder + "esm") if unit.folder else ctx.label.name + ".esm")
    args = add_folder(unit_args(ctx, unit), "--out", out)
    run_jacc(ctx, "javascript", args, inputs = unit_inputs(unit), outputs = [out], doing = "Compiling Jac to JavaScript")
    return out
