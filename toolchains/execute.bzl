"""Running a package manager from a repository rule."""

visibility("//...")

def execute(repository_ctx, command, purpose):
    """Runs a program from PATH in the repository, and fails with its output if it does.

    Args:
      repository_ctx: the repository rule's context.
      command: the program and its arguments.
      purpose: completes the sentence "... is needed to".
    """
    if not repository_ctx.which(command[0]):
        fail("{} is needed to {}, and is not on PATH".format(command[0], purpose))
    repository_ctx.report_progress("Running {} to {}".format(command[0], purpose))
    result = repository_ctx.execute(command, timeout = 3600)
    if result.return_code:
        fail("could not {}: `{}` failed\n{}{}".format(purpose, " ".join(command), result.stdout, result.stderr))
