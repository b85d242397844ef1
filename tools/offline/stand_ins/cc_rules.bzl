"""Stands in for rules_cc's rules, which Bazel 9 no longer has. Every cc_library is a static archive of PIC objects."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load(":cc_api.bzl", "CcInfo", "cc_common", "find_cc_toolchain", "use_cc_toolchain")

_SOURCES = ["c", "cc", "cpp", "cxx", "S"]
_WITHOUT_OBJECT = ["h", "hh", "hpp", "inc", "a", "so"]

def _expanded(ctx, options):
    return [word for option in options for word in ctx.tokenize(ctx.expand_location(option, ctx.attr.additional_linker_inputs))]

def _prebuilt(ctx, **kwargs):
    toolchain = find_cc_toolchain(ctx)
    features = cc_common.configure_features(ctx = ctx, cc_toolchain = toolchain)
    return cc_common.create_library_to_link(actions = ctx.actions, cc_toolchain = toolchain, feature_configuration = features, **kwargs)

def _cc_info(ctx, libraries):
    """Returns a target's CcInfo, merged with those of its dependencies."""
    roots = [ctx.label.workspace_root or ".", paths.join(ctx.bin_dir.path, ctx.label.workspace_root)]
    own = CcInfo(
        compilation_context = cc_common.create_compilation_context(
            defines = depset(_expanded(ctx, ctx.attr.defines)),
            headers = depset(ctx.files.hdrs + [file for file in ctx.files.srcs if file.extension.startswith("h")]),
            includes = depset([paths.normalize(paths.join(root, ctx.label.package, folder)) for folder in ctx.attr.includes for root in roots]),
            quote_includes = depset([paths.normalize(root) for root in roots]),
        ),
        linking_context = cc_common.create_linking_context(linker_inputs = depset([cc_common.create_linker_input(
            owner = ctx.label,
            additional_inputs = ctx.files.additional_linker_inputs,
            libraries = libraries,
            user_link_flags = _expanded(ctx, ctx.attr.linkopts),
        )])),
    )
    return cc_common.merge_cc_infos(direct_cc_infos = [own], cc_infos = [dep[CcInfo] for dep in ctx.attr.deps])

def _compile(ctx, source, context):
    out = ctx.actions.declare_file("_objs/{}/{}.pic.o".format(ctx.label.name, source.short_path.replace("../", "")))
    args = ctx.actions.args()
    args.add_all(["-fPIC", "-c", source, "-o", out])
    args.add_all(context.defines.to_list() + _expanded(ctx, ctx.attr.local_defines), format_each = "-D%s")
    args.add_all(context.quote_includes, before_each = "-iquote")
    args.add_all(context.includes, before_each = "-I")
    args.add_all(context.system_includes, before_each = "-isystem")
    args.add_all(ctx.fragments.cpp.copts + _expanded(ctx, ctx.attr.copts))
    _run(ctx, "CppCompile", find_cc_toolchain(ctx).compiler_executable, args, depset([source], transitive = [context.headers]), out)
    return out

def _run(ctx, mnemonic, tool, args, inputs, out):
    ctx.actions.run(executable = tool, arguments = [args], inputs = inputs, outputs = [out], mnemonic = mnemonic, use_default_shell_env = True)

def _libraries(ctx, alwayslink):
    """Compiles and archives a target's sources, and returns that library with the prebuilt ones among them."""
    for file in ctx.files.srcs:
        if file.extension not in _SOURCES + _WITHOUT_OBJECT and ".so." not in file.basename:
            fail("the stand-in for rules_cc cannot build", file.short_path)
    context = _cc_info(ctx, []).compilation_context
    objects = [_compile(ctx, file, context) for file in ctx.files.srcs if file.extension in _SOURCES]
    libraries = []
    if objects:
        archive = ctx.actions.declare_file("lib{}.a".format(ctx.label.name))
        _run(ctx, "CppArchive", find_cc_toolchain(ctx).ar_executable, ctx.actions.args().add_all(["rcsD", archive] + objects), objects, archive)
        libraries.append(_prebuilt(ctx, pic_static_library = archive, pic_objects = objects, alwayslink = alwayslink))
    libraries += [_prebuilt(ctx, static_library = file) for file in ctx.files.srcs if file.extension == "a"]
    return libraries + [_prebuilt(ctx, dynamic_library = file) for file in ctx.files.srcs if ".so." in file.basename + "."]

