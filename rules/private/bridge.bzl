"""The bridges through which server and client code call native code.

Only the program knows who calls a native library, so it declares the actions that its callers need.
"""

load("@bazel_skylib//lib:structs.bzl", "structs")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("//rules:providers.bzl", "JacInfo")
load("//rules/private/actions:codegen.bzl", "emit_codegen")
load("//rules/private/actions:javascript.bzl", "emit_javascript")
load("//rules/private/actions:link.bzl", "emit_link")
load("//rules/private/actions:llvm.bzl", "emit_llvm")
load("//rules/private/actions:python.bzl", "emit_python")
load(":names.bzl", "runfiles_path", "runfiles_root", "work_path")

def _with(value, **fields):
    return struct(**(structs.to_dict(value) | fields))

def _native_units(target):
    """Returns the units with native code in a program, each with a folder of its own for new outputs."""
    embedded = [info.unit.label for info in target.unit.embedded]
    units = [dep[JacInfo].unit for dep in target.info.unit.native_deps.to_list()]
    units = [unit for unit in units if unit.label not in embedded]
    if "na" in target.unit.codespaces and target.unit.sources:
        units.append(target.unit)
    return [_with(unit, folder = "bridge/{}/".format(index)) for index, unit in enumerate(units)]

def server_bridge(ctx, target):
    """Links a server program's native code into a Python extension module.

    Args:
      ctx: the rule's context.
      target: from compile_target.

    Returns:
      A struct of `runfiles` and `imports`, a list of folders for the import path.
    """
    units = _native_units(target)
    if not units:
        return struct(runfiles = ctx.runfiles(), imports = [])
    out = ctx.actions.declare_file(work_path(ctx, "bridge/_jac_native.abi3.so"))
    runfiles = emit_link(ctx, _with(target, toolchain = target.info.unit.toolchain), "bridge", out)

    # A module that has only native code still needs a Python module to be imported as.
    modules = {
        runfiles_root(ctx, unit.label) + "/" + path: file
        for unit in units
        if "sv" not in unit.codespaces
        for path, file in emit_python(ctx, unit, in_place = False).items()
    }
    return struct(
        imports = [runfiles_path(ctx, out.short_path).rpartition("/")[0]],
        runfiles = runfiles.merge(ctx.runfiles(root_symlinks = modules)),
    )

def client_bridge(ctx, target):
    """Builds a bundle's native code for wasm32. These actions write nothing unless the client crosses to it.

    Args:
      ctx: the rule's context.
      target: from compile_target.

    Returns:
      A struct of `wasm`, a list of at most one File, and `javascript`, more folders of ES modules.
    """
    units = _native_units(target)
    if not units:
        return struct(wasm = [], javascript = [])
    toolchain = target.info.unit.wasm_toolchain
    manifest = target.output_groups.interop.to_list()
    objects = [emit_codegen(ctx, emit_llvm(ctx, unit, toolchain, sealed = False, for_client = manifest), toolchain) for unit in units]
    out = ctx.actions.declare_file(work_path(ctx, "bridge/client.wasm"))
    info = struct(cc = CcInfo(), interface = target.info.interface, interfaces = target.info.interfaces, objects = depset(objects))
    emit_link(ctx, _with(target, info = info, toolchain = toolchain), "bridge", out, for_client = manifest)
    return struct(wasm = [out], javascript = [emit_javascript(ctx, unit) for unit in units if "cl" not in unit.codespaces])
