"""What the native actions share."""

load("//toolchains:jacc.bzl", "action_args", "add_folder", "run_jacc")
load("//toolchains:types.bzl", "TARGET_TYPE", "WASM_TYPE", "ZIG_HOST_TYPE")

def resolved(ctx, toolchain_type):
    """Returns a toolchain of the rule, or None if it lacks that type or none was found."""
    return ctx.toolchains[toolchain_type] if toolchain_type in ctx.toolchains else None

def zig_toolchain(ctx, toolchain_type, carried = {}):
    """Returns Zig, a sysroot and a row of the table of triples.

    Bazel fetches every toolchain that a rule names, and a rule cannot name one for only some of its
    targets. So a server or a page without native sources names no Zig, and takes that of its native
    dependencies. It still resolves ZIG_HOST_TYPE, which puts its link on a platform that Zig runs on.

    Args:
      ctx: the rule's context.
      toolchain_type: TARGET_TYPE or WASM_TYPE.
      carried: the dependencies' toolchains of that type, from their JacNativeInfo.

    Returns:
      The ToolchainInfo of a target toolchain.
    """
    own, host = resolved(ctx, toolchain_type), resolved(ctx, ZIG_HOST_TYPE)
    if own:
        return own
    if resolved(ctx, TARGET_TYPE) or resolved(ctx, WASM_TYPE):
        fail("no toolchain of type {} fits an execution platform".format(toolchain_type))
    if not carried:
        fail("a native source is not named in srcs itself; add \"na\" to codespaces")
    if not host:
        return carried.values()[0]  # the user's own Zig, on a platform that ours does not run on
    if host.exec_platform not in carried:
        fail("this target links on {}, but its dependencies have Zig only for {}; add \"na\" to codespaces, so that it gets its own".format(
            host.exec_platform,
            ", ".join([str(platform) for platform in carried]),
        ))
    return carried[host.exec_platform]

def native_output(ctx, toolchain, kind):
    """Declares the executable or shared library of a target, named as its platform wants.

    Args:
      ctx: the rule's context.
      toolchain: from zig_toolchain.
      kind: `executable` or `shared_library`.

    Returns:
      A File.
    """
    pattern = getattr(toolchain.target, kind)
    if not pattern:
        fail("{} has no {}; use jac_wasm".format(toolchain.target.triple, kind.replace("_", " ")))
    folder, slash, name = ctx.label.name.rpartition("/")
    return ctx.actions.declare_file(folder + slash + pattern.format(name))

def add_target(ctx, args, toolchain):
    """Adds the triple and the compilation mode to `args`, and returns it."""
    return args.add(toolchain.target.triple, format = "--triple=%s").add(ctx.var["COMPILATION_MODE"], format = "--mode=%s")

def zig_args(ctx, toolchain):
    """Returns the arguments of an action that runs Zig against the sysroot."""
    args = add_target(ctx, action_args(ctx), toolchain).add(toolchain.zig, format = "--zig=%s")
    return add_folder(args, "--sysroot", toolchain.sysroot)

def zig_inputs(toolchain, files, transitive = []):
    """Returns the inputs of an action that takes zig_args."""
    return depset(files + [toolchain.zig, toolchain.sysroot], transitive = transitive)

def run_zig(ctx, toolchain, action, args, **kwargs):
    """Calls run_jacc for an action that takes zig_args, on the platform that this Zig was resolved for."""
    types = [type for type in [TARGET_TYPE, WASM_TYPE] if resolved(ctx, type) == toolchain] or [ZIG_HOST_TYPE]
    run_jacc(ctx, action, args, compiler = toolchain.compiler, toolchain_type = types[0], **kwargs)
