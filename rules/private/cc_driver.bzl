"""Finding the C++ toolchain that can link a target's C and C++ dependencies.

Bazel sets up every toolchain that a rule names, even an optional one, and the default C++ toolchain
fails without a compiler. So no Jac rule names it for linking. An aspect does, on the dependencies that
are C or C++ rules, which have it already.
"""

load("@rules_cc//cc/common:cc_common.bzl", "cc_common")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("//toolchains:types.bzl", "ZIG_HOST_TYPE")

CC_TYPE = Label("@bazel_tools//tools/cpp:toolchain_type")

CcDriverInfo = provider(
    doc = "How the C++ toolchain links.",
    fields = {
        "exec_platform": "Label or None: where it runs.",
        "executable": "struct: the command that links an executable.",
        "files": "depset of File: what both commands read.",
        "shared_library": "struct: the command that links a shared library.",
    },
)

# Marks where a link's own inputs go among the toolchain's flags.
_INPUTS = "--jac-inputs"

def _command(ctx, toolchain, features, runtime, *, shared):
    action = "c++-link-dynamic-library" if shared else "c++-link-executable"
    variables = cc_common.create_link_variables(
        cc_toolchain = toolchain,
        feature_configuration = features,
        is_linking_dynamic_library = shared,
        user_link_flags = [_INPUTS] + ctx.fragments.cpp.linkopts,
    )
    flags = cc_common.get_memory_inefficient_command_line(feature_configuration = features, action_name = action, variables = variables)
    split = flags.index(_INPUTS) if _INPUTS in flags else len(flags)
    return struct(
        after = [file.path for file in runtime.to_list()] + flags[split + 1:],
        before = flags[:split],
        env = cc_common.get_environment_variables(feature_configuration = features, action_name = action, variables = variables),
        path = cc_common.get_tool_for_action(feature_configuration = features, action_name = action),
        requirements = {name: "" for name in cc_common.get_execution_requirements(feature_configuration = features, action_name = action)},
    )

def _cc_driver_aspect_impl(_target, ctx):
    resolved, host = ctx.toolchains[CC_TYPE], ctx.toolchains[ZIG_HOST_TYPE]
    toolchain = getattr(resolved, "cc", resolved)
    if not toolchain or toolchain.compiler in ["msvc-cl", "clang-cl"]:  # Jac code for Windows is MinGW's
        return []
    features = cc_common.configure_features(
        ctx = ctx,
        cc_toolchain = toolchain,
        requested_features = ctx.features + ["static_linking_mode"],
        unsupported_features = ctx.disabled_features,
    )
    runtime = toolchain.static_runtime_lib(feature_configuration = features)
    return [CcDriverInfo(
        exec_platform = host and host.exec_platform,
        executable = _command(ctx, toolchain, features, runtime, shared = False),
        files = depset(transitive = [toolchain.all_files, runtime]),
        shared_library = _command(ctx, toolchain, features, runtime, shared = True),
    )]

cc_driver_aspect = aspect(
    implementation = _cc_driver_aspect_impl,
    # One group, so that ZIG_HOST_TYPE tells which platform the C++ toolchain was chosen for.
    attrs = {"_use_auto_exec_groups": attr.bool(default = False)},
    fragments = ["cpp"],
    required_providers = [CcInfo],
    toolchains = [config_common.toolchain_type(type, mandatory = False) for type in [CC_TYPE, ZIG_HOST_TYPE]],
)

def first_cc_driver(deps):
    """Returns the CcDriverInfo of any C or C++ target below a JacDepsInfo, or None."""
    return (deps.cc_drivers + [dep.native.cc_driver for dep in deps.jac if dep.native.cc_driver] + [None])[0]
