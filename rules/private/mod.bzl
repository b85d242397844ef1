"""The jac_mod rule."""

load("//rules:providers.bzl", "JacModInfo")
load("//rules/private/actions:descriptor.bzl", "emit_descriptor")
load("//rules/private/actions:link.bzl", "emit_link")
load("//toolchains:types.bzl", "TARGET_TYPE")
load(":attrs.bzl", "C_ATTRS", "C_SRCS", "common_attrs")
load(":compile.bzl", "compile_target")
load(":rule.bzl", "jac_rule")
load(":unit.bzl", "unit_from_attrs")

_SETTINGS = {
    "//command_line_option:compilation_mode": "opt",
    "//command_line_option:platforms": str(Label("//platforms:wasm32")),
}

# A mod runs inside the compiler, so it is the same whatever its users are built for.
_for_the_compiler = transition(implementation = lambda _settings, _attr: _SETTINGS, inputs = [], outputs = _SETTINGS.keys())

def _manifest_flags(ctx):
    return [
        "--mod-name=" + str(ctx.label).removeprefix("@@").removeprefix("@"),
        "--memory-limit={}".format(ctx.attr.memory_limit),
        "--time-limit={}".format(ctx.attr.time_limit),
    ] + ["--capability=" + capability for capability in ctx.attr.capabilities]

def _jac_mod_impl(ctx):
    unit = unit_from_attrs(ctx, "na", flags = _manifest_flags(ctx))
    target = compile_target(ctx, unit)
    wasm = ctx.actions.declare_file(ctx.label.name + "/mod.wasm")
    emit_link(ctx, target, "library", wasm)
    links_c = any([file.extension == "c" for file in unit.foreign] + unit.deps.cc)
    descriptor = emit_descriptor(ctx, unit, links_c)
    return [DefaultInfo(files = depset([descriptor, wasm])), JacModInfo(descriptor = descriptor, wasm = wasm), target.output_groups]

jac_mod = jac_rule(
    doc = """A compile-time mod: native Jac, compiled to `NAME/mod.wasm` and `NAME/mod.descriptor.json`.

It runs, in a sandbox, whenever a target that has it among its transitive `deps` is compiled.""",
    implementation = _jac_mod_impl,
    attrs = common_attrs(C_SRCS) | C_ATTRS | {
        "capabilities": attr.string_list(
            doc = "What it may do: `diagnostics`, `read_project_sources`, `emit_syntax`, `query_semantic_snapshot`, `rewrite_syntax`, `extern_ffi`.",
            default = ["diagnostics"],
        ),
        "memory_limit": attr.int(doc = "The memory that it may use besides its stack, in MiB.", default = 64),
        "time_limit": attr.int(doc = "How long it may run in one compile action, in seconds.", default = 60),
    },
    cfg = _for_the_compiler,
    provides = [JacModInfo],
    toolchains = [TARGET_TYPE],
)
