"""The jac_wasm rule."""

load("//rules/private/actions:bindings.bzl", "emit_bindings")
load("//rules/private/actions:link.bzl", "emit_link")
load("//toolchains:types.bzl", "WASM_TYPE")
load("//toolchains:wasm.bzl", "to_wasm32")
load(":attrs.bzl", "C_ATTRS", "C_SRCS", "OPTIONAL_MAIN_ATTRS", "common_attrs")
load(":compile.bzl", "compile_target")
load(":rule.bzl", "jac_rule")
load(":unit.bzl", "unit_from_attrs")

def _jac_wasm_impl(ctx):
    target = compile_target(ctx, unit_from_attrs(ctx, "na", main = ctx.file.main), toolchain = ctx.toolchains[WASM_TYPE])
    module = ctx.actions.declare_file(ctx.label.name + ".wasm")
    loader = emit_bindings(ctx, target, [".mjs", ".d.ts", ".d.mts"])
    runfiles = emit_link(ctx, target, "library", module).merge(ctx.runfiles(loader))
    return [DefaultInfo(files = depset([module] + loader), runfiles = runfiles), target, target.output_groups]

# Only the dependencies and the toolchain move, so the outputs stay in bazel-bin.
jac_wasm = jac_rule(
    doc = """A WebAssembly module `NAME.wasm`, its loader `NAME.mjs` and the loader's types `NAME.d.ts` (and `NAME.d.mts`).

It exports the `:pub` names of its sources and dependencies, and is built for wasm32 whatever the target platform.""",
    implementation = _jac_wasm_impl,
    attrs = common_attrs(C_SRCS, cfg = to_wasm32) | OPTIONAL_MAIN_ATTRS | C_ATTRS,
    toolchains = [WASM_TYPE],
)
