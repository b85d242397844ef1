"""The manifest action."""

load("//toolchains:jacc.bzl", "action_args", "run_jacc")

def emit_manifest(ctx, interfaces):
    """Lists every crossing between codespaces in a target and its dependencies.

    Args:
      ctx: the rule's context.
      interfaces: depset of their interface files.

    Returns:
      The File `NAME.interop.json`.
    """
    out = ctx.actions.declare_file(ctx.label.name + ".interop.json")
    args = action_args(ctx).add_all(interfaces, format_each = "--interface=%s").add(out, format = "--out=%s")
    run_jacc(ctx, "manifest", args, inputs = interfaces, outputs = [out], doing = "Listing the crossings of")
    return out
