"""Compiling a target's native code: for its platform, and in the forms that a server or a page calls."""

load("//rules:providers.bzl", "JacNativeInfo")
load("//rules/private/actions:cc.bzl", "emit_cc")
load("//rules/private/actions:codegen.bzl", "emit_codegen")
load("//rules/private/actions:javascript.bzl", "emit_javascript")
load("//rules/private/actions:llvm.bzl", "emit_llvm")
load("//rules/private/actions:python.bzl", "emit_python")
load("//toolchains:types.bzl", "TARGET_TYPE", "WASM_TYPE", "ZIG_HOST_TYPE")
load(":bridge_libraries.bzl", "collect_bridge_libraries")
load(":cc_driver.bzl", "first_cc_driver")
load(":names.bzl", "runfiles_root", "work_path")
load(":native.bzl", "resolved", "zig_toolchain")

_NO_ENTRIES = struct(javascript = [], python = [], python_roots = [])

def _carried(unit, field):
    return {platform: toolchain for dep in unit.deps.jac for platform, toolchain in getattr(dep.native, field).items()}

def _by_platform(toolchain):
    return {toolchain.exec_platform: toolchain} if toolchain else {}

def _entry_modules(ctx, unit):
    """A module without server or client code still needs a Python or an ES module to be imported as."""
    codespaces, root = unit.source.codespaces, runfiles_root(ctx, ctx.label)
    python = {} if "sv" in codespaces else emit_python(ctx, unit, in_place = False)
    return struct(
        javascript = [] if "cl" in codespaces else [emit_javascript(ctx, unit, work_path(ctx, "esm"))],
        python = [(root + "/" + path, file) for path, file in python.items()],

        # A program adds the top of another repository only for the Python sources that it sees there.
        python_roots = [root + "/" + own for own in unit.source.roots] + ([root] if ctx.label.repo_name else []) if python else [],
    )

def _gather(own, unit, field, owner = lambda file: file.owner):
    """Merges one field of JacNativeInfo, without the outputs of the targets that the unit compiles again."""
    merged = depset(own, order = "postorder", transitive = [getattr(dep.native, field) for dep in unit.deps.jac])
    embedded = [info.source.label for info in unit.embedded]
    return depset([item for item in merged.to_list() if owner(item) not in embedded], order = "postorder") if embedded else merged

def compile_native(ctx, unit, cc_info, *, interface, library, sealed, toolchain = None):
    """Declares the native compile actions of a target.

    A library also declares those that only a page or a server needs, so they run once however many
    programs use it, and not at all without one. A transition to wasm32 would reach the Python
    dependencies below a bundle too, and an aspect that resolves Zig would fetch it for every bundle.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.
      cc_info: from collect_cc_info.
      interface: the target's interface.
      library: whether other targets can depend on this one.
      sealed: whether nothing else links against its native code.
      toolchain: from zig_toolchain, if it is not for the target platform.

    Returns:
      A struct of `toolchain` (None without native code), `info` (a JacNativeInfo), and the lists `ir` and `objects`.
    """
    toolchains, wasm_toolchains = _carried(unit, "toolchains"), _carried(unit, "wasm_toolchains")
    ir, jac_objects, c_objects, wasm_objects, entries = [], [], [], [], _NO_ENTRIES
    if "na" in unit.source.codespaces:
        toolchain = toolchain or zig_toolchain(ctx, TARGET_TYPE, toolchains)
        c_objects = [emit_cc(ctx, file, unit.copts, cc_info.compilation_context, toolchain) for file in unit.foreign if file.extension == "c"]
    if toolchain and unit.source.srcs:
        ir = [emit_llvm(ctx, unit, toolchain, sealed = sealed)]
        jac_objects = [emit_codegen(ctx, ir[0], toolchain)]
        toolchains |= _by_platform(toolchain)
        wasm_toolchains |= _by_platform(resolved(ctx, WASM_TYPE))
        has_wasm = resolved(ctx, WASM_TYPE) or (resolved(ctx, ZIG_HOST_TYPE) and wasm_toolchains)
        if has_wasm and (library or "cl" in unit.source.codespaces):
            wasm = zig_toolchain(ctx, WASM_TYPE, wasm_toolchains)
            wasm_objects = [emit_codegen(ctx, emit_llvm(ctx, unit, wasm, for_client = True), wasm)]
        if library:
            entries = _entry_modules(ctx, unit)
    return struct(
        info = JacNativeInfo(
            bridge_libraries = collect_bridge_libraries(ctx, unit, toolchain, c_objects = c_objects, cc_info = cc_info, entry_modules = entries.python, interface = interface, library = library),
            cc_driver = first_cc_driver(unit.deps),
            javascript = _gather(entries.javascript, unit, "javascript"),
            own_objects = jac_objects,
            python = _gather(entries.python, unit, "python", owner = lambda entry: entry[1].owner),
            python_roots = depset(entries.python_roots, transitive = [dep.native.python_roots for dep in unit.deps.jac]),
            toolchains = toolchains,
            wasm_objects = _gather(wasm_objects, unit, "wasm_objects"),
            wasm_toolchains = wasm_toolchains,
        ),
        ir = ir,
        objects = jac_objects + c_objects,
        toolchain = toolchain,
    )
