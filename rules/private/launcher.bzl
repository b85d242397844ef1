"""Server programs: what they need in their runfiles, and the script that starts Python."""

load("@bazel_skylib//lib:shell.bzl", "shell")
load("@rules_python//python:py_info.bzl", "PyInfo")
load(":attrs.bzl", "PYTHON_TYPE")
load(":names.bzl", "python_stem", "runfiles_path", "runfiles_root", "work_path")
load(":python.bzl", "gather_py_field", "python_code", "site_packages")
load(":server_bridge.bzl", "server_bridge")

def _repository(file):
    return file.short_path.split("/")[1] if file.short_path.startswith("../") else None

def python_program(ctx, target, libraries = []):
    """Gathers what a program needs on any Python, and links its native code.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.
      libraries: more Python targets, which come last on the import path.

    Returns:
      A struct of `runfiles`, `imports` (a depset of folders), and the depsets `sources` and `venv_symlinks`,
      which imply more folders.
    """
    bridge = server_bridge(ctx, target)
    extra = [library[PyInfo] for library in libraries]
    code = python_code(target.unit.deps.python + extra)
    return struct(
        # The bridge comes first, since a Python dependency may bring bridge libraries of the same code.
        imports = depset(transitive = [depset(bridge.imports)] + [info.imports for info in [target.py_info] + extra]),
        runfiles = ctx.runfiles(transitive_files = code).merge_all([target.runfiles, bridge.runfiles] + [library[DefaultInfo].default_runfiles for library in libraries]),
        sources = depset(transitive = [target.py_info.transitive_sources, code]),
        venv_symlinks = gather_py_field([target.py_info] + extra, "venv_symlinks"),
    )

def import_path(ctx, program):
    """Returns the folders of the runfiles that python_launcher puts on a program's import path, in order."""
    folders = program.imports.to_list() + [site_packages(entry) for entry in program.venv_symlinks.to_list()]
    folders += [ctx.workspace_name] + [_repository(file) for file in program.sources.to_list()]
    return [folder for folder in {folder: True for folder in folders} if folder]

def _in_runfiles(path):
    return '"$runfiles"/' + shell.quote(path)

def _after_colon(path):
    return ":" + _in_runfiles(path) if path else None

def _site_packages_after_colon(entry):
    return _after_colon(site_packages(entry))

def _repository_after_colon(file):
    return _after_colon(_repository(file))

def script_argument(ctx, stem):
    """Returns, as shell text for python_launcher, the path of one of this target's modules."""
    return _in_runfiles("{}/{}.py".format(runfiles_root(ctx, ctx.label), python_stem(stem)))

def file_argument(ctx, file):
    """Returns, as shell text for python_launcher, the path of a file in the runfiles."""
    return _in_runfiles(runfiles_path(ctx, file.short_path))

def _in_manifest(ctx, file):
    """Returns, as shell text, a file's path as a runfiles manifest escapes it."""
    return shell.quote(runfiles_path(ctx, file.short_path).replace("\\", "\\b").replace(" ", "\\s").replace("\n", "\\n"))

def _python_runtime(toolchain):
    if not toolchain or not toolchain.py3_runtime:
        fail("server code needs a Python toolchain, 3.11 or later, for the target platform")

    # If the toolchain states no version, the program checks it as it starts.
    version = getattr(toolchain.py3_runtime, "interpreter_version_info", None)
    if version and version.major and (version.major, version.minor) < (3, 11):
        fail(("server code needs Python 3.11 or later, but the Python toolchain is {}.{}; register a newer one, " +
              "and choose it with --@rules_python//python/config_settings:python_version").format(version.major, version.minor))
    return toolchain.py3_runtime

def _write_import_path(ctx, program):
    """Writes the import path for sitecustomize, after the file's own path."""
    out = ctx.actions.declare_file(work_path(ctx, "folders.jac-import-path"))
    lines = ctx.actions.args().set_param_file_format("multiline")
    lines.add(runfiles_path(ctx, out.short_path))
    lines.add_all(program.imports)
    lines.add_all(program.venv_symlinks, map_each = site_packages, uniquify = True)
    lines.add(ctx.workspace_name)
    lines.add_all(program.sources, map_each = _repository, uniquify = True, expand_directories = False)
    ctx.actions.write(out, lines)
    return out

def python_launcher(ctx, program, arguments, files = [], launcher = None, toolchain = None):
    """Writes the shell script that starts Python, which costs far less than a launcher in Python would.

    Args:
      ctx: the context of a rule with LAUNCHER_ATTRS.
      program: from python_program.
      arguments: Python's arguments, as shell text.
      files: more runfiles.
      launcher: the File to write; by default one with the target's name.
      toolchain: the Python toolchain, for a rule that does not resolve one itself.

    Returns:
      The DefaultInfo of the program.
    """
    python = _python_runtime(ctx.toolchains[PYTHON_TYPE] if PYTHON_TYPE in ctx.toolchains else toolchain)
    launcher = launcher or ctx.actions.declare_file(ctx.label.name)
    import_path_file = _write_import_path(ctx, program)
    helpers = {file.basename: file for file in ctx.files._launcher_helpers}

    # The depsets are flattened when the script is written, not during analysis.
    computed = ctx.actions.template_dict()
    computed.add_joined("@IMPORTS@", program.imports, join_with = ":", map_each = _in_runfiles)
    computed.add_joined("@SITE_PACKAGES@", program.venv_symlinks, join_with = "", map_each = _site_packages_after_colon, uniquify = True)
    computed.add_joined("@REPOSITORIES@", program.sources, join_with = "", map_each = _repository_after_colon, uniquify = True)
    ctx.actions.expand_template(
        template = ctx.file._launcher,
        output = launcher,
        computed_substitutions = computed,
        is_executable = True,
        substitutions = {
            "@ARGUMENTS@": arguments,
            "@IMPORT_PATH_FILE@": file_argument(ctx, import_path_file),
            "@PYTHON@": file_argument(ctx, python.interpreter) if python.interpreter else shell.quote(python.interpreter_path),
            "@PYTHON_IN_MANIFEST@": '"$(look_up {})"'.format(_in_manifest(ctx, python.interpreter)) if python.interpreter else shell.quote(python.interpreter_path),
            "@RUNFILES_TREE_IN_MANIFEST@": _in_manifest(ctx, helpers["runfiles_tree.py"]),
            "@SELF@": shell.quote(runfiles_path(ctx, launcher.short_path)),
            "@SELF_IN_MANIFEST@": _in_manifest(ctx, launcher),
            "@SITE@": _in_runfiles(runfiles_path(ctx, helpers["sitecustomize.py"].short_path).rpartition("/")[0]),
            "@WORKSPACE@": shell.quote(ctx.workspace_name),
        },
    )
    runfiles = ctx.runfiles([launcher, import_path_file] + helpers.values() + files, transitive_files = python.files)
    return DefaultInfo(executable = launcher, runfiles = runfiles.merge(program.runfiles))
