"""The link action."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("//rules/private:names.bzl", "logical_path", "runfiles_path")
load("//rules/private:native.bzl", "run_zig", "zig_args", "zig_inputs")

def _c_inputs(cc_info):
    """Sorts a CcInfo's linker inputs by how they are linked; static libraries are preferred."""
    found = struct(objects = [], archives = [], shared = [], flags = [], extra = [])
    for linker_input in cc_info.linking_context.linker_inputs.to_list():
        found.flags.extend(linker_input.user_link_flags)
        found.extra.extend(linker_input.additional_inputs)
        for library in linker_input.libraries:
            archive = library.pic_static_library or library.static_library
            objects = library.pic_objects or library.objects
            if library.alwayslink and objects:
                found.objects.extend(objects)
            elif library.alwayslink:
                fail("{} is a prebuilt archive with alwayslink, which Jac rules cannot link".format(linker_input.owner))
            elif archive:
                found.archives.append(archive)
            elif library.dynamic_library:
                found.shared.append(library.dynamic_library)
    return found

def _climb(path):
    return "../" * path.count("/")

def _runpaths(ctx, out, library):
    """Returns the ways from `out` to a library: in the output tree, inside runfiles, and into its own runfiles."""
    in_runfiles = paths.dirname(runfiles_path(ctx, library.short_path))
    return [
        _climb(paths.relativize(out.path, out.root.path)) + paths.dirname(paths.relativize(library.path, library.root.path)),
        _climb(runfiles_path(ctx, out.short_path)) + in_runfiles,
        out.basename + ".runfiles/" + in_runfiles,
    ]

def add_program(args, target):
    """Adds the arguments that say which modules a program is made of, and which are its own.

    Args:
      args: from action_args.
      target: a CompiledInfo.

    Returns:
      `args`.
    """
    args.add_all(target.info.interfaces, format_each = "--interface=%s")
    args.add(target.info.interface, format = "--direct=%s")
    if target.unit.main:
        args.add(logical_path(target.unit.main), format = "--main=%s")
    return args

def emit_link(ctx, target, kind, out, binding = [], for_client = [], toolchain = None, test_plan = []):
    """Links a target's native code and that of its dependencies.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      kind: `exe`, `test`, `library` or `bridge`.
      out: the File to write.
      binding: the flags that make it the library of a binding.
      for_client: the manifest of a bundle, if this is its bridge.
      toolchain: from zig_toolchain; by default the one that compiled the target.
      test_plan: from emit_test_plan, if `out` is to be empty when there are no native tests.

    Returns:
      The runfiles of `out`, with the shared libraries that it loads.
    """
    toolchain, info = toolchain or target.toolchain, target.info
    c = _c_inputs(info.cc)
    if c.objects or c.archives:
        c.archives.extend(ctx.files._c_coverage_runtime)
    args = add_program(zig_args(ctx, toolchain), target)
    args.add(kind, format = "--kind=%s")
    args.add_all(binding)
    args.add_all(for_client, format_each = "--for-client=%s")
    args.add_all(test_plan, format_each = "--test-plan=%s")
    args.add_all(info.objects, format_each = "--input=%s")
    args.add_all(c.objects, format_each = "--input=%s")
    args.add_all(c.archives + c.shared, format_each = "--library=%s", uniquify = True)
    args.add_all(c.flags, format_each = "--flag=%s")
    runpaths = [path for library in c.shared for path in _runpaths(ctx, out, library)]
    args.add_all(runpaths, format_each = "--runpath=$ORIGIN/%s", uniquify = True)
    args.add(out, format = "--out=%s")
    inputs = zig_inputs(toolchain, c.objects + c.archives + c.shared + c.extra + for_client + test_plan, [info.interfaces, info.objects])

    # A C library's link flags may spell the paths of its extra inputs.
    run_zig(ctx, toolchain, "link", args, inputs = inputs, outputs = [out], doing = "Linking", map_paths = not c.extra)
    return ctx.runfiles([out] + c.shared).merge(target.runfiles)
