"""The action that links one target's native code for Python programs."""

load("//rules/private:names.bzl", "runfiles_path", "work_path")
load("//rules/private:native.bzl", "run_zig", "zig_args", "zig_inputs")
load("//toolchains:jacc.bzl", "add_folder")
load(":link.bzl", "usable_cc_driver")

# jacrt.bridge_libraries knows the folders on the import path by this name.
LIBRARY_FOLDER = "_jac_library"

def _c_libraries(cc_info):
    """Sorts a CcInfo's linker inputs. Static code is by a name that is the same for every target that links it."""
    found = struct(static = {}, whole_archives = [], interfaces = [], shared = [], flags = [], extra = [])
    for linker_input in cc_info.linking_context.linker_inputs.to_list():
        found.flags.extend(linker_input.user_link_flags)
        found.extra.extend(linker_input.additional_inputs)
        for library in linker_input.libraries:
            archive = library.pic_static_library or library.static_library
            objects = library.pic_objects or library.objects
            if library.alwayslink and objects:
                found.static[(archive or objects[0]).short_path] = objects
            elif archive:
                found.static[archive.short_path] = [archive]
                found.whole_archives.extend([archive] if library.alwayslink else [])
            elif library.dynamic_library:
                found.shared.append(library.dynamic_library)
            elif library.interface_library:
                found.interfaces.append(library.interface_library)
            elif objects:
                found.static[objects[0].short_path] = objects
    return found

def _runpaths(ctx, folder, library):
    """Returns the ways from a folder to a library: in the output tree, and inside runfiles."""
    places = [
        (folder.path.removeprefix(folder.root.path + "/"), library.path.removeprefix(library.root.path + "/")),
        (runfiles_path(ctx, folder.short_path), runfiles_path(ctx, library.short_path)),
    ]
    return ["../" * (start.count("/") + 1) + end.rpartition("/")[0] for start, end in places]

def emit_dynamic(ctx, toolchain, *, interface, interfaces, objects, cc_info, cc_driver, deps):
    """Links a target's own objects, and each static library that its dependencies lack, as shared libraries.

    Args:
      ctx: the rule's context.
      toolchain: from zig_toolchain.
      interface: the target's interface.
      interfaces: a depset of its dependencies'.
      objects: its object files, and folders of them.
      cc_info: from collect_cc_info.
      cc_driver: a CcDriverInfo, or None.
      deps: a postorder depset of the folders that this action wrote for its dependencies.

    Returns:
      A struct of the `folder`, and `shared`, the prebuilt libraries that it loads.
    """
    out = ctx.actions.declare_directory(work_path(ctx, "dynamic/" + LIBRARY_FOLDER))
    c = _c_libraries(cc_info)
    args = add_folder(zig_args(ctx, toolchain), "--out", out)
    args.add("--kind=bridge")
    args.add(ctx.label, format = "--label=%s")
    args.add(interface, format = "--direct=%s")
    args.add_all(interfaces, format_each = "--interface=%s")
    args.add_all(objects, format_each = "--input=%s")
    args.add_all(deps, format_each = "--bridge-library=%s", expand_directories = False)
    for name, files in c.static.items():
        args.add_all(files, format_each = "--c-library=" + name.replace("%", "%%") + ":%s")
    args.add_all(c.whole_archives, format_each = "--whole-archive=%s")
    libraries = c.interfaces + c.shared + (ctx.files._c_coverage_runtime if c.static else [])
    args.add_all(libraries, format_each = "--library=%s", uniquify = True)
    args.add_all(c.flags, format_each = "--flag=%s")
    args.add_all([path for library in c.shared for path in _runpaths(ctx, out, library)], format_each = "--runpath=$ORIGIN/%s", uniquify = True)
    driver = usable_cc_driver(cc_driver, toolchain)
    command = driver and driver.shared_library
    if driver:
        args.add(command.path, format = "--driver=%s")
        args.add_all(command.before, format_each = "--driver-before=%s")
        args.add_all(command.after, format_each = "--driver-after=%s")
    static = [file for files in c.static.values() for file in files]
    inputs = zig_inputs(toolchain, [interface] + objects + static + libraries + c.extra, [interfaces, deps] + ([driver.files] if driver else []))

    # The flags of a C library or toolchain may spell the paths of its files.
    run_zig(ctx, toolchain, "dynamic", args, inputs = inputs, outputs = [out], doing = "Linking for Python", map_paths = not c.extra and not driver, cc_command = command)
    return struct(folder = out, shared = c.shared)
