"""The bridge through which client code calls native code."""

load("@bazel_skylib//lib:structs.bzl", "structs")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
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

    # C dependencies were built for the target platform, so the page goes without them.
    wasm_info = struct(cc = CcInfo(), interface = info.interface, interfaces = info.interfaces, objects = info.native.wasm_objects)
    emit_link(
        ctx,
        struct(**(structs.to_dict(target) | {"info": wasm_info})),
        "bridge",
        out,
        for_client = [manifest] if manifest else target.output_groups.interop.to_list(),
        toolchain = zig_toolchain(ctx, WASM_TYPE, info.native.wasm_toolchains),
    )
    return struct(wasm = [out], javascript = info.native.javascript)
