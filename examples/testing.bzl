"""What the examples' tests share."""

load("@rules_shell//shell:sh_test.bzl", "sh_test")

def _cross_built_impl(ctx):
    return [DefaultInfo(files = depset(ctx.files.target))]

_cross_built = rule(
    implementation = _cross_built_impl,
    attrs = {
        "platform": attr.string(),
        "target": attr.label(cfg = transition(
            implementation = lambda _settings, attr: {"//command_line_option:platforms": attr.platform},
            inputs = [],
            outputs = ["//command_line_option:platforms"],
        )),
    },
)

def output_test(name, program, expected, args = [], emulator = []):
    """Tests that a program prints the contents of the file `expected`."""
    sh_test(
        name = name,
        size = "small",
        srcs = ["//examples:expect_output.sh"],
        args = ["$(rootpath {})".format(expected)] + emulator + ["$(rootpath {})".format(program)] + args,
        data = [expected, program],
    )

def arm64_output_test(name, program, **kwargs):
    """Like output_test, with the program built for `//platforms:linux_arm64` and run under qemu."""
    _cross_built(name = name + "_program", platform = "//platforms:linux_arm64", target = program)
    output_test(name = name, program = name + "_program", emulator = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"], **kwargs)
