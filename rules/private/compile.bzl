"""What every rule does first: compile each of its codespaces and gather its dependencies' outputs."""

load("//rules:providers.bzl", "JacInfo")
load("//rules/private/actions:interface.bzl", "emit_interface")
load("//rules/private/actions:javascript.bzl", "emit_javascript")
load("//rules/private/actions:manifest.bzl", "emit_manifest")
load("//rules/private/actions:python.bzl", "emit_python")
load("//rules/private/actions:validate.bzl", "emit_validation")
load(":c.bzl", "collect_cc_info")
load(":compile_native.bzl", "compile_native")
load(":js.bzl", "gather_npm_deps")
load(":python.bzl", "collect_py_info", "python_exports", "python_runfiles")
load(":unit.bzl", "without")

CompiledInfo = provider(
    doc = "The outcome of compile_target. A shared library or wasm module gives it to the rules that link it again.",
    fields = {
        "files": "list of File: the target's own compiled code.",
        "info": "JacInfo.",
        "output_groups": "OutputGroupInfo.",
        "py_info": "PyInfo, or None if neither it nor a dependency has Python.",
        "runfiles": "runfiles.",
        "toolchain": "from zig_toolchain, or None if the target has no native code of its own.",
        "unit": "UnitInfo.",
    },
)

_LANGUAGES = {"c": "na", "h": "na", "py": "sv"}

def _assets(unit):
    """Returns the sources that only client code can use, and refuses a source that no codespace takes."""
    for file in unit.foreign:
        codespace = _LANGUAGES.get(file.extension, "cl")
        if codespace not in unit.source.codespaces:
            fail("srcs holds {}, which only \"{}\" code can use; move it to data, or to another target".format(file.short_path, codespace))
    return [file for file in unit.foreign if file.extension not in _LANGUAGES]

def _gather(own, unit, field):
    return depset(own, order = "postorder", transitive = [getattr(dep, field) for dep in unit.deps.jac])

def compile_target(ctx, unit, *, library = False, sealed = False, toolchain = None):
    """Declares the interface, manifest and compile actions of a target.

    Args:
      ctx: the context of a jac_rule.
      unit: a UnitInfo.
      library: whether other targets can depend on this one.
      sealed: whether nothing else links against its native code.
      toolchain: from zig_toolchain, if its native code is not for the target platform.

    Returns:
      A CompiledInfo.
    """
    codespaces = unit.source.codespaces
    assets = _assets(unit)
    interface = emit_interface(ctx, unit)
    cc_info = collect_cc_info(ctx, unit)
    python = emit_python(ctx, unit, in_place = library) if "sv" in codespaces else {}
    javascript = [emit_javascript(ctx, unit, ctx.label.name + ".esm")] if "cl" in codespaces else []
    native_code = compile_native(ctx, unit, cc_info, interface = interface, library = library, sealed = sealed, toolchain = toolchain)
    info = JacInfo(
        assets = depset(order = "postorder", transitive = [dep.sources for dep in unit.deps.js] + [_gather(assets, unit, "assets")]),
        cc = cc_info,
        deps = unit.deps,
        foreign = unit.foreign,
        interface = interface,
        interfaces = depset([interface], order = "postorder", transitive = [unit.interfaces]),
        javascript = _gather(javascript, unit, "javascript"),
        mods = unit.mods,
        native = native_code.info,
        npm = depset(transitive = [dep.files for dep in unit.deps.npm] + [dep.npm for dep in unit.deps.jac]),
        npm_deps = gather_npm_deps(javascript + assets, unit.deps.npm, [dep.npm_deps for dep in unit.deps.jac + unit.deps.js]),
        objects = without(_gather(native_code.objects, unit, "objects"), [folder for dep in unit.embedded for folder in dep.native.own_objects]),
        roots = unit.roots,
        source = unit.source,
    )
    py_info = collect_py_info(ctx, unit, python)
    runfiles = unit.runfiles.merge(python_runfiles(ctx, unit, python)) if "sv" in codespaces else unit.runfiles
    return CompiledInfo(
        files = python.values() + javascript + native_code.objects,
        info = info,
        output_groups = OutputGroupInfo(
            interface = [interface],
            interop = [emit_manifest(ctx, info.interfaces)],
            llvm_ir = native_code.ir,
            _validation = emit_validation(ctx, unit, py_info, runfiles, interface, python.values() + javascript + native_code.ir),
        ),
        py_info = py_info,
        runfiles = runfiles,
        toolchain = native_code.toolchain,
        unit = unit,
    )

def instrumented_files(ctx):
    """Returns the provider that tells `bazel coverage` which sources to measure."""
    return coverage_common.instrumented_files_info(
        ctx,
        dependency_attributes = ["data", "deps"],
        extensions = ["jac"],
        source_attributes = ["main", "srcs"],
    )

def library_providers(ctx, unit, more = lambda target: []):
    """Returns the providers of a library of any kind, and those that `more` makes of its CompiledInfo.

    Args:
      ctx: the context of a jac_rule.
      unit: a UnitInfo.
      more: a function that returns a list of providers.

    Returns:
      A list of providers.
    """
    target = compile_target(ctx, unit, library = True)
    python = python_exports(ctx, target)
    default = DefaultInfo(files = depset(target.files), runfiles = python.runfiles)
    return [default, target.info, target.output_groups, instrumented_files(ctx)] + python.providers + more(target)
