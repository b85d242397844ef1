"""The resolved compiler as a program."""

load(":types.bzl", "COMPILER_TYPE")

visibility("//...")

_LAUNCHER = """\
#!/bin/sh
jacc=$PWD/{jacc}
export RUNFILES_DIR="${{PWD%/*}}"
cd "${{BUILD_WORKING_DIRECTORY:-.}}" && exec "$jacc" "$@"
"""

def _current_jacc_impl(ctx):
    compiler = ctx.toolchains[COMPILER_TYPE]
    launcher = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(launcher, _LAUNCHER.format(jacc = compiler.jacc.short_path), is_executable = True)
    return [DefaultInfo(executable = launcher, runfiles = compiler.runfiles)]

current_jacc = rule(
    doc = "Runs the toolchain's jacc in the folder where `bazel run` was called.",
    implementation = _current_jacc_impl,
    executable = True,
    toolchains = [COMPILER_TYPE],
)
