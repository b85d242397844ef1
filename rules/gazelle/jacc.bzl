"""The compiler as a file that the Gazelle extension can run."""

load("//toolchains:types.bzl", "COMPILER_TYPE")

visibility("private")

def _jacc_program_impl(ctx):
    compiler = ctx.toolchains[COMPILER_TYPE]
    return [DefaultInfo(files = depset([compiler.jacc]), runfiles = compiler.runfiles)]

jacc_program = rule(
    doc = "The toolchain's `jacc` itself. `//:jacc` is a launcher, which starts only from a tree of runfiles.",
    implementation = _jacc_program_impl,
    toolchains = [COMPILER_TYPE],
)
