"""The jac_npm_package rule."""

load("//rules:providers.bzl", "JacNpmInfo")

def _jac_npm_package_impl(ctx):
    files = depset(transitive = [target[DefaultInfo].files for target in ctx.attr.srcs] + [dep[JacNpmInfo].files for dep in ctx.attr.deps])
    return [DefaultInfo(files = files), JacNpmInfo(files = files)]

jac_npm_package = rule(
    doc = "Offers npm packages that you vendor or fetch yourself to client code. `jac.npm` makes these from a lock file.",
    implementation = _jac_npm_package_impl,
    attrs = {
        "deps": attr.label_list(doc = "The packages that these import.", providers = [JacNpmInfo]),
        "srcs": attr.label_list(doc = "The packages' files, each below a folder named `node_modules`.", allow_files = True),
    },
    provides = [JacNpmInfo],
)
