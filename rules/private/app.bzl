"""The jac_app rule."""

load("@bazel_skylib//lib:shell.bzl", "shell")
load("@rules_python//python:py_info.bzl", "PyInfo")
load("//rules:providers.bzl", "JacNpmInfo")
load("//rules/private/actions:bundle.bzl", "emit_bundle")
load("//toolchains:types.bzl", "COMPILER_TYPE")
load(":attrs.bzl", "BUNDLE_ATTRS", "CURRENT_TARGET_TOOLCHAIN", "ENV_ATTRS", "LAUNCHER_ATTRS", "MAIN_ATTRS", "PYTHON_TYPE", "WASM_ATTRS", "common_attrs", "run_environment")
load(":compile.bzl", "compile_target")
load(":names.bzl", "CODESPACES", "module_name", "module_stem")
load(":python.bzl", "file_argument", "python_launcher", "python_program")
load(":unit.bzl", "find_main", "new_unit")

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
    unit = new_unit(ctx, "sv", main = find_main(ctx), codespaces = CODESPACES)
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
    ]

jac_app = rule(
    doc = """A server for `main`'s functions and walkers and, if it has an `app` component, its page.

Run it as `bazel run :NAME -- --port 8000 --db FILE`. Its sources may mark all three codespaces; unmarked code is the server's.""",
    implementation = _jac_app_impl,
    attrs = common_attrs(", `.py`, `.c` and `.h` files, and the scripts, style sheets and assets of the page.") | MAIN_ATTRS | BUNDLE_ATTRS | ENV_ATTRS | LAUNCHER_ATTRS | WASM_ATTRS | {
        "_target_toolchain": attr.label(default = CURRENT_TARGET_TOOLCHAIN),
        "_uvicorn": attr.label(default = "//toolchains:uvicorn", providers = [PyInfo]),
    },
    executable = True,
    toolchains = [COMPILER_TYPE, PYTHON_TYPE],
)
