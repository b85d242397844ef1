"""The jac_sv_binary rule."""

load(":attrs.bzl", "ENV_ATTRS", "LAUNCHER_ATTRS", "MAIN_ATTRS", "PYTHON_SRCS", "PYTHON_TYPE", "common_attrs", "run_environment")
load(":compile.bzl", "compile_target", "instrumented_files")
load(":launcher.bzl", "python_launcher", "python_program", "script_argument")
load(":names.bzl", "module_stem")
load(":rule.bzl", "jac_rule", "zig_types")
load(":unit.bzl", "find_main", "unit_from_attrs")

def _jac_sv_binary_impl(ctx):
    main = find_main(ctx)
    target = compile_target(ctx, unit_from_attrs(ctx, "sv", main = main))
    script = script_argument(ctx, module_stem(main))
    return [python_launcher(ctx, python_program(ctx, target), script), run_environment(ctx), target.output_groups, instrumented_files(ctx)]

_DOC = "A Jac program that runs on the Python toolchain's interpreter, 3.11 or later."

def sv_binary_rule(native):
    """Defines jac_sv_binary, with or without a Zig of its own."""
    return jac_rule(
        doc = _DOC,
        implementation = _jac_sv_binary_impl,
        attrs = common_attrs(PYTHON_SRCS) | MAIN_ATTRS | ENV_ATTRS | LAUNCHER_ATTRS,
        executable = True,
        toolchains = [PYTHON_TYPE] + zig_types(native),
    )
