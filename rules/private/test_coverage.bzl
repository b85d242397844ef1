"""What `bazel coverage` needs of a test rule."""

load("@bazel_skylib//lib:shell.bzl", "shell")
load("//toolchains:types.bzl", "COMPILER_TYPE")
load(":names.bzl", "runfiles_path")

# Bazel looks for these two by name.
COVERAGE_ATTRS = {
    "_collect_cc_coverage": attr.label(default = "@bazel_tools//tools/test:collect_cc_coverage", cfg = "exec", executable = True),
    "_lcov_merger": attr.label(default = ":lcov_merger", cfg = "target", executable = True),
}

# Bazel 7 gives a merger its own runfiles only when it runs apart from the test; see coverage_runfiles.
_MERGER = """\
#!/bin/sh
export RUNFILES_DIR="$0.runfiles"
[ -e "$RUNFILES_DIR"/{jacc} ] || RUNFILES_DIR=$TEST_SRCDIR
exec "$RUNFILES_DIR"/{jacc} action lcov "$@"
"""

def _lcov_merger_impl(ctx):
    compiler = ctx.toolchains[COMPILER_TYPE]
    script = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.write(script, _MERGER.format(jacc = shell.quote(runfiles_path(ctx, compiler.jacc.short_path))), is_executable = True)
    return [DefaultInfo(executable = script, runfiles = compiler.runfiles)]

lcov_merger = rule(
    doc = "Joins what one test's processes counted. Bazel's own merger would fetch a Java runtime for that.",
    implementation = _lcov_merger_impl,
    executable = True,
    toolchains = [COMPILER_TYPE],
)

def coverage_runfiles(ctx):
    """Returns what a test with COVERAGE_ATTRS must have in its runfiles for the merger."""
    return ctx.attr._lcov_merger[DefaultInfo].default_runfiles if ctx.configuration.coverage_enabled else ctx.runfiles()