def _runfiles(ctx, files = []):
    return ctx.runfiles(files + ctx.files.data).merge_all([target[DefaultInfo].default_runfiles for target in ctx.attr.deps + ctx.attr.data])

def _cc_library_impl(ctx):
    libraries = _libraries(ctx, ctx.attr.alwayslink)
    archives = [library.pic_static_library for library in libraries if library.pic_static_library]
    return [DefaultInfo(files = depset(archives), runfiles = _runfiles(ctx)), _cc_info(ctx, libraries)]

def _cc_import_impl(ctx):
    library = _prebuilt(ctx, static_library = ctx.file.static_library, dynamic_library = ctx.file.shared_library, alwayslink = ctx.attr.alwayslink)
    return [DefaultInfo(runfiles = _runfiles(ctx)), _cc_info(ctx, [library])]

def _cc_program_impl(ctx):
    name, shared = ctx.label.name, getattr(ctx.attr, "linkshared", False)
    out = ctx.actions.declare_file("lib{}.so".format(name) if shared and ".so" not in name else name)
    args, archives, loaded, inputs, flags = ctx.actions.args(), [], [], [], []
    args.add("-o", out)
    for linker_input in _cc_info(ctx, _libraries(ctx, alwayslink = True)).linking_context.linker_inputs.to_list():
        inputs.extend(linker_input.additional_inputs)
        flags.extend(linker_input.user_link_flags)
        for library in linker_input.libraries:
            archive, dynamic = library.pic_static_library or library.static_library, library.dynamic_library
            if archive:
                archives.append(archive)
                args.add_all(["-Wl,--whole-archive", archive, "-Wl,--no-whole-archive"] if library.alwayslink else [archive])
            else:
                loaded.append(dynamic)
                folder = "../" * out.short_path.count("/") + paths.dirname(dynamic.short_path)
                args.add_all(["-L" + dynamic.dirname, "-l:" + dynamic.basename, "-Wl,-rpath,$ORIGIN/" + folder])
    args.add_all(cc_common.create_link_variables(is_linking_dynamic_library = shared, user_link_flags = flags + ctx.fragments.cpp.linkopts))
    _run(ctx, "CppLink", find_cc_toolchain(ctx).compiler_executable, args, archives + loaded + inputs, out)
    return [
        DefaultInfo(executable = out, runfiles = _runfiles(ctx, loaded)),
        RunEnvironmentInfo({name: ctx.expand_location(value, ctx.attr.data) for name, value in ctx.attr.env.items()}),
    ]

_ATTRS = {
    "additional_linker_inputs": attr.label_list(allow_files = True),
    "alwayslink": attr.bool(),
    "copts": attr.string_list(),
    "data": attr.label_list(allow_files = True),
    "defines": attr.string_list(),
    "deps": attr.label_list(providers = [CcInfo]),
    "hdrs": attr.label_list(allow_files = True),
    "includes": attr.string_list(),
    "linkopts": attr.string_list(),
    "linkstatic": attr.bool(),
    "local_defines": attr.string_list(),
    "srcs": attr.label_list(allow_files = True),
}

def _cc_rule(implementation, attrs = {}, **kwargs):
    return rule(implementation = implementation, attrs = _ATTRS | attrs, fragments = ["cpp"], toolchains = use_cc_toolchain(), **kwargs)

cc_library = _cc_rule(_cc_library_impl, provides = [CcInfo])
cc_import = _cc_rule(_cc_import_impl, {name: attr.label(allow_single_file = True) for name in ["shared_library", "static_library"]}, provides = [CcInfo])
cc_binary = _cc_rule(_cc_program_impl, {"env": attr.string_dict(), "linkshared": attr.bool()}, executable = True)
cc_test = _cc_rule(_cc_program_impl, {"env": attr.string_dict()}, test = True)
