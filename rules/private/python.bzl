"""Python in and out: PyInfo, the runfiles of generated modules, and the launcher of programs."""

load("@bazel_skylib//lib:shell.bzl", "shell")
load("@rules_python//python:py_info.bzl", "PyInfo")
load(":attrs.bzl", "PYTHON_TYPE")
load(":names.bzl", "logical_path", "python_stem", "runfiles_path", "runfiles_root")
load(":server_bridge.bzl", "server_bridge")

def _python_sources(unit):
    return [file for file in unit.foreign if file.extension == "py"]

def collect_py_info(ctx, unit, generated):
    """Merges a unit's Python with that of its dependencies.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.
      generated: from emit_python.

    Returns:
      A PyInfo, or None if neither has any Python.
    """
    deps = list(unit.deps.python)
    if "sv" in unit.source.codespaces:
        deps.append(ctx.attr._python_runtime[PyInfo])
    if not deps:
        return None
    modules = [file for file in generated.values() if file.extension == "py"] + _python_sources(unit)
    stubs = {}

    # Older versions of rules_python have no field for stubs.
    if hasattr(deps[-1], "transitive_pyi_files"):
        own = [file for file in generated.values() if file.extension == "pyi"]
        stubs["direct_pyi_files"] = depset(own)
        stubs["transitive_pyi_files"] = depset(own, transitive = [dep.transitive_pyi_files for dep in deps])
    return PyInfo(
        imports = depset([runfiles_root(ctx, ctx.label) + "/" + root for root in unit.source.roots], transitive = [dep.imports for dep in deps]),
        transitive_sources = depset(modules, order = "postorder", transitive = [dep.transitive_sources for dep in deps]),
        uses_shared_libraries = any([dep.uses_shared_libraries for dep in deps]),
        **stubs
    )

def python_runfiles(ctx, unit, generated):
    """Puts each generated module at its import path, beside its Jac source for tracebacks.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.
      generated: from emit_python.

    Returns:
      A runfiles object, with the Python runtime.
    """
    wanted = dict({logical_path(source): source for source in unit.source.srcs}, **generated)

    # An embedded library's runfiles already hold its modules, and tests do not change them.
    for info in unit.embedded:
        for stem in info.source.stems.values() if "sv" in info.source.codespaces else []:
            wanted.pop(python_stem(stem) + ".py", None)
            wanted.pop(python_stem(stem) + ".pyi", None)
    placed = {runfiles_root(ctx, ctx.label) + "/" + path: file for path, file in wanted.items()}
    moved = {path: file for path, file in placed.items() if path != runfiles_path(ctx, file.short_path)}
    files = [file for path, file in placed.items() if path not in moved] + _python_sources(unit)
    return ctx.runfiles(files, root_symlinks = moved).merge(ctx.attr._python_runtime[DefaultInfo].default_runfiles)

def _in_runfiles(path):
    return '"$runfiles"/' + shell.quote(path)

def _external_repository(file):
    return file.short_path.split("/")[1] if file.short_path.startswith("../") else None

def _external_root(file):
    repository = _external_repository(file)
    return ":" + _in_runfiles(repository) if repository else None

def import_path(ctx, program):
    """Returns the folders of the runfiles that python_launcher puts on a program's import path, in order."""
    repositories = {_external_repository(file): True for file in program.sources.to_list()}
    return program.imports.to_list() + [ctx.workspace_name] + [name for name in repositories if name]

def script_argument(ctx, stem):
    """Returns, as shell text for python_launcher, the path of one of this target's modules."""
    return _in_runfiles("{}/{}.py".format(runfiles_root(ctx, ctx.label), python_stem(stem)))

def file_argument(ctx, file):
    """Returns, as shell text for python_launcher, the path of a file in the runfiles."""
    return _in_runfiles(runfiles_path(ctx, file.short_path))

def python_program(ctx, target, libraries = []):
    """Gathers what a program needs on any Python, and links its native code.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      libraries: more Python targets, which come last on the import path.

    Returns:
      A struct of `runfiles`, and the depsets `imports` and `sources` as in a PyInfo.
    """
    bridge = server_bridge(ctx, target)
    return struct(
        imports = depset(bridge.imports, transitive = [target.py_info.imports] + [library[PyInfo].imports for library in libraries]),
        runfiles = target.runfiles.merge_all([bridge.runfiles] + [library[DefaultInfo].default_runfiles for library in libraries]),
        sources = target.py_info.transitive_sources,
    )

def python_launcher(ctx, program, arguments, files = [], launcher = None, toolchain = None):
    """Writes the shell script that starts Python, which costs far less than a launcher in Python would.

    Args:
      ctx: the rule's context, with the Python toolchain.
      program: from python_program.
      arguments: Python's arguments, as shell text.
      files: more runfiles.
      launcher: the File to write; by default one with the target's name.
      toolchain: the Python toolchain, for a rule that does not resolve one itself.

    Returns:
      The DefaultInfo of the program.
    """
    toolchain = ctx.toolchains[PYTHON_TYPE] if PYTHON_TYPE in ctx.toolchains else toolchain
    if not toolchain or not toolchain.py3_runtime:
        fail("server code needs a Python toolchain, 3.11 or later, for the target platform")
    python = toolchain.py3_runtime
    interpreter = file_argument(ctx, python.interpreter) if python.interpreter else shell.quote(python.interpreter_path)
    launcher = launcher or ctx.actions.declare_file(ctx.label.name)

    computed = ctx.actions.template_dict()
    computed.add_joined("@IMPORTS@", program.imports, join_with = ":", map_each = _in_runfiles)
    computed.add_joined("@REPOSITORIES@", program.sources, join_with = "", map_each = _external_root, uniquify = True)
    ctx.actions.expand_template(
        template = ctx.file._launcher,
        output = launcher,
        computed_substitutions = computed,
        is_executable = True,
        substitutions = {
            "@ARGUMENTS@": arguments,
            "@PYTHON@": interpreter,
            "@SELF@": shell.quote(runfiles_path(ctx, launcher.short_path)),
            "@WORKSPACE@": _in_runfiles(ctx.workspace_name),
        },
    )
    runfiles = ctx.runfiles([launcher] + files, transitive_files = python.files).merge(program.runfiles)
    return DefaultInfo(executable = launcher, runfiles = runfiles)
