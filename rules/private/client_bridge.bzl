"""The bridge through which client code calls native code."""

load("//rules/private/actions:link.bzl", "emit_link")
load("//toolchains:types.bzl", "WASM_TYPE")
load(":names.bzl", "work_path")
load(":native.bzl", "zig_toolchain")

def client_bridge(ctx, target, manifest = None):
    """Links a page's native code for wasm32. The module is empty unless the client crosses to it.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      manifest: the File that lists the crossings; by default the target's.

    Returns:
      A struct of `wasm`, a list of at most one File, and `javascript`, a depset of more folders of ES modules.
    """
    info = target.info
    if not info.native.toolchains:
        return struct(wasm = [], javascript = depset())
    out = ctx.actions.declare_file(work_path(ctx, "bridge/client.wasm"))
    emit_link(
        ctx,
        target,
        "bridge",
        out,
        for_client = [manifest] if manifest else target.output_groups.interop.to_list(),
        toolchain = zig_toolchain(ctx, WASM_TYPE, info.native.wasm_toolchains),
    )
    return struct(wasm = [out], javascript = info.native.javascript)
