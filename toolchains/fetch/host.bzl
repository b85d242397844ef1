"""The user's settings and programs.

They say only where files come from; hashes say what the files are. So none of them is watched, and a new
mirror or token neither fetches anything again nor makes a vendor folder stale.
"""

visibility("//...")

def read_settings(repository_ctx, path):
    """Returns the text of a file, or "" if there is none."""
    file = repository_ctx.path(path)
    return repository_ctx.read(file, watch = "no") if file.exists and not file.is_dir else ""

def in_home(repository_ctx, path):
    """Expands a leading `~/`."""
    return repository_ctx.os.environ.get("HOME", "") + path[1:] if path.startswith("~/") else path

def output_of(repository_ctx, command, **options):
    """Returns what a program from PATH prints, or "" if it is missing or fails."""
    result = repository_ctx.execute(command, **options) if repository_ctx.which(command[0]) else None
    return result.stdout if result and result.return_code == 0 else ""

def execute(repository_ctx, command, purpose, **options):
    """Runs a program from PATH, and fails with its output if it does.

    Args:
      repository_ctx: the repository rule's context.
      command: the program and its arguments.
      purpose: completes the sentence "... is needed to".
      **options: for `repository_ctx.execute`.

    Returns:
      What it printed.
    """
    if not repository_ctx.which(command[0]):
        fail("{} is needed to {}, and is not on PATH".format(command[0], purpose))
    repository_ctx.report_progress("Running {} to {}".format(command[0], purpose))
    result = repository_ctx.execute(command, timeout = 3600, **options)
    if result.return_code:
        # The arguments may hold a token.
        fail("could not {}: {} failed\n{}{}".format(purpose, command[0], result.stdout, result.stderr))
    return result.stdout

def warn(message):
    """Tells the user of something that does not stop the fetch."""
    print(message)  # buildifier: disable=print
