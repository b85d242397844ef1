"""The compiler toolchain."""

visibility("//...")

def _sysroot_tool(ctx, program, action):
    """Returns the program that builds a part of a sysroot, and its first arguments. jacc can stand in for it."""
    return struct(
        executable = (program or ctx.attr.jacc)[DefaultInfo].files_to_run,
        arguments = [] if program else ["action", action],
    )

def _jac_compiler_toolchain_impl(ctx):
    jacc = ctx.attr.jacc[DefaultInfo]
    return [platform_common.ToolchainInfo(
        jacc = ctx.executable.jacc,
        libc_builder = _sysroot_tool(ctx, ctx.attr.libc_builder, "libc"),
        runfiles = ctx.runfiles([ctx.executable.jacc]).merge(jacc.default_runfiles),
        sysroot_builder = _sysroot_tool(ctx, ctx.attr.sysroot_builder, "sysroot"),
        tool = jacc.files_to_run,
    )]

jac_compiler_toolchain = rule(
    doc = "Names the `jacc` of a `toolchain` of type `@rules_jac//toolchains:compiler_type`.",
    implementation = _jac_compiler_toolchain_impl,
    attrs = {
        "jacc": attr.label(
            doc = "The compiler, built from the same version of rules_jac, or a program that wraps it. Actions get its runfiles.",
            allow_files = True,
            cfg = "exec",
            executable = True,
            mandatory = True,
        ),
        "libc_builder": attr.label(
            doc = "`jac-libc`, of the same version. Without it `jacc` builds each target's libc, again whenever `jacc` changes.",
            allow_files = True,
            cfg = "exec",
            executable = True,
        ),
        "sysroot_builder": attr.label(
            doc = "`jac-sysroot`, of the same version. Without it `jacc` builds each target's Jac runtime, again whenever `jacc` changes.",
            allow_files = True,
            cfg = "exec",
            executable = True,
        ),
    },
)
