"""The jac_test rule."""

load("@bazel_skylib//lib:shell.bzl", "shell")
load("//rules:providers.bzl", "JacInfo")
load(":attrs.bzl", "C_ATTRS", "ENV_ATTRS", "LAUNCHER_ATTRS", "OPTIONAL_MAIN_ATTRS", "PYTHON_TYPE", "common_attrs", "run_environment")
load(":compile.bzl", "compile_target", "instrumented_files")
load(":deps.bzl", "providers_of")
load(":names.bzl", "module_name", "possible_modules", "split_name")
load(":native_binary.bzl", "link_executable")
load(":python.bzl", "python_launcher", "python_program")
load(":rule.bzl", "jac_rule", "optional", "zig_types")
load(":unit.bzl", "unit_from_attrs")

_COVERAGE_ATTRS = {"_lcov_merger": attr.label(default = ":lcov_merger.sh", allow_single_file = True, cfg = "exec", executable = True)}

def _embedded(ctx, sources):
    """Returns the dependencies that hold the modules under test: tests are compiled inside their module."""
    stems = {stem: True for source in sources for stem in possible_modules(source)}
    return [dep for dep in providers_of(ctx.attr.deps, JacInfo) if any([stem in stems for stem in dep.source.stems.values()])]

def _kind(ctx, sources, embedded):
    """Returns the codespace of unmarked code, which is also where the tests run."""
    names = [split_name(source.basename) for source in sources]
    heads = [name for name in names if not name.annex] or names
    candidates = ctx.attr.codespaces or [dep.source.default_codespace for dep in embedded] or [name.codespace or "sv" for name in heads]
    if "sv" in candidates:
        return "sv"
    if "na" in candidates:
        return "na"
    return fail("jac_test runs \"sv\" and \"na\" tests, and srcs holds no module of either")

def _python_arguments(unit, sources):
    stems = {unit.source.stems[source]: True for source in sources if source in unit.source.stems}
    return " ".join(["-m jacrt.testing"] + [shell.quote(module_name(stem, unit.source.roots)) for stem in stems])

def _jac_test_impl(ctx):
    sources = [file for file in ctx.files.srcs + ctx.files.main if file.extension == "jac"]
    embedded = _embedded(ctx, sources)
    unit = unit_from_attrs(ctx, _kind(ctx, sources, embedded), main = ctx.file.main, tests = True, embedded = embedded)
    target = compile_target(ctx, unit, sealed = not embedded)
    if unit.source.default_codespace == "na":
        default = link_executable(ctx, target, "test")
    else:
        default = python_launcher(ctx, python_program(ctx, target), _python_arguments(unit, sources))
    return [default, run_environment(ctx), target.output_groups, instrumented_files(ctx)]

_DOC = """Runs the `test` blocks of its sources, with `--test_filter`, sharding and JUnit XML.

On Python, `bazel coverage` gives LCOV for the Jac lines.

Tests run on Python. They run natively when every module is a `.na.jac` file or in a `jac_native_library` among `deps`, or with `codespaces = ["na"]`.
`srcs` may hold just `util.test.jac` when a target in `deps` holds `util.jac`."""

def test_rule(native):
    """Defines jac_test, with or without a Zig of its own."""
    return jac_rule(
        doc = _DOC,
        implementation = _jac_test_impl,
        attrs = common_attrs(", and `.py`, `.c` and `.h` files.") | OPTIONAL_MAIN_ATTRS | ENV_ATTRS | C_ATTRS | LAUNCHER_ATTRS | _COVERAGE_ATTRS,
        test = True,
        toolchains = [optional(PYTHON_TYPE)] + zig_types(native),
    )
