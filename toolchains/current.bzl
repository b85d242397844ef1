"""Targets that stand for the resolved toolchains."""

load(":types.bzl", "COMPILER_TYPE", "TARGET_TYPE")

visibility("//...")

def _current_jacc_impl(ctx):
    jacc = ctx.toolchains[COMPILER_TYPE].jacc
    launcher = ctx.actions.declare_file(ctx.label.name + ".sh")
    script = '#!/bin/sh\njacc=$PWD/{}\ncd "${{BUILD_WORKING_DIRECTORY:-.}}" && exec "$jacc" "$@"\n'
    ctx.actions.write(launcher, script.format(jacc.short_path), is_executable = True)
    return [DefaultInfo(executable = launcher, runfiles = ctx.runfiles([jacc]))]

current_jacc = rule(
    doc = "Runs the toolchain's jacc in the folder where `bazel run` was called.",
    implementation = _current_jacc_impl,
    executable = True,
    toolchains = [COMPILER_TYPE],
)

def _current_target_toolchain_impl(ctx):
    return [ctx.toolchains[TARGET_TYPE]]

current_target_toolchain = rule(
    doc = "The target toolchain as a dependency, for rules that must not fetch it unless they use it.",
    implementation = _current_target_toolchain_impl,
    toolchains = [COMPILER_TYPE, TARGET_TYPE],
)
