"""Stands in for rules_cc's CcInfo, cc_common and toolchain, which Bazel 9 no longer has.

It holds what rules_jac and rules_go call, for one toolchain: the host's gcc.
"""

CC_TYPE = Label("@bazel_tools//tools/cpp:toolchain_type")

_CONTEXT_FIELDS = ["defines", "external_includes", "framework_includes", "headers", "includes", "local_defines", "quote_includes", "system_includes"]

def _compilation_context(**fields):
    unknown = [name for name in fields if name not in _CONTEXT_FIELDS]
    if unknown:
        fail("a compilation context has no", unknown)
    return struct(**{name: fields.get(name) or depset() for name in _CONTEXT_FIELDS})

def _linking_context(*, linker_inputs):
    return struct(linker_inputs = linker_inputs)

def _cc_info_init(*, compilation_context = None, linking_context = None):
    return {
        "compilation_context": compilation_context or _compilation_context(),
        "linking_context": linking_context or _linking_context(linker_inputs = depset()),
    }

CcInfo, _ = provider(doc = "How to compile and link against C.", fields = ["compilation_context", "linking_context"], init = _cc_info_init)

def _merge_cc_infos(*, direct_cc_infos = [], cc_infos = []):
    infos = direct_cc_infos + cc_infos
    return CcInfo(
        compilation_context = _compilation_context(**{
            name: depset(transitive = [getattr(info.compilation_context, name) for info in infos])
            for name in _CONTEXT_FIELDS
        }),
        linking_context = _linking_context(
            linker_inputs = depset(transitive = [info.linking_context.linker_inputs for info in infos], order = "topological"),
        ),
    )

def _frozen(items):
    """Only immutable values go in a depset."""
    return tuple(items.to_list() if type(items) == "depset" else items or [])

def _linker_input(*, owner, libraries = None, user_link_flags = None, additional_inputs = None):
    return struct(owner = owner, libraries = _frozen(libraries), user_link_flags = _frozen(user_link_flags), additional_inputs = _frozen(additional_inputs))

def _library_to_link(
        *,
        actions,
        cc_toolchain = None,
        feature_configuration = None,
        static_library = None,
        pic_static_library = None,
        dynamic_library = None,
        objects = None,
        pic_objects = None,
        alwayslink = False):
    link = None
    if dynamic_library:
        if not (cc_toolchain and feature_configuration):
            fail("a dynamic library needs a cc_toolchain and a feature_configuration")

        # As in rules_cc, programs load a link to the library, which is in the output tree even if the library is not.
        link = actions.declare_file("_solib_{}/{}".format(abs(hash(dynamic_library.short_path)), dynamic_library.basename))
        actions.symlink(output = link, target_file = dynamic_library)
    return struct(
        alwayslink = alwayslink,
        dynamic_library = link,
        interface_library = None,
        objects = _frozen(objects),
        pic_objects = _frozen(pic_objects),
        pic_static_library = pic_static_library,
        resolved_symlink_dynamic_library = dynamic_library,
        static_library = static_library,
    )

def _link_variables(*, is_linking_dynamic_library = False, user_link_flags = [], **_):
    """Here an action's variables are its flags."""
    return (["-shared"] if is_linking_dynamic_library else []) + user_link_flags + ["-Wl,--as-needed", "-lstdc++", "-lm"]

def _tool_for_action(*, feature_configuration, action_name):
    toolchain = feature_configuration.toolchain
    return toolchain.ar_executable if action_name == "c++-link-static-library" else toolchain.compiler_executable

_CcToolchainInfo = provider(doc = "The host's C tools.", fields = ["all_files", "ar_executable", "compiler", "compiler_executable", "dynamic_runtime_lib", "static_runtime_lib", "target_gnu_system_name"])

cc_common = struct(
    CcToolchainInfo = _CcToolchainInfo,
    configure_features = lambda *, cc_toolchain, **_: struct(toolchain = cc_toolchain),
    create_compilation_context = _compilation_context,
    create_compile_variables = lambda **_: [],
    create_library_to_link = _library_to_link,
    create_link_variables = _link_variables,
    create_linker_input = _linker_input,
    create_linking_context = _linking_context,
    get_environment_variables = lambda **_: {},
    get_execution_requirements = lambda **_: [],
    get_memory_inefficient_command_line = lambda *, variables, **_: variables,
    get_tool_for_action = _tool_for_action,
    merge_cc_infos = _merge_cc_infos,
)

def _host_cc_toolchain_impl(_ctx):
    return [platform_common.ToolchainInfo(cc_provider_in_toolchain = True, cc = _CcToolchainInfo(
        all_files = depset(),
        ar_executable = "/usr/bin/ar",
        compiler = "gcc",
        compiler_executable = "/usr/bin/gcc",
        dynamic_runtime_lib = lambda **_: depset(),
        static_runtime_lib = lambda **_: depset(),
        target_gnu_system_name = "local",
    ))]

host_cc_toolchain = rule(implementation = _host_cc_toolchain_impl)

def find_cc_toolchain(ctx, *, mandatory = True):
    if mandatory and not ctx.toolchains[CC_TYPE]:
        fail("no C++ toolchain for the target platform")
    return ctx.toolchains[CC_TYPE].cc if ctx.toolchains[CC_TYPE] else None

def use_cc_toolchain(mandatory = True):
    return [config_common.toolchain_type(CC_TYPE, mandatory = mandatory)]
