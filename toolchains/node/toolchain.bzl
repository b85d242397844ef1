"""The toolchain that runs client tests."""

visibility("//...")

def _jac_node_toolchain_impl(ctx):
    if bool(ctx.attr.node) == bool(ctx.attr.path):
        fail("set either node or path")
    runfiles = ctx.runfiles()
    if ctx.attr.node:
        runfiles = ctx.runfiles([ctx.executable.node]).merge(ctx.attr.node[DefaultInfo].default_runfiles)
    return [platform_common.ToolchainInfo(node = ctx.executable.node, path = ctx.attr.path, runfiles = runfiles)]

jac_node_toolchain = rule(
    doc = "Names the Node of a `toolchain` of type `@rules_jac//toolchains:node_type`, which is resolved for the target platform.",
    implementation = _jac_node_toolchain_impl,
    attrs = {
        "node": attr.label(
            doc = "Node 20 or later, or a program that wraps it. Tests get its runfiles.",
            allow_files = True,
            cfg = "target",
            executable = True,
        ),
        "path": attr.string(doc = "In place of `node`, the path of a Node that is installed where the tests run."),
    },
)
