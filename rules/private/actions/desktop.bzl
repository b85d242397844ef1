"""The action that assembles a desktop app's folder."""

load("//toolchains:jacc.bzl", "action_args", "add_folder", "run_jacc")

def emit_desktop(ctx, contents, page):
    """Copies files into the folder that has the target's name.

    Args:
      ctx: the rule's context.
      contents: a dict from a path in the folder to a File, which may be a folder itself.
      page: the path of the app's `index.html`, without which the action fails.

    Returns:
      The folder.
    """
    out = ctx.actions.declare_directory(ctx.label.name)
    args = add_folder(action_args(ctx), "--out", out)
    args.add(ctx.attr.app.label, format = "--label=%s")
    args.add(page, format = "--main=%s")
    for path, file in contents.items():
        args.add_all([file], format_each = "--src=" + path.replace("%", "%%") + ":%s", expand_directories = False)
    run_jacc(ctx, "desktop", args, inputs = contents.values(), outputs = [out], doing = "Assembling")
    return out
