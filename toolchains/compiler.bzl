"""The compiler toolchain."""

visibility("//...")

def _jac_compiler_toolchain_impl(ctx):
    return [platform_common.ToolchainInfo(jacc = ctx.executable.jacc)]

jac_compiler_toolchain = rule(
    doc = "Names the `jacc` of a `toolchain` of type `@rules_jac//toolchains:compiler_type`.",
    implementation = _jac_compiler_toolchain_impl,
    attrs = {
        "jacc": attr.label(
            doc = "The compiler, built from the same version of rules_jac.",
            allow_files = True,
            cfg = "exec",
            executable = True,
            mandatory = True,
        ),
    },
)
