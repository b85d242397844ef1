"""Python sources of rules_jac's own, as a dependency that needs no Python toolchain.

A `py_library` wants one for its platform, and every Jac target depends on the runtime, on wasm32 too.
"""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("@rules_python//python:py_info.bzl", "PyInfo")
load(":names.bzl", "runfiles_root")

def _python_files_impl(ctx):
    deps = [dep[PyInfo] for dep in ctx.attr.deps]
    root = paths.normalize(paths.join(runfiles_root(ctx, ctx.label), ctx.label.package, ctx.attr.root))
    modules = [file for file in ctx.files.srcs if file.extension == "py"]
    runfiles = ctx.runfiles(ctx.files.srcs).merge_all([dep[DefaultInfo].default_runfiles for dep in ctx.attr.deps])
    return [
        DefaultInfo(files = depset(modules), runfiles = runfiles),
        PyInfo(
            imports = depset([root], transitive = [dep.imports for dep in deps]),
            transitive_sources = depset(modules, order = "postorder", transitive = [dep.transitive_sources for dep in deps]),
        ),
    ]

python_files = rule(
    implementation = _python_files_impl,
    attrs = {
        "deps": attr.label_list(providers = [PyInfo]),
        "root": attr.string(doc = "The folder that is imported from, relative to the package.", default = "."),
        "srcs": attr.label_list(doc = "Modules and their data.", allow_files = True),
    },
    provides = [PyInfo],
)
