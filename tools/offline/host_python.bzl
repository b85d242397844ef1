"""The Python toolchain of bazelw's offline set-up: JACC_PYTHON, or else python3 on PATH."""

_BUILD = """\
load("@rules_python//python:defs.bzl", "py_runtime", "py_runtime_pair")

py_runtime(name = "runtime", interpreter_path = {interpreter}, python_version = "PY3", stub_shebang = {shebang})

py_runtime_pair(name = "runtimes", py3_runtime = ":runtime")

toolchain(name = "toolchain", toolchain = ":runtimes", toolchain_type = "@bazel_tools//tools/python:toolchain_type")
"""

def _host_python_impl(repository_ctx):
    command = repository_ctx.os.environ.get("JACC_PYTHON") or "python3"

    # A version manager's shim costs more than Python's own start-up: find the real program.
    result = repository_ctx.execute([command, "-c", "import sys; print(sys.executable)"])
    if result.return_code:
        fail("cannot run {}; install Python 3.11 or later, or set JACC_PYTHON\n{}".format(command, result.stderr))
    interpreter = result.stdout.strip()
    repository_ctx.file("BUILD.bazel", _BUILD.format(interpreter = repr(interpreter), shebang = repr("#!" + interpreter)))

host_python = repository_rule(
    implementation = _host_python_impl,
    environ = ["JACC_PYTHON"],
    local = True,
)
