"""The jac_app rule."""

load("@bazel_skylib//lib:shell.bzl", "shell")
load("@rules_python//python:py_info.bzl", "PyInfo")
load("//rules:providers.bzl", "JacNpmInfo")
load("//rules/private/actions:bundle.bzl", "emit_bundle")
load(":attrs.bzl", "BUNDLE_ATTRS", "ENV_ATTRS", "LAUNCHER_ATTRS", "MAIN_ATTRS", "PYTHON_TYPE", "common_attrs", "run_environment")
load(":compile.bzl", "compile_target", "instrumented_files")
load(":launcher.bzl", "file_argument", "python_launcher", "python_program")
load(":names.bzl", "CODESPACES", "module_name", "module_stem")
load(":rule.bzl", "jac_rule", "zig_types")
load(":unit.bzl", "find_main", "unit_from_attrs")

AppInfo = provider(
    doc = "What a jac_app is made of, for rules that start it in another way.",
    fields = {
        "bundle": "File: the folder of the page.",
        "manifest": "File: the crossings.",
        "module": "string: the main module's name.",
        "program": "from python_program",
        "title": "string: that of the page.",
    },
)

def _jac_app_impl(ctx):
    unit = unit_from_attrs(ctx, "sv", main = find_main(ctx), codespaces = CODESPACES if ctx.attr.native else ["cl"])
    if "na" in unit.source.codespaces and not ctx.attr.native:
        fail("native is False, but srcs or codespaces has native code")
    target = compile_target(ctx, unit)
    bundle = emit_bundle(ctx, target, ctx.attr._react[JacNpmInfo].files, ctx.label.name + ".bundle", optional = True)
    manifest = target.output_groups.interop.to_list()[0]
    module = module_name(module_stem(unit.main), unit.main_roots)
    program = python_program(ctx, target, libraries = [ctx.attr._uvicorn])
    arguments = "-m jacrt.server {} --bundle {} --manifest {}".format(
        shell.quote(module),
        file_argument(ctx, bundle),
        file_argument(ctx, manifest),
    )
    return [
        python_launcher(ctx, program, arguments, files = [bundle, manifest]),
        AppInfo(bundle = bundle, manifest = manifest, module = module, program = program, title = ctx.attr.title or ctx.label.name),
        run_environment(ctx),
        target.output_groups,
        instrumented_files(ctx),
    ]

_DOC = """A server for `main`'s functions and walkers and, if it has an `app` component, its page.

Run it as `bazel run :NAME -- --port 8000 --db FILE`. Its sources may mark all three codespaces; unmarked code is the server's."""

def app_rule(native):
    """Defines jac_app, with or without a Zig of its own."""
    return jac_rule(
        doc = _DOC,
        implementation = _jac_app_impl,
        attrs = common_attrs(", `.py`, `.c` and `.h` files, and the scripts, style sheets and assets of the page.") | MAIN_ATTRS | BUNDLE_ATTRS | ENV_ATTRS | LAUNCHER_ATTRS | {
            "native": attr.bool(
                doc = "Whether its own sources may have native code. With `False` it fetches no Zig, unless a target in `deps` has some.",
                default = True,
            ),
            "_uvicorn": attr.label(default = "//toolchains:uvicorn", providers = [PyInfo]),
        },
        executable = True,
        toolchains = [PYTHON_TYPE] + zig_types(native),
    )
