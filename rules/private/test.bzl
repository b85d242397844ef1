"""The jac_test rule."""

load("//rules:providers.bzl", "JacInfo")
load("//rules/private/actions:link.bzl", "emit_link")
load("//rules/private/actions:test_plan.bzl", "emit_test_plan")
load(":attrs.bzl", "C_ATTRS", "ENV_ATTRS", "LAUNCHER_ATTRS", "OPTIONAL_MAIN_ATTRS", "common_attrs", "run_environment")
load(":compile.bzl", "compile_target", "instrumented_files")
load(":deps.bzl", "providers_of")
load(":names.bzl", "logical_path", "possible_modules", "split_name")
load(":native.bzl", "native_output")
load(":rule.bzl", "jac_rule", "zig_types")
load(":test_coverage.bzl", "COVERAGE_ATTRS", "coverage_runfiles")
load(":test_runners.bzl", "SUPERVISOR_ATTRS", "native_runner", "node_runner", "python_runner", "supervisor")
load(":test_runtimes.bzl", "RUNTIME_ATTRS", "node_for_client_library", "node_runtime", "python_runtime")
load(":unit.bzl", "unit_from_attrs")

def _embedded(ctx, sources):
    """Returns the dependencies that hold the modules under test: tests are compiled inside their module."""
    stems = {stem: True for source in sources for stem in possible_modules(source)}
    return [dep for dep in providers_of(ctx.attr.deps, JacInfo) if any([stem in stems for stem in dep.source.stems.values()])]

def _default_codespace(ctx, sources, embedded):
    """Returns the codespace of unmarked code."""
    listed, inherited = ctx.attr.codespaces, [dep.source.default_codespace for dep in embedded]
    if listed:
        return "sv" if "sv" in listed else [codespace for codespace in inherited + ["na"] + listed if codespace in listed][0]
    names = [split_name(source.basename) for source in sources]
    heads = [name for name in names if not name.annex] or names
    candidates = inherited or [name.codespace or "sv" for name in heads]
    if not candidates:
        fail("srcs holds no Jac module")
    return [codespace for codespace in ["sv", "na", "cl"] if codespace in candidates][0]

def _library_defaults(ctx, embedded, default_codespace):
    """Returns the flags that keep each embedded library in its own codespace, unless `codespaces` leaves that out."""
    return [
        "--default-of={}:{}".format(logical_path(src), source.default_codespace)
        for source in [dep.source for dep in embedded]
        if source.default_codespace != default_codespace and (not ctx.attr.codespaces or source.default_codespace in ctx.attr.codespaces)
        for src in source.srcs
    ]

def _test_program(ctx, target, sources):
    source = target.unit.source
    python, node = python_runtime(ctx), node_runtime(ctx)
    has_runner = {"cl": node and node.toolchain, "na": True, "sv": python}
    runnable = [codespace for codespace in source.codespaces if has_runner[codespace]]
    if source.codespaces == ["cl"] and node and not runnable:
        fail("client tests need a toolchain of type @rules_jac//toolchains:node_type for the target platform")
    plan = emit_test_plan(ctx, target, sources, runnable) if source.codespaces not in [["sv"], ["na"]] or not runnable else None

    # As a runfile the plan is built, and so checked, even if no runner reads it.
    runfiles = ctx.runfiles([plan] if plan else []).merge(coverage_runfiles(ctx))

    # A native program follows the protocol by itself, so it needs no shell, and a debugger can run it.
    if runnable == ["na"] and source.default_codespace == "na":
        out = native_output(ctx, target.toolchain, "executable")
        return DefaultInfo(executable = out, runfiles = emit_link(ctx, target, "test", out).merge(runfiles))
    runners = [python_runner(ctx, target, python, sources)] if "sv" in runnable else []
    runners += [node_runner(ctx, target, node, plan)] if "cl" in runnable else []
    runners += [native_runner(ctx, target, plan)] if "na" in runnable else []
    return supervisor(ctx, target, runners, runfiles)

def _jac_test_impl(ctx):
    sources = [file for file in depset(ctx.files.srcs + ctx.files.main).to_list() if file.extension == "jac"]
    embedded = _embedded(ctx, sources)
    default_codespace = _default_codespace(ctx, sources, embedded)
    flags = _library_defaults(ctx, embedded, default_codespace)
    unit = unit_from_attrs(ctx, default_codespace, main = ctx.file.main, tests = True, embedded = embedded, flags = flags)

    # Beside another codespace, a bridge links against the native code too.
    target = compile_target(ctx, unit, sealed = not embedded and unit.source.codespaces == ["na"])
    return [_test_program(ctx, target, sources), run_environment(ctx), target.output_groups, instrumented_files(ctx)]

_DOC = """Runs the `test` blocks of its sources, each in its own codespace: on Python, on Node or natively.

It has `--test_filter`, sharding, JUnit XML and `bazel coverage`.
`srcs` may hold just `util.test.jac` when a target in `deps` holds `util.jac`."""

def test_rule(native):
    """Defines jac_test, with or without a Zig of its own."""
    attrs = common_attrs(", and what their codespaces' libraries take.", aspects = [node_for_client_library])
    return jac_rule(
        doc = _DOC,
        implementation = _jac_test_impl,
        attrs = attrs | OPTIONAL_MAIN_ATTRS | ENV_ATTRS | C_ATTRS | LAUNCHER_ATTRS | RUNTIME_ATTRS | SUPERVISOR_ATTRS | COVERAGE_ATTRS,
        test = True,
        toolchains = zig_types(native),
    )
