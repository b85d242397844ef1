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

def unpack_wheels(repository_ctx, platform, purpose, **extraction):
    """Downloads the wheels that the rule's `_requirements` pins by hash, and unpacks them.

    Args:
      repository_ctx: the repository rule's context.
      platform: the wheels' platform tag.
      purpose: as for execute.
      **extraction: for `repository_ctx.extract`.
    """
    requirements = repository_ctx.path(repository_ctx.attr._requirements)
    repository_ctx.watch(requirements)
    pip = ["python3", "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary=:all:", "--require-hashes"]
    options = ["--platform", platform, "--python-version", "3.11", "--dest", "wheels", "-r", str(requirements)]
    execute(repository_ctx, pip + options, purpose)
    for wheel in repository_ctx.path("wheels").readdir():
        # Bazel 7 tells an archive's format by its name.
        archive = "wheels/{}.zip".format(wheel.basename)
        repository_ctx.symlink(wheel, archive)
        repository_ctx.extract(archive, **extraction)
    repository_ctx.delete("wheels")
