"""Analysis tests of which runtimes a jac_test depends on, and so fetches."""

load("@bazel_skylib//lib:unittest.bzl", "analysistest", "asserts")
load("//rules:defs.bzl", "jac_test")
load("//rules/private:test_runtimes.bzl", "TestRuntimeInfo")

_RuntimesInfo = provider(doc = "What a test reaches.", fields = {"names": "list of string: `node` and `python`."})

def _runtimes_impl(_target, ctx):
    attr = ctx.rule.attr
    through_deps = any([TestRuntimeInfo in dep for dep in attr.deps])
    return [_RuntimesInfo(names = (["node"] if attr._node or through_deps else []) + (["python"] if attr._python else []))]

_runtimes = aspect(implementation = _runtimes_impl)

def _runtimes_test_impl(ctx):
    env = analysistest.begin(ctx)
    asserts.equals(env, ctx.attr.runtimes, analysistest.target_under_test(env)[_RuntimesInfo].names)
    runners = [file.basename for file in analysistest.target_under_test(env)[DefaultInfo].default_runfiles.files.to_list()]
    asserts.equals(env, ctx.attr.runs_client_tests, "client_tests.mjs" in runners)
    return analysistest.end(env)

_runtimes_test = analysistest.make(
    _runtimes_test_impl,
    attrs = {"runs_client_tests": attr.bool(), "runtimes": attr.string_list()},
    extra_target_under_test_aspects = [_runtimes],
)

def runtimes_test(name, runtimes, **attrs):
    """Declares a jac_test `name`, which is never built, and checks that it depends on just these runtimes."""
    jac_test(name = name, tags = ["manual"], **attrs)
    _runtimes_test(name = name + "_test", size = "small", runs_client_tests = "node" in runtimes, runtimes = runtimes, target_under_test = name)
