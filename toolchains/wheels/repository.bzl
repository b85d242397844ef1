"""The repository of the Python packages that the server runs on."""

load(":download.bzl", "INDEX_ATTRS", "unpack_wheels")

visibility("//...")

_TAG = "py3-none-any"

_BUILD = """\
load("{py_library}", "py_library")

py_library(
    name = "uvicorn",
    srcs = glob(["site-packages/**/*.py"]),
    data = glob(["site-packages/**"], exclude = ["**/*.py", "**/*.pyc"]),
    imports = ["site-packages"],
    visibility = ["//visibility:public"],
)
"""

def _wheels_repository_impl(repository_ctx):
    unpack_wheels(repository_ctx, [_TAG], _TAG, output = "site-packages")
    repository_ctx.file("BUILD.bazel", _BUILD.format(py_library = Label("@rules_python//python:py_library.bzl")))

wheels_repository = repository_rule(
    implementation = _wheels_repository_impl,
    attrs = INDEX_ATTRS | {"_requirements": attr.label(default = ":requirements.txt")},
)
