"""The Python toolchain of bazelw's offline set-up: JACC_PYTHON, or else python3 on PATH."""

_BUILD = """\
load("@rules_python//python:defs.bzl", "py_runtime", "py_runtime_pair")

py_runtime(
    name = "runtime",
    interpreter_path = {interpreter},
    interpreter_version_info = {version},
    stub_shebang = {shebang},
)

py_runtime_pair(name = "runtimes", py3_runtime = ":runtime")

# The real module has a Python for each of these systems, and none for WebAssembly.
[
    toolchain(
        name = os,
        target_compatible_with = ["@platforms//os:" + os],
        toolchain = ":runtimes",
        toolchain_type = "@bazel_tools//tools/python:toolchain_type",
    )
    for os in ["linux", "macos", "windows"]
]
"""

def _host_python_impl(repository_ctx):
    command = repository_ctx.os.environ.get("JACC_PYTHON") or "python3"

    # A version manager's shim costs more than Python's own start-up: find the real program.
    result = repository_ctx.execute([command, "-c", "import sys; print(sys.executable, *sys.version_info, sep=chr(10))"])
    if result.return_code:
        fail("cannot run {}; install Python 3.11 or later, or set JACC_PYTHON\n{}".format(command, result.stderr))
    lines = result.stdout.splitlines()
    repository_ctx.file("BUILD.bazel", _BUILD.format(
        interpreter = repr(lines[0]),
        shebang = repr("#!" + lines[0]),
        version = dict(zip(["major", "minor", "micro", "releaselevel", "serial"], lines[1:])),
    ))

host_python = repository_rule(
    implementation = _host_python_impl,
    environ = ["JACC_PYTHON"],
    local = True,
)
