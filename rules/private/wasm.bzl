"""The jac_wasm rule."""

load("//rules/private/actions:bindings.bzl", "emit_bindings")
load("//rules/private/actions:link.bzl", "emit_link")
load("//toolchains:types.bzl", "COMPILER_TYPE")
load(":attrs.bzl", "CURRENT_TARGET_TOOLCHAIN", "C_ATTRS", "C_SRCS", "OPTIONAL_MAIN_ATTRS", "common_attrs", "to_wasm32")
load(":compile.bzl", "LinkedInfo", "compile_target")
load(":unit.bzl", "new_unit")

def _jac_wasm_impl(ctx):
    target = compile_target(ctx, new_unit(ctx, "na", main = ctx.file.main))
    module = ctx.actions.declare_file(ctx.label.name + ".wasm")
    loader = emit_bindings(ctx, target, [".mjs", ".d.ts", ".d.mts"])
    runfiles = emit_link(ctx, target, "library", module).merge(ctx.runfiles(loader))
    return [DefaultInfo(files = depset([module] + loader), runfiles = runfiles), LinkedInfo(target = target), target.output_groups]

# Only the dependencies and the toolchain move, so the outputs stay in bazel-bin.
jac_wasm = rule(
    doc = """A WebAssembly module `NAME.wasm`, its loader `NAME.mjs` and the loader's types `NAME.d.ts` (and `NAME.d.mts`).

It exports the `:pub` names of its sources and dependencies, and is built for wasm32 whatever the target platform.""",
    implementation = _jac_wasm_impl,
    attrs = common_attrs(C_SRCS, cfg = to_wasm32) | OPTIONAL_MAIN_ATTRS | C_ATTRS | {
        "_target_toolchain": attr.label(default = CURRENT_TARGET_TOOLCHAIN, cfg = to_wasm32),
    },
    toolchains = [COMPILER_TYPE],
)
