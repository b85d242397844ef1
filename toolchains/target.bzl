"""The target toolchain and its sysroot."""

load(":jacc.bzl", "add_folder")
load(":triples.bzl", "TARGETS")
load(":types.bzl", "COMPILER_TYPE")

visibility("//...")

_HEADER_FOLDERS = ("include/", "libc/include/")

def _build_part(ctx, tool, zig_lib, out, *, mnemonic, doing, libc = None):
    """Runs one of the compiler toolchain's small programs, which stay the same when jacc is edited."""
    args = ctx.actions.args().add_all(tool.arguments)
    args.add(TARGETS[ctx.attr.target].triple, format = "--triple=%s")
    args.add(ctx.file.zig, format = "--zig=%s")
    args.add(zig_lib, format = "--zig-header=%s")
    if libc:
        add_folder(args, "--libc", libc)
    ctx.actions.run(
        executable = tool.executable,
        arguments = [add_folder(args, "--out", out)],
        inputs = ctx.files.lib + [ctx.file.zig] + ([libc] if libc else []),
        outputs = [out],
        mnemonic = mnemonic,
        progress_message = doing + " %{label}",
        execution_requirements = {"block-network": "1", "supports-path-mapping": "1"},
        toolchain = COMPILER_TYPE,
    )

def _jac_sysroot_impl(ctx):
    zig, lib = ctx.file.zig, ctx.files.lib
    anchors = [file for file in lib if file.basename == "zig.h"]
    if not anchors:
        fail("lib must hold the files of Zig's lib folder, zig.h among them")
    zig_lib = anchors[0]
    header_folders = tuple([zig_lib.dirname + "/" + folder for folder in _HEADER_FOLDERS])
    target = TARGETS[ctx.attr.target]
    compiler = ctx.toolchains[COMPILER_TYPE]
    libc = ctx.actions.declare_directory(ctx.label.name + ".libc")
    sysroot = ctx.actions.declare_directory(ctx.label.name)
    _build_part(ctx, compiler.libc_builder, zig_lib, libc, mnemonic = "JacLibc", doing = "Building libc")
    _build_part(ctx, compiler.sysroot_builder, zig_lib, sysroot, libc = libc, mnemonic = "JacSysroot", doing = "Building the Jac runtime")
    return [
        DefaultInfo(files = depset([sysroot])),
        platform_common.ToolchainInfo(
            compiler = ctx.toolchains[COMPILER_TYPE],
            exec_platform = ctx.fragments.platform.platform,  # a sysroot is configured as a tool
            headers = depset([file for file in lib if file.path.startswith(header_folders)]),
            sysroot = sysroot,
            target = target,
            zig = zig,
            zig_lib = zig_lib,
        ),
    ]

jac_sysroot = rule(
    doc = """Builds the start files, libc stubs, compiler-rt and Jac runtime of one target.

Set `exec_compatible_with` to the platform that `zig` runs on.""",
    implementation = _jac_sysroot_impl,
    attrs = {
        "lib": attr.label_list(doc = "The files of Zig's `lib` folder.", allow_files = True, mandatory = True),
        "target": attr.string(doc = "A name in `@rules_jac//platforms`.", mandatory = True, values = TARGETS.keys()),
        "zig": attr.label(doc = "The `zig` program.", allow_single_file = True, mandatory = True),
    },
    fragments = ["platform"],
    toolchains = [COMPILER_TYPE],
)

def _jac_target_toolchain_impl(ctx):
    return [ctx.attr.sysroot[platform_common.ToolchainInfo]]

jac_target_toolchain = rule(
    doc = "Names the sysroot of a `toolchain` of type `@rules_jac//toolchains:target_type`.",
    implementation = _jac_target_toolchain_impl,
    attrs = {
        # As a tool it has one configuration, so it is built once whatever the compilation mode.
        "sysroot": attr.label(doc = "A `jac_sysroot`.", cfg = "exec", mandatory = True, providers = [platform_common.ToolchainInfo]),
    },
)
