"""An analysis test of which program builds each part of a sysroot."""

load("@bazel_skylib//lib:unittest.bzl", "analysistest", "asserts")

def _builders_impl(ctx):
    env = analysistest.begin(ctx)
    tools = {
        action.mnemonic: [file.basename for file in action.inputs.to_list() if file.basename.startswith("jac") and "runfiles" not in file.basename]
        for action in analysistest.target_actions(env)
    }
    asserts.equals(env, ctx.attr.tools, tools)
    return analysistest.end(env)

def _builders_test(toolchain):
    return analysistest.make(
        _builders_impl,
        attrs = {"tools": attr.string_list_dict(doc = "Every program of the compiler toolchain among an action's inputs, by mnemonic.")},
        config_settings = {"//command_line_option:extra_toolchains": [str(Label(toolchain))]},
    )

from_source_test = _builders_test("//toolchains/source:compiler")
jacc_alone_test = _builders_test(":jacc_alone_toolchain")
