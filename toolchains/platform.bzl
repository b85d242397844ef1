"""Which execution platform a toolchain was resolved for."""

visibility("//...")

_PlatformLabelInfo = provider(doc = "The platform of a configuration.", fields = {"label": "Label"})

current_platform = rule(
    doc = "Gives the target platform, which for a tool is the execution platform of its user.",
    implementation = lambda ctx: [_PlatformLabelInfo(label = ctx.fragments.platform.platform)],
    fragments = ["platform"],
)

EXEC_PLATFORM_ATTRS = {"_exec_platform": attr.label(default = "//toolchains:current_platform", cfg = "exec")}

def exec_platform(ctx):
    """Returns the label of the execution platform of a rule that has EXEC_PLATFORM_ATTRS."""
    return ctx.attr._exec_platform[_PlatformLabelInfo].label

zig_host_toolchain = rule(
    doc = "Stands for a platform that Zig runs on, without depending on Zig.",
    implementation = lambda ctx: [platform_common.ToolchainInfo(exec_platform = exec_platform(ctx))],
    attrs = EXEC_PLATFORM_ATTRS,
)
