"""The jac_npm_package rule."""

load("//rules:providers.bzl", "JacNpmInfo")
load(":js.bzl", "one_file_per_package", "split_at_node_modules")

def _jac_npm_package_impl(ctx):
    for file in ctx.files.srcs:
        if not file.is_directory and not split_at_node_modules(file.path)[0]:
            fail("srcs holds {}, which is not below a folder named node_modules".format(file.short_path))
    files = depset(transitive = [target[DefaultInfo].files for target in ctx.attr.srcs] + [dep[JacNpmInfo].files for dep in ctx.attr.deps])

    # A target without files of its own only groups others.
    grouped = [file for dep in ctx.attr.deps for file in getattr(dep[JacNpmInfo], "direct", ())]
    return [DefaultInfo(files = files), JacNpmInfo(direct = one_file_per_package(ctx.files.srcs or grouped), files = files)]

jac_npm_package = rule(
    doc = "Offers npm packages that you vendor or fetch yourself to client code. `jac.npm` makes these from a lock file.",
    implementation = _jac_npm_package_impl,
    attrs = {
        "deps": attr.label_list(doc = "The packages that these import.", providers = [JacNpmInfo]),
        "srcs": attr.label_list(doc = "The packages' files, each below a folder named `node_modules`.", allow_files = True),
    },
    provides = [JacNpmInfo],
)
