"""Building for wasm32 from a build for any other platform."""

load(":types.bzl", "TARGET_TYPE")

visibility("//...")

_WASM32 = str(Label("//platforms:wasm32"))

to_wasm32 = transition(
    implementation = lambda _settings, _attr: {"//command_line_option:platforms": _WASM32},
    inputs = [],
    outputs = ["//command_line_option:platforms"],
)

wasm_toolchain = rule(
    doc = "The target toolchain that resolution picks for wasm32, which may be the user's own.",
    implementation = lambda ctx: [ctx.toolchains[TARGET_TYPE]],
    cfg = to_wasm32,
    toolchains = [TARGET_TYPE],
)
