"""The action that describes a mod."""

load("//rules/private:unit.bzl", "unit_args", "unit_inputs")
load("//toolchains:jacc.bzl", "run_jacc")

def emit_descriptor(ctx, unit, links_c):
    """Registers the public types of a mod, and refuses C code that it is not granted.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo, with the flags of a mod.
      links_c: whether C sources or libraries go into the mod.

    Returns:
      The File `NAME/mod.descriptor.json`.
    """
    out = ctx.actions.declare_file(ctx.label.name + "/mod.descriptor.json")
    args = unit_args(ctx, unit).add(out, format = "--out=%s")
    if links_c:
        args.add("--links-c")
    run_jacc(ctx, "descriptor", args, inputs = unit_inputs(unit), outputs = [out], doing = "Describing the mod")
    return out
