"""The library that C objects need when `bazel coverage` has instrumented them.

It must match the compiler that made them, so it comes from the C++ toolchain and not from Zig.
"""

load("@rules_cc//cc/common:cc_common.bzl", "cc_common")

_CC_TYPE = Label("@bazel_tools//tools/cpp:toolchain_type")

# Asks the compiler what it would link. GCC names -lgcov, and clang gives the path of its profile runtime.
_COPY_RUNTIME = """\
out=$1
shift
printf '!<arch>\\n' >"$out"
for word in $("$@" -### /dev/null 2>&1 | tr -d '"'); do
  case $word in
    -lgcov) exec cat "$("$@" -print-file-name=libgcov.a)" >"$out" ;;
    */libclang_rt.profile*.a) exec cat "$word" >"$out" ;;
  esac
done
"""

def _c_coverage_runtime_impl(ctx):
    if not ctx.toolchains[_CC_TYPE]:
        return []
    toolchain = getattr(ctx.toolchains[_CC_TYPE], "cc", ctx.toolchains[_CC_TYPE])
    features = cc_common.configure_features(ctx = ctx, cc_toolchain = toolchain, requested_features = ctx.features, unsupported_features = ctx.disabled_features)
    link = dict(feature_configuration = features, action_name = "c++-link-executable")
    variables = cc_common.create_link_variables(cc_toolchain = toolchain, feature_configuration = features)
    out = ctx.actions.declare_file("libc_coverage_runtime.a")
    args = ctx.actions.args().add(out).add(cc_common.get_tool_for_action(**link))
    ctx.actions.run_shell(
        command = _COPY_RUNTIME,
        arguments = [args.add_all(cc_common.get_memory_inefficient_command_line(variables = variables, **link))],
        env = cc_common.get_environment_variables(variables = variables, **link),
        inputs = toolchain.all_files,
        outputs = [out],
        mnemonic = "CcCoverageRuntime",
        progress_message = "Finding the C toolchain's coverage runtime",
        toolchain = _CC_TYPE,
        use_default_shell_env = True,
    )
    return [DefaultInfo(files = depset([out]))]

c_coverage_runtime = rule(
    implementation = _c_coverage_runtime_impl,
    fragments = ["cpp"],
    toolchains = [config_common.toolchain_type(_CC_TYPE, mandatory = False)],
)
