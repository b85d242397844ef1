"""Running `jacc action`, which is what every action of these rules does."""

load(":types.bzl", "COMPILER_TYPE")

visibility("//...")

def action_args(ctx):
    """Returns the `Args` for run_jacc. Add files as `File`s, never as strings, so that paths can be mapped."""
    return ctx.actions.args().use_param_file("@%s", use_always = True).set_param_file_format("multiline")

def add_folder(args, flag, folder):
    """Adds `FLAG=FOLDER` to `args`, and returns it."""
    return args.add_all([folder], format_each = flag + "=%s", expand_directories = False)

def run_jacc(ctx, action, args, *, inputs, outputs, doing, map_paths = True, compiler = None, toolchain_type = COMPILER_TYPE, cc_command = None):
    """Declares one action, with an empty environment and no network.

    Args:
      ctx: the rule's context.
      action: the name that `jacc action` takes; `link` has the mnemonic `JacLink`.
      args: from action_args.
      inputs: every file that the action reads, besides jacc.
      outputs: what it writes.
      doing: starts the progress message.
      map_paths: whether `args` names every file as a `File`.
      compiler: a compiler toolchain for the platform of `toolchain_type`; by default the rule's own.
      toolchain_type: chooses the execution group, and so the platform that the action runs on.
      cc_command: a command of the C++ toolchain that it may run, which brings the environment of C++ actions.
    """
    ctx.actions.run(
        executable = (compiler or ctx.toolchains[COMPILER_TYPE]).tool,
        arguments = [ctx.actions.args().add("action", action), args],
        inputs = inputs,
        outputs = outputs,
        mnemonic = "Jac" + action.capitalize(),
        progress_message = doing + " %{label}",
        execution_requirements = {"block-network": "1"} | ({"supports-path-mapping": "1"} if map_paths else {}) | getattr(cc_command, "requirements", {}),
        env = getattr(cc_command, "env", {}),
        use_default_shell_env = bool(cc_command),
        toolchain = toolchain_type,
    )
