"""The runner of each codespace's tests, and the script that makes one test of them."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("@bazel_skylib//lib:shell.bzl", "shell")
load("//rules/private/actions:bundle.bzl", "emit_test_bundle")
load("//rules/private/actions:link.bzl", "emit_link")
load(":launcher.bzl", "python_launcher", "python_program")
load(":names.bzl", "module_name", "runfiles_path", "work_path")

SUPERVISOR_ATTRS = {"_supervisor": attr.label(default = ":test_supervisor.sh.tpl", allow_single_file = True)}

# As bundle.NodeFlags in the compiler.
_NODE_FLAGS = "--enable-source-maps --stack-size=3900"

def _quoted_runfile(ctx, file):
    return shell.quote(runfiles_path(ctx, file.short_path))

def _runner(ctx, program, runfiles, interpreter = ""):
    return struct(
        command = 'if has_tests {}; then watch {} "$program" "$@"; fi'.format(_quoted_runfile(ctx, program), interpreter),
        runfiles = runfiles,
    )

def _module_names(source, files):
    stems = {source.stems[file]: True for file in files if file in source.stems}
    return [module_name(stem, source.roots) for stem in stems]

def python_runner(ctx, target, runtime, tested):
    """Returns the runner of server tests.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      runtime: a TestRuntimeInfo.
      tested: the Jac files whose modules' tests run.

    Returns:
      A struct for `supervisor`.
    """
    arguments = " ".join(["-m jacrt.testing"] + [shell.quote(name) for name in _module_names(target.unit.source, tested)] + ["--"])
    launcher = ctx.actions.declare_file(work_path(ctx, "python/" + paths.basename(ctx.label.name)))
    default = python_launcher(ctx, python_program(ctx, target), arguments, launcher = launcher, toolchain = runtime.toolchain)
    return _runner(ctx, launcher, default.default_runfiles)

def node_runner(ctx, target, runtime, plan):
    """Returns the runner of client tests.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      runtime: a TestRuntimeInfo.
      plan: from emit_test_plan.

    Returns:
      A struct for `supervisor`.
    """
    toolchain = runtime.toolchain
    node = '"$(rlocation {})"'.format(_quoted_runfile(ctx, toolchain.node)) if toolchain.node else shell.quote(toolchain.path)
    if ctx.configuration.coverage_enabled:
        node = 'env "NODE_V8_COVERAGE=${COVERAGE_DIR:+$COVERAGE_DIR/v8}" ' + node  # compiler/driver/lcov reads that
    script = emit_test_bundle(ctx, target, runtime.packages, plan)
    return _runner(ctx, script, ctx.runfiles([script]).merge(toolchain.runfiles), node + " " + _NODE_FLAGS)

def native_runner(ctx, target, plan):
    """Returns the runner of native tests; see node_runner."""
    program = ctx.actions.declare_file(work_path(ctx, target.toolchain.target.executable.format("native_tests")))
    return _runner(ctx, program, emit_link(ctx, target, "test", program, test_plan = [plan]))

def supervisor(ctx, target, runners, runfiles):
    """Writes the script that runs each runner, and joins their reports and verdicts.

    Args:
      ctx: the rule's context, with SUPERVISOR_ATTRS.
      target: a CompiledInfo.
      runners: from the functions above.
      runfiles: more of them.

    Returns:
      The test's DefaultInfo.
    """
    script = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.expand_template(
        template = ctx.file._supervisor,
        output = script,
        is_executable = True,
        substitutions = {"@SELF@": _quoted_runfile(ctx, script), "@RUNNERS@": "\n".join([runner.command for runner in runners])},
    )
    runfiles = ctx.runfiles([script]).merge_all([runfiles, target.runfiles] + [runner.runfiles for runner in runners])
    return DefaultInfo(executable = script, runfiles = runfiles)
