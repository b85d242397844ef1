"""The bundle action."""

load("//rules/private:unit.bzl", "named_path")
load("//toolchains:jacc.bzl", "action_args", "add_folder", "run_jacc")

def emit_bundle(ctx, target, react):
    """Bundles client code for browsers.

    Args:
      ctx: the rule's context.
      target: from compile_target.
      react: depset of the files of React, used unless the target's own npm packages hold one.

    Returns:
      The folder `NAME`.
    """
    info = target.info
    out = ctx.actions.declare_directory(ctx.label.name)
    args = add_folder(action_args(ctx), "--out", out)
    args.add(target.unit.stems[target.unit.main], format = "--main=%s")
    args.add(ctx.attr.title or ctx.label.name, format = "--name=%s")
    args.add(ctx.var["COMPILATION_MODE"], format = "--mode=%s")
    args.add_all(info.javascript, format_each = "--input=%s", expand_directories = False)
    args.add_all(info.assets, format_each = "--src=%s", map_each = named_path)
    args.add_all(info.npm, format_each = "--npm=%s")
    args.add_all(react, format_each = "--default-npm=%s")
    inputs = depset(transitive = [info.javascript, info.assets, info.npm, react])
    run_jacc(ctx, "bundle", args, inputs = inputs, outputs = [out], doing = "Bundling")
    return out
