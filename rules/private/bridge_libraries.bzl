"""Native code for the programs that Jac does not link, such as a py_test: a shared library for each target."""

load("//rules/private/actions:codegen.bzl", "emit_codegen")
load("//rules/private/actions:dynamic.bzl", "LIBRARY_FOLDER", "emit_dynamic")
load("//rules/private/actions:llvm.bzl", "emit_llvm")
load(":cc_driver.bzl", "first_cc_driver")
load(":names.bzl", "runfiles_path")

BridgeLibrariesInfo = provider(
    doc = "The native code of a target and its dependencies as Python loads it, in `JacNativeInfo.bridge_libraries`.",
    fields = {
        "entry_modules": "runfiles: `JacNativeInfo.python`, at its paths.",
        "files": "depset of File: the folders, and the prebuilt shared libraries that they load.",
        "folders": "depset of File: a folder of shared libraries for each target, dependencies first.",
        "imports": "depset of string: the same folders, for the import path.",
    },
)

def _has_bridge(toolchain):
    return toolchain.target.shared_library and not toolchain.target.shared_library.endswith(".dll")

def _of_deps(unit):
    return [dep.native.bridge_libraries for dep in unit.deps.jac if dep.native.bridge_libraries]

def _adds_modules(unit):
    """Whether a unit has more than the tests of the libraries that it embeds, whose native code it can share."""
    embedded = {stem: True for info in unit.embedded for stem in info.source.stems.values()}
    return any([stem not in embedded for stem in unit.source.stems.values()])

def _has_hidden_native_code(unit):
    """Whether a program's Python dependencies bring native code that its own link cannot see."""
    imports = depset(transitive = [info.imports for info in unit.deps.python]).to_list()
    brought = [folder for folder in imports if folder.endswith("/" + LIBRARY_FOLDER)]
    if not brought:
        return False
    seen = depset(transitive = [libraries.imports for libraries in _of_deps(unit)]).to_list()
    return len(depset(seen + brought).to_list()) > len(seen)

def collect_bridge_libraries(ctx, unit, toolchain, *, library, interface, cc_info, c_objects, entry_modules):
    """Declares a target's bridge library, which is built only if a program asks for it.

    Its Jac code is compiled again, since code for a static link reaches other modules' variables directly.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.
      toolchain: from zig_toolchain, or None if the target has no native code of its own.
      library: whether other targets can depend on this one. A program has no use for bridge libraries,
        unless a Python dependency brings some: beside them, a static link would be a second copy of the runtime.
      interface: the target's interface.
      cc_info: from collect_cc_info.
      c_objects: the objects of its `.c` sources.
      entry_modules: its own part of `JacNativeInfo.python`.

    Returns:
      A BridgeLibrariesInfo, or None if there is no such code or no use for it.
    """
    deps = _of_deps(unit)
    if not toolchain and not deps:
        return None
    if not library and not ("sv" in unit.source.codespaces and _has_hidden_native_code(unit)):
        return None
    folders, shared = [], []
    has_jac = _adds_modules(unit)
    if toolchain and _has_bridge(toolchain) and (has_jac or c_objects):
        linked = emit_dynamic(
            ctx,
            toolchain,
            cc_driver = first_cc_driver(unit.deps),
            cc_info = cc_info,
            deps = depset(order = "postorder", transitive = [dep.folders for dep in deps]),
            interface = interface,
            interfaces = unit.interfaces,
            objects = ([emit_codegen(ctx, emit_llvm(ctx, unit, toolchain, dynamic = True), toolchain)] if has_jac else []) + c_objects,
        )
        folders, shared = [linked.folder], linked.shared
    if not folders and not deps:
        return None
    return BridgeLibrariesInfo(
        entry_modules = ctx.runfiles(root_symlinks = dict(entry_modules)).merge_all([dep.entry_modules for dep in deps]),
        files = depset(folders + shared, transitive = [dep.files for dep in deps]),
        folders = depset(folders, order = "postorder", transitive = [dep.folders for dep in deps]),
        imports = depset([runfiles_path(ctx, folder.short_path) for folder in folders], transitive = [dep.imports for dep in deps]),
    )
