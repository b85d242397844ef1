"""The action that finds which codespaces a test has tests in."""

load("//rules/private:names.bzl", "logical_path", "work_path")
load("//rules/private:unit.bzl", "unit_args", "unit_inputs")
load("//toolchains:jacc.bzl", "run_jacc")

def emit_test_plan(ctx, target, tested, runnable):
    """Lists the modules with tests, by codespace. Only the compiler can see that, so later actions read it.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      tested: the Jac files whose modules' tests run.
      runnable: the codespaces that have a runner. A test in another is an error.

    Returns:
      A File, which can also stand for the manifest of the client's bridge.
    """
    out = ctx.actions.declare_file(work_path(ctx, "tests.json"))
    manifest = target.output_groups.interop.to_list()
    args = unit_args(ctx, target.unit).add(out, format = "--out=%s")
    args.add_all(tested, format_each = "--input=%s", map_each = logical_path)
    args.add_all(runnable, format_each = "--runnable=%s")
    args.add_all(manifest, format_each = "--for-client=%s")
    run_jacc(ctx, "tests", args, inputs = depset(manifest, transitive = [unit_inputs(target.unit)]), outputs = [out], doing = "Finding the tests of")
    return out
