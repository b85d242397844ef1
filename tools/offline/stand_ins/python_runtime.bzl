"""Stands in for rules_python's py_runtime and py_runtime_pair, on every Bazel."""

PyRuntimeInfo = provider(
    doc = "An interpreter. Bazel 7's own py_binary reads it too.",
    fields = [
        "bootstrap_template",
        "coverage_files",
        "coverage_tool",
        "files",
        "implementation_name",
        "interpreter",
        "interpreter_path",
        "interpreter_version_info",
        "pyc_tag",
        "python_version",
        "stub_shebang",
    ],
)

def _py_runtime_impl(ctx):
    interpreter = ctx.file.interpreter
    if bool(interpreter) == bool(ctx.attr.interpreter_path):
        fail("set one of interpreter and interpreter_path")
    version = ctx.attr.interpreter_version_info
    numbers = {part: int(version[part]) if part in version else None for part in ["major", "minor", "micro", "serial"]}
    return [PyRuntimeInfo(
        bootstrap_template = ctx.file._bootstrap_template,
        coverage_files = None,
        coverage_tool = None,
        files = depset(ctx.files.files) if interpreter else None,
        implementation_name = "cpython",
        interpreter = interpreter,
        interpreter_path = ctx.attr.interpreter_path or None,
        interpreter_version_info = struct(releaselevel = version.get("releaselevel"), **numbers),
        pyc_tag = "cpython-{major}{minor}".format(**numbers) if version else None,
        python_version = ctx.attr.python_version,
        stub_shebang = ctx.attr.stub_shebang,
    )]

py_runtime = rule(
    implementation = _py_runtime_impl,
    attrs = {
        "files": attr.label_list(allow_files = True),
        "interpreter": attr.label(allow_single_file = True),
        "interpreter_path": attr.string(),
        "interpreter_version_info": attr.string_dict(),
        "python_version": attr.string(default = "PY3"),
        "stub_shebang": attr.string(default = "#!/usr/bin/env python3"),
        "_bootstrap_template": attr.label(
            allow_single_file = True,
            default = "@bazel_tools//tools/python:python_bootstrap_template.txt",
        ),
    },
)

py_runtime_pair = rule(
    implementation = lambda ctx: [platform_common.ToolchainInfo(py2_runtime = None, py3_runtime = ctx.attr.py3_runtime[PyRuntimeInfo])],
    attrs = {"py3_runtime": attr.label(mandatory = True, providers = [PyRuntimeInfo])},
)
