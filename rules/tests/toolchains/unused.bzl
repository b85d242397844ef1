"""Analysis tests that a target does not use a toolchain: they register one that cannot be analysed."""

load("@bazel_skylib//lib:unittest.bzl", "analysistest", "asserts")

broken_toolchain = rule(implementation = lambda ctx: fail("{} was used".format(ctx.label.name)))

def _analyses_impl(ctx):
    env = analysistest.begin(ctx)
    asserts.true(env, analysistest.target_under_test(env)[DefaultInfo].files.to_list(), "it has no outputs")
    return analysistest.end(env)

def _without(*toolchains):
    labels = [str(Label("//rules/tests/toolchains:" + name)) for name in toolchains]
    return analysistest.make(_analyses_impl, config_settings = {"//command_line_option:extra_toolchains": labels})

no_python_test = _without("broken_python")
no_zig_test = _without("broken_zig")
