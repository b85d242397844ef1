"""The rule that unpacks one top-level package of a lock file.

An action does it, not the repository rule: in its output folder a file may be named BUILD, or in a way that no label
can spell, and a build unpacks only the packages that it uses.
"""

load("//toolchains:jacc.bzl", "action_args", "add_folder", "run_jacc")
load("//toolchains:types.bzl", "COMPILER_TYPE")

visibility("public")  # for the repositories that jac.npm makes

def _npm_unpack_impl(ctx):
    out = ctx.actions.declare_directory(ctx.attr.folder)
    args = add_folder(action_args(ctx), "--out", out)
    sources = []
    for target, places in ctx.attr.srcs.items():
        [source] = [file for file in target[DefaultInfo].files.to_list() if file.extension in ["json", "tgz"]]
        sources += [(place, source) for place in json.decode(places)]
    for place, source in sorted(sources, key = lambda pair: pair[0]):
        args.add(source, format = "--src={}:%s".format(place.replace("%", "%%")))
    run_jacc(ctx, "unpack", args, inputs = ctx.files.srcs, outputs = [out], doing = "Unpacking")
    return [DefaultInfo(files = depset([out]))]

npm_unpack = rule(
    implementation = _npm_unpack_impl,
    attrs = {
        "folder": attr.string(doc = "The folder to make, such as `node_modules/react`.", mandatory = True),
        "srcs": attr.label_keyed_string_dict(
            doc = "Each tarball or local folder, with the paths from `folder` that it goes to, as a JSON list.",
            allow_files = True,
        ),
    },
    toolchains = [COMPILER_TYPE],
)
