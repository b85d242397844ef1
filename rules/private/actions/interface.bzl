"""The interface action."""

load("//rules/private:names.bzl", "work_path")
load("//rules/private:unit.bzl", "unit_args", "unit_inputs")
load("//toolchains:jacc.bzl", "run_jacc")

def emit_interface(ctx, unit):
    """Writes the only file of this target that its dependents compile against.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.

    Returns:
      The `.jaci` File. Editing a body leaves its bytes as they were.
    """
    out = ctx.actions.declare_file(work_path(ctx, "interface.jaci"))
    args = unit_args(ctx, unit).add(out, format = "--out=%s")
    run_jacc(ctx, "interface", args, inputs = unit_inputs(unit), outputs = [out], doing = "Reading the Jac interface of")
    return out
