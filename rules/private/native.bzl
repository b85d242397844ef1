"""What the native actions share."""

load("//toolchains:jacc.bzl", "action_args", "add_folder")
load("//toolchains:types.bzl", "COMPILER_TYPE", "TARGET_TYPE")

def native_toolchain(ctx, unit):
    """Returns Zig, the sysroot and the row of the table of triples for this target.

    Args:
      ctx: the context of a rule that has the target toolchain, as a toolchain or as a dependency.
      unit: from new_unit.

    Returns:
      The ToolchainInfo of the target toolchain.
    """
    if not hasattr(ctx.attr, "_target_toolchain"):
        return ctx.toolchains[TARGET_TYPE]
    dep = ctx.attr._target_toolchain
    candidates = [info.unit.toolchain for info in unit.embedded if info.unit.toolchain]
    if dep:
        candidates = [(dep[0] if type(dep) == "list" else dep)[platform_common.ToolchainInfo]]
    if not candidates:
        fail("a native source is not named in srcs itself; add \"na\" to codespaces")
    toolchain = candidates[0]
    if toolchain.jacc != ctx.toolchains[COMPILER_TYPE].jacc:
        fail("native code outside a jac_native rule is built on the first execution platform; remove exec_compatible_with")
    return toolchain

def native_output(ctx, toolchain, kind):
    """Declares the executable or shared library of a target, named as its platform wants.

    Args:
      ctx: the rule's context.
      toolchain: from native_toolchain.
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
