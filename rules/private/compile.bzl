"""What every rule does first: compile each of its codespaces and gather its dependencies' outputs."""

load("@bazel_skylib//lib:structs.bzl", "structs")
load("//rules:providers.bzl", "JacInfo", "JacNpmInfo")
load("//rules/private/actions:cc.bzl", "emit_cc")
load("//rules/private/actions:codegen.bzl", "emit_codegen")
load("//rules/private/actions:interface.bzl", "emit_interface")
load("//rules/private/actions:javascript.bzl", "emit_javascript")
load("//rules/private/actions:llvm.bzl", "emit_llvm")
load("//rules/private/actions:manifest.bzl", "emit_manifest")
load("//rules/private/actions:python.bzl", "emit_python")
load(":c.bzl", "collect_cc_info")
load(":native.bzl", "native_toolchain")
load(":python.bzl", "collect_py_info", "python_runfiles")
load(":unit.bzl", "providers_of")

LinkedInfo = provider(
    doc = "What a shared library or wasm module was linked from, for rules that link it again.",
    fields = {"target": "from compile_target"},
)

_LANGUAGES = {"c": "na", "h": "na", "py": "sv"}

def _assets(unit):
    """Returns the sources that only client code can use, and refuses a source that no codespace takes."""
    for file in unit.foreign:
        codespace = _LANGUAGES.get(file.extension, "cl")
        if codespace not in unit.codespaces:
            fail("srcs holds {}, which only \"{}\" code can use; move it to data, or to another target".format(file.short_path, codespace))
    return [file for file in unit.foreign if file.extension not in _LANGUAGES]

def _compile_native(ctx, unit, cc_info, sealed):
    if "na" not in unit.codespaces:
        return struct(toolchain = None, ir = [], jac_objects = [], objects = [])
    toolchain = native_toolchain(ctx, unit)
    ir = [emit_llvm(ctx, unit, toolchain, sealed)] if unit.sources else []
    jac_objects = [emit_codegen(ctx, folder, toolchain) for folder in ir]
    c_objects = [emit_cc(ctx, file, cc_info.compilation_context, toolchain) for file in unit.foreign if file.extension == "c"]
    return struct(toolchain = toolchain, ir = ir, jac_objects = jac_objects, objects = jac_objects + c_objects)

def _gather(own, unit, field):
    return depset(own, order = "postorder", transitive = [getattr(dep, field) for dep in unit.jac_deps])

def _objects(unit, own):
    objects = _gather(own, unit, "objects")
    replaced = [folder for info in unit.embedded for folder in info.unit.jac_objects]
    return depset([file for file in objects.to_list() if file not in replaced]) if replaced else objects

def _runfiles(ctx, unit, python):
    runfiles = [target[DefaultInfo].default_runfiles for target in ctx.attr.data + ctx.attr.deps]
    if "sv" in unit.codespaces:
        runfiles.append(python_runfiles(ctx, unit, python))
    return ctx.runfiles(ctx.files.data).merge_all(runfiles)

def _first(values):
    return ([value for value in values if value] + [None])[0]

def _remembered(ctx, unit, native_code):
    """Returns a unit with what a test or a bridge needs to compile it again."""
    deps = [dep.unit for dep in unit.jac_deps]
    native_deps = [dep for dep in unit.deps if JacInfo in dep and dep[JacInfo].unit.jac_objects]
    wasm = [dep[platform_common.ToolchainInfo] for dep in getattr(ctx.attr, "_wasm_toolchain", None) or []]
    return struct(
        jac_objects = native_code.jac_objects,
        native_deps = depset(native_deps, order = "postorder", transitive = [dep.native_deps for dep in deps]),
        toolchain = _first([native_code.toolchain] + [dep.toolchain for dep in deps]),
        wasm_toolchain = _first(wasm + [dep.wasm_toolchain for dep in deps]),
        **structs.to_dict(unit)
    )

def compile_target(ctx, unit, library = False, sealed = False):
    """Declares the interface, manifest and compile actions of a target.

    Args:
      ctx: the rule's context.
      unit: from new_unit.
      library: whether other targets can depend on this one.
      sealed: whether nothing else links against its native code.

    Returns:
      A struct: `unit`; `info`, a JacInfo; `py_info`, a PyInfo or None; `toolchain`, from native_toolchain
      or None; `files`, the compiled code; `runfiles`; and `output_groups`, an OutputGroupInfo.
    """
    assets = _assets(unit)
    interface = emit_interface(ctx, unit)
    cc_info = collect_cc_info(ctx, unit)
    python = emit_python(ctx, unit, in_place = library) if "sv" in unit.codespaces else {}
    javascript = [emit_javascript(ctx, unit)] if "cl" in unit.codespaces else []
    native_code = _compile_native(ctx, unit, cc_info, sealed)
    info = JacInfo(
        assets = _gather(assets, unit, "assets"),
        cc = cc_info,
        foreign = unit.foreign,
        interface = interface,
        interfaces = depset([interface], order = "postorder", transitive = [unit.interfaces]),
        javascript = _gather(javascript, unit, "javascript"),
        mods = unit.mods,
        npm = depset(transitive = [dep.files for dep in providers_of(unit.deps, JacNpmInfo)] + [dep.npm for dep in unit.jac_deps]),
        objects = _objects(unit, native_code.objects),
        roots = unit.roots,
        unit = _remembered(ctx, unit, native_code),
    )
    return struct(
        files = python.values() + javascript + native_code.objects,
        info = info,
        output_groups = OutputGroupInfo(
            interface = [interface],
            interop = [emit_manifest(ctx, info.interfaces)],
            llvm_ir = native_code.ir,
        ),
        py_info = collect_py_info(ctx, unit, python),
        runfiles = _runfiles(ctx, unit, python),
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

def library_providers(ctx, unit):
    """Returns the providers of a library of any kind."""
    target = compile_target(ctx, unit, library = True)
    default = DefaultInfo(files = depset(target.files), runfiles = target.runfiles)
    return [default, target.info, target.output_groups, instrumented_files(ctx)] + ([target.py_info] if target.py_info else [])
