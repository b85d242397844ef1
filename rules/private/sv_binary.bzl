"""The jac_sv_binary rule."""

load("//toolchains:types.bzl", "COMPILER_TYPE")
load(":attrs.bzl", "ENV_ATTRS", "LAUNCHER_ATTRS", "MAIN_ATTRS", "OPTIONAL_NATIVE_ATTRS", "PYTHON_SRCS", "PYTHON_TYPE", "common_attrs", "run_environment")
load(":compile.bzl", "compile_target")
load(":names.bzl", "module_stem")
load(":python.bzl", "python_launcher", "python_program", "script_argument")
load(":unit.bzl", "find_main", "new_unit")

def _jac_sv_binary_impl(ctx):
    main = find_main(ctx)
    target = compile_target(ctx, new_unit(ctx, "sv", main = main))
    script = script_argument(ctx, module_stem(main))
    return [python_launcher(ctx, python_program(ctx, target), script), run_environment(ctx), target.output_groups]

jac_sv_binary = rule(
    doc = "A Jac program that runs on the Python toolchain's interpreter, 3.11 or later.",
    implementation = _jac_sv_binary_impl,
    attrs = common_attrs(PYTHON_SRCS) | MAIN_ATTRS | ENV_ATTRS | LAUNCHER_ATTRS | OPTIONAL_NATIVE_ATTRS,
    executable = True,
    toolchains = [COMPILER_TYPE, PYTHON_TYPE],
)
