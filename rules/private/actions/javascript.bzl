"""The compile action of the client codespace."""

load("//rules/private:unit.bzl", "unit_args", "unit_inputs")
load("//toolchains:jacc.bzl", "add_folder", "run_jacc")

def emit_javascript(ctx, unit, name):
    """Compiles a unit to ES modules with source maps.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.
      name: of the folder.

    Returns:
      The folder, which holds each module at its logical path.
    """
    out = ctx.actions.declare_directory(name)
    args = add_folder(unit_args(ctx, unit), "--out", out)
    run_jacc(ctx, "javascript", args, inputs = unit_inputs(unit), outputs = [out], doing = "Compiling Jac to JavaScript")
    return out
