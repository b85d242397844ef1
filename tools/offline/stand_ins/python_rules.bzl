"""Stands in for rules_python's PyInfo, py_library, py_binary and py_test, which Bazel 8 no longer has."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("@bazel_skylib//lib:shell.bzl", "shell")

_PYTHON_TYPE = "@bazel_tools//tools/python:toolchain_type"

_DEFAULTS = {
    "direct_pyc_files": depset(),
    "direct_pyi_files": depset(),
    "imports": depset(),
    "transitive_pyc_files": depset(),
    "transitive_pyi_files": depset(),
    "uses_shared_libraries": False,
}

PyInfo, _ = provider(
    doc = "Python sources and their import path.",
    fields = ["transitive_sources"] + _DEFAULTS.keys(),
    init = lambda *, transitive_sources, **fields: _DEFAULTS | fields | {"transitive_sources": transitive_sources},
)

def _py_info(ctx):
    deps = [dep[PyInfo] for dep in ctx.attr.deps]
    package = paths.join(ctx.label.workspace_name or ctx.workspace_name, ctx.label.package)
    return PyInfo(
        imports = depset([paths.normalize(paths.join(package, path)) for path in ctx.attr.imports], transitive = [dep.imports for dep in deps]),
        transitive_pyc_files = depset(transitive = [dep.transitive_pyc_files for dep in deps]),
        transitive_pyi_files = depset(transitive = [dep.transitive_pyi_files for dep in deps]),
        transitive_sources = depset(ctx.files.srcs, order = "postorder", transitive = [dep.transitive_sources for dep in deps]),
    )

def _runfiles(ctx):
    below = [target[DefaultInfo].default_runfiles for target in ctx.attr.deps + ctx.attr.data]
    return ctx.runfiles(ctx.files.srcs + ctx.files.data).merge_all(below)

def _py_library_impl(ctx):
    return [DefaultInfo(files = depset(ctx.files.srcs), runfiles = _runfiles(ctx)), _py_info(ctx)]

_LAUNCHER = """\
#!/bin/sh
if [ -d "$0.runfiles" ]; then RUNFILES_DIR=$0.runfiles; fi
RUNFILES_DIR=$(cd "${{RUNFILES_DIR:?no runfiles}}" && pwd)
export RUNFILES_DIR PYTHONSAFEPATH=1 PYTHONPATH={path}
exec {python} {main} "$@"
"""

def _in_runfiles(path):
    return '"$RUNFILES_DIR"/' + shell.quote(path)

def _main(ctx):
    if ctx.file.main:
        return ctx.file.main
    for source in ctx.files.srcs:
        if source.path.endswith("/" + ctx.label.name + ".py") or source.path == ctx.label.name + ".py":
            return source
    fail("set main, or list {}.py in srcs".format(ctx.label.name))

def _py_program_impl(ctx):
    info, python = _py_info(ctx), ctx.toolchains[_PYTHON_TYPE].py3_runtime
    workspace = ctx.workspace_name + "/"
    interpreter = [python.interpreter] if python.interpreter else []
    launcher = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.write(launcher, is_executable = True, content = _LAUNCHER.format(
        main = _in_runfiles(workspace + _main(ctx).short_path),
        path = ":".join([_in_runfiles(path) for path in ["."] + info.imports.to_list() + [ctx.workspace_name]]),
        python = _in_runfiles(workspace + python.interpreter.short_path) if interpreter else shell.quote(python.interpreter_path),
    ))
    return [
        DefaultInfo(executable = launcher, runfiles = _runfiles(ctx).merge(ctx.runfiles(interpreter, transitive_files = python.files))),
        RunEnvironmentInfo({name: ctx.expand_location(value, ctx.attr.data) for name, value in ctx.attr.env.items()}),
        info,
    ]

_LIBRARY_ATTRS = {
    "data": attr.label_list(allow_files = True),
    "deps": attr.label_list(providers = [PyInfo]),
    "imports": attr.string_list(),
    "srcs": attr.label_list(allow_files = [".py"]),
}

_PROGRAM_ATTRS = _LIBRARY_ATTRS | {"env": attr.string_dict(), "main": attr.label(allow_single_file = True)}

# As with the real module, a library cannot be analysed for a platform that has no Python.
py_library = rule(implementation = _py_library_impl, attrs = _LIBRARY_ATTRS, toolchains = [_PYTHON_TYPE], provides = [PyInfo])
py_binary = rule(implementation = _py_program_impl, attrs = _PROGRAM_ATTRS, toolchains = [_PYTHON_TYPE], executable = True)
py_test = rule(implementation = _py_program_impl, attrs = _PROGRAM_ATTRS, toolchains = [_PYTHON_TYPE], test = True)
