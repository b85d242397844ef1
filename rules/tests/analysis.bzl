"""Analysis tests: what each rule declares, provides and refuses."""

load("@bazel_skylib//lib:unittest.bzl", "analysistest", "asserts")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("@rules_python//python:py_info.bzl", "PyInfo")
load("//rules:providers.bzl", "JacInfo", "JacNpmInfo")

_PROVIDERS = {"CcInfo": CcInfo, "JacInfo": JacInfo, "JacNpmInfo": JacNpmInfo, "PyInfo": PyInfo}

def _names(files):
    return sorted([file.basename for file in files])

def _runfiles_paths(ctx, target):
    runfiles = target[DefaultInfo].default_runfiles
    moved = [link.path.removeprefix(ctx.workspace_name + "/") for link in runfiles.root_symlinks.to_list()]
    return moved + [file.short_path for file in runfiles.files.to_list()]

def _check_actions(env, ctx, actions):
    asserts.equals(env, sorted(ctx.attr.actions), sorted([action.mnemonic for action in actions if action.mnemonic != "JacValidate"]))
    by_mnemonic = {action.mnemonic: action for action in reversed(actions)}
    for action in actions:
        if not any([argument.startswith("--driver=") for argument in action.argv]):  # it has the C++ toolchain's
            asserts.equals(env, {}, action.env, action.mnemonic + "'s environment")
    for mnemonic, expected in ctx.attr.reads.items():
        inputs = [file for file in by_mnemonic[mnemonic].inputs.to_list() if file.owner.package == ctx.label.package and not file.owner.repo_name]
        asserts.equals(env, sorted(expected), sorted([file.short_path.removeprefix(ctx.label.package + "/") for file in inputs]), mnemonic + "'s inputs")
    for mnemonic, expected in ctx.attr.passes.items():
        for argument in expected:
            asserts.true(env, argument in by_mnemonic[mnemonic].argv, "{} lacks {}".format(mnemonic, argument))

def _shape_impl(ctx):
    env = analysistest.begin(ctx)
    target = analysistest.target_under_test(env)
    asserts.equals(env, sorted(ctx.attr.files), _names(target[DefaultInfo].files.to_list()))
    asserts.equals(env, sorted(ctx.attr.gives), [name for name, provider in _PROVIDERS.items() if provider in target])
    _check_actions(env, ctx, [action for action in analysistest.target_actions(env) if action.mnemonic.startswith("Jac")])
    present = _runfiles_paths(ctx, target)
    for path in ctx.attr.runfiles:
        asserts.true(env, ctx.label.package + "/" + path in present, "the runfiles lack " + path)
    return analysistest.end(env)

def _options(settings):
    return {"//command_line_option:" + name: value for name, value in settings.items()}

def _shape_test(**settings):
    return analysistest.make(
        _shape_impl,
        attrs = {
            "actions": attr.string_list(doc = "The mnemonic of every Jac action but the validation."),
            "files": attr.string_list(doc = "The base name of every default output."),
            "gives": attr.string_list(doc = "Every language provider."),
            "passes": attr.string_list_dict(doc = "Some arguments of the first action of a mnemonic."),
            "reads": attr.string_list_dict(doc = "Every input from this package of the first action of a mnemonic."),
            "runfiles": attr.string_list(doc = "Some runfiles, from this package."),
        },
        config_settings = _options(settings),
    )

shape_test = _shape_test()
arm64_shape_test = _shape_test(platforms = [Label("//platforms:linux_arm64")])
macos_shape_test = _shape_test(platforms = [Label("//platforms:macos_arm64")], compilation_mode = "opt")
windows_shape_test = _shape_test(platforms = [Label("//platforms:windows_x86_64")], compilation_mode = "dbg")

def _failure_impl(ctx):
    env = analysistest.begin(ctx)
    asserts.expect_failure(env, ctx.attr.message)
    return analysistest.end(env)

def _make_failure_test(**settings):
    return analysistest.make(_failure_impl, attrs = {"message": attr.string()}, config_settings = _options(settings), expect_failure = True)

_failure_test = _make_failure_test()
macos_failure_test = _make_failure_test(platforms = [Label("//platforms:macos_arm64")])
windows_failure_test = _make_failure_test(platforms = [Label("//platforms:windows_x86_64")])

# Bazel 9 analyses a test only if some execution platform can run it.
riscv_failure_test = _make_failure_test(
    extra_execution_platforms = [str(Label("@platforms//host")), str(Label("//rules/tests/testing:linux_riscv64"))],
    platforms = [Label("//rules/tests/testing:linux_riscv64")],
)

def rule_test(name, rule, expect, test = shape_test, **attrs):
    """Declares a target `name`, which is never built, and checks it against `expect`, the attributes of `test`."""
    rule(name = name, tags = ["manual"], **attrs)
    test(name = name + "_test", size = "small", target_under_test = name, **expect)

def refusal_test(name, rule, message, test = _failure_test, **attrs):
    """Checks that a rule refuses these attributes with a message."""
    rule_test(name, rule, {"message": message}, test = test, **attrs)
