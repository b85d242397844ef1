"""The link action."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("//rules/private:names.bzl", "logical_path", "runfiles_path")
load("//rules/private:native.bzl", "run_zig", "zig_args", "zig_inputs")

# Ends the name of the archive that offers a jac_native_library's :pub names to C.
EXPORTS_ENDING = ".jac-exports.a"

def _c_inputs(cc_info):
    """Sorts a CcInfo's linker inputs by how they are linked; static libraries are preferred."""
    found = struct(objects = [], whole_archives = [], archives = [], interfaces = [], shared = [], flags = [], extra = [])
    for linker_input in cc_info.linking_context.linker_inputs.to_list():
        found.flags.extend(linker_input.user_link_flags)
        found.extra.extend(linker_input.additional_inputs)
        for library in linker_input.libraries:
            archive = library.pic_static_library or library.static_library
            objects = library.pic_objects or library.objects
            if library.alwayslink and objects:
                found.objects.extend(objects)
            elif library.alwayslink and archive:
                found.whole_archives.append(archive)
            elif archive:
                found.archives.append(archive)
            elif library.dynamic_library:
                found.shared.append(library.dynamic_library)
            elif library.interface_library:
                found.interfaces.append(library.interface_library)  # the system provides the library itself
            else:
                found.objects.extend(objects or [])
    return found

def _without_own_exports(archives, info):
    """A shared library exports its Jac dependencies itself, even one that a C dependency links statically."""
    exports = [archive for archive in archives if archive.basename.endswith(EXPORTS_ENDING)]
    own = [interface.owner for interface in info.interfaces.to_list()] if exports else []
    return [archive for archive in archives if archive not in exports or archive.owner not in own]

def usable_cc_driver(offered, toolchain):
    """Returns a CcDriverInfo if a link can fall back on it, or None."""
    driver = None if toolchain.target.triple == "wasm32" else offered
    return driver if driver and driver.exec_platform in [None, toolchain.exec_platform] else None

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

    # C dependencies were built for the target platform, so a page goes without them.
    objects, c = (info.native.wasm_objects, _c_inputs(CcInfo())) if for_client else (info.objects, _c_inputs(info.cc))
    if c.objects or c.archives:
        c.archives.extend(ctx.files._c_coverage_runtime)
    args = add_program(zig_args(ctx, toolchain), target)
    args.add(kind, format = "--kind=%s")
    args.add_all(binding)
    args.add_all(for_client, format_each = "--for-client=%s")
    args.add_all(test_plan, format_each = "--test-plan=%s")
    args.add_all(objects, format_each = "--input=%s")
    args.add_all(c.objects, format_each = "--input=%s")
    whole_archives = _without_own_exports(c.whole_archives, info) if kind == "library" and not binding else c.whole_archives
    libraries = c.archives + c.interfaces + c.shared
    args.add_all(whole_archives, format_each = "--whole-archive=%s", uniquify = True)
    args.add_all(libraries, format_each = "--library=%s", uniquify = True)
    args.add_all(c.flags, format_each = "--flag=%s")
    runpaths = [path for library in c.shared for path in _runpaths(ctx, out, library)]
    args.add_all(runpaths, format_each = "--runpath=$ORIGIN/%s", uniquify = True)
    args.add(out, format = "--out=%s")
    driver = usable_cc_driver(info.native.cc_driver, toolchain)
    command = driver and (driver.executable if kind in ["exe", "test"] else driver.shared_library)
    if driver:
        args.add(command.path, format = "--driver=%s")
        args.add_all(command.before, format_each = "--driver-before=%s")
        args.add_all(command.after, format_each = "--driver-after=%s")
    files = c.objects + whole_archives + libraries + c.extra + for_client + test_plan
    inputs = zig_inputs(toolchain, files, [info.interfaces, objects] + ([driver.files] if driver else []))

    # The flags of a C library or toolchain may spell the paths of its files.
    map_paths = not c.extra and not driver
    run_zig(ctx, toolchain, "link", args, inputs = inputs, outputs = [out], doing = "Linking", map_paths = map_paths, cc_command = command)
    return ctx.runfiles([out] + c.shared).merge(target.runfiles)
