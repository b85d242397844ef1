"""The CcInfo through which C and C++ targets link a jac_native_library statically."""

load("@rules_cc//cc/common:cc_common.bzl", "cc_common")
load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")
load("//rules/private/actions:bindings.bzl", "emit_binding_files")
load("//rules/private/actions:link.bzl", "EXPORTS_ENDING", "add_program")
load("//toolchains:types.bzl", "TARGET_TYPE")
load(":c.bzl", "linking_context")
load(":names.bzl", "work_path")
load(":native.bzl", "run_zig", "zig_args", "zig_inputs")

STATIC_LIBRARY_ATTRS = {"_native_runtime": attr.label(default = "//rules/private:native_runtime", providers = [CcInfo])}

def _library(ctx, archive, alwayslink = False):
    return cc_common.create_library_to_link(actions = ctx.actions, alwayslink = alwayslink, pic_static_library = archive)

def _native_runtime_impl(ctx):
    toolchain = ctx.toolchains[TARGET_TYPE]
    archive = ctx.actions.declare_file("libjac.a")
    args = zig_args(ctx, toolchain).add(archive, format = "--out=%s")
    run_zig(ctx, toolchain, "runtime", args, inputs = [toolchain.sysroot], outputs = [archive], doing = "Copying")
    flags = ["-lm", "-ldl", "-pthread"] if "linux" in toolchain.target.triple else []
    return [CcInfo(linking_context = linking_context(ctx, libraries = depset([_library(ctx, archive)]), user_link_flags = flags))]

native_runtime = rule(
    doc = "The Jac runtime as a C library. Being one target, it is linked once, after all that needs it.",
    implementation = _native_runtime_impl,
    toolchains = [TARGET_TYPE],
)

def static_cc_info(ctx, target):
    """Declares the header and the archives of a library, which are built only for a C target that uses it.

    One archive has the library's own exports, and is always linked. The other has the code of the library
    and of its Jac dependencies, a member for each module, so a module that two libraries hold is linked once.
    The dependencies' :pub names stay out of C, so they need not be able to cross.

    Args:
      ctx: the context of a rule that has STATIC_LIBRARY_ATTRS.
      target: a CompiledInfo.

    Returns:
      A CcInfo.
    """
    info, name = target.info, ctx.label.name.rpartition("/")[2]

    # In a folder of its own, the header cannot clash with another target's output.
    include_path = "/".join([part for part in [ctx.label.package, ctx.label.name] if part]) + ".h"
    header = ctx.actions.declare_file(work_path(ctx, "include/" + include_path))
    emit_binding_files(ctx, target, [header], ["--name=" + name], kind = "static")

    code, exports = [ctx.actions.declare_file(work_path(ctx, "lib" + name + ending)) for ending in [".a", EXPORTS_ENDING]]
    args = add_program(zig_args(ctx, target.toolchain), target).add("--kind=static").add(name, format = "--name=%s")
    args.add_all(info.objects, format_each = "--input=%s")
    args.add(code, format = "--out=%s").add(exports, format = "--exports=%s")
    inputs = zig_inputs(target.toolchain, [], [info.interfaces, info.objects])
    run_zig(ctx, target.toolchain, "archive", args, inputs = inputs, outputs = [code, exports], doing = "Archiving")

    own = CcInfo(
        compilation_context = cc_common.create_compilation_context(
            headers = depset([header]),
            quote_includes = depset([header.path.removesuffix("/" + include_path), header.dirname]),
        ),
        linking_context = linking_context(ctx, libraries = depset([_library(ctx, exports, alwayslink = True), _library(ctx, code)])),
    )
    return cc_common.merge_cc_infos(direct_cc_infos = [own], cc_infos = [info.cc, ctx.attr._native_runtime[CcInfo]])
