"""The validation action."""

load("//rules/private:names.bzl", "runfiles_root", "work_path")
load("//rules/private:python.bzl", "gather_py_field", "site_packages")
load("//rules/private:unit.bzl", "unit_args", "unit_inputs")
load("//toolchains:jacc.bzl", "run_jacc")

_MODULE_ENDINGS = ("jac", "py", "pyc", "pyd", "so")

_MODULE_FIELDS = ["transitive_sources", "transitive_pyc_files", "transitive_implicit_pyc_source_files"]

# Imports are followed into a wheel only through namespace packages, which nest less deeply than this.
_WHEEL_DEPTH = 4

def _listed(path, file):
    if file.is_directory:
        return path + "/"
    if file.extension not in _MODULE_ENDINGS:
        return None
    wheel, found, inside = path.partition("/site-packages/")
    parts = inside.split("/")
    return wheel + found + "/".join(parts[:_WHEEL_DEPTH]) + "/" if len(parts) > _WHEEL_DEPTH else path

def _runfiles_path(file):
    # With modules, the main repository is always _main.
    return file.short_path[3:] if file.short_path.startswith("../") else "_main/" + file.short_path

def _file(file):
    return _listed(_runfiles_path(file), file)

def _root_symlink(link):
    return _listed(link.path, link.target_file)

def _repository(file):
    return _runfiles_path(file).partition("/")[0]

def emit_validation(ctx, unit, py_info, runfiles, interface, compiled):
    """Warns of imports that would fail at run time or, if the unit is strict, fails on them and on any type error.

    No other action waits for it.

    Args:
      ctx: the rule's context.
      unit: a UnitInfo.
      py_info: the target's PyInfo, or None.
      runfiles: the target's. They, and not a PyInfo, list a wheel's extension modules; only their names are read.
      interface: the target's. It waits for that, so that no error is shown twice.
      compiled: the Files that the compile actions write. A strict unit builds them all, for their errors.

    Returns:
      A list of at most one File, for the output group `_validation`.
    """
    is_server = "sv" in unit.source.codespaces
    if not unit.source.srcs or not (is_server or unit.strict):
        return []
    out = ctx.actions.declare_file(work_path(ctx, "validated"))
    args = unit_args(ctx, unit).add(out, format = "--out=%s")
    if unit.strict:
        args.add("--strict")
    if is_server:
        args.add_all(["_main", runfiles_root(ctx, ctx.label)], format_each = "--python-root=%s")
        args.add_all(py_info.imports, format_each = "--python-root=%s")
        args.add_all(gather_py_field([py_info], "venv_symlinks"), format_each = "--python-root=%s", map_each = site_packages, uniquify = True)
        modules = depset(transitive = [gather_py_field([py_info], field) for field in _MODULE_FIELDS])
        args.add_all(modules, format_each = "--python-root=%s", map_each = _repository, uniquify = True, expand_directories = False)
        args.add_all(depset(transitive = [runfiles.files, modules]), format_each = "--python-file=%s", map_each = _file, uniquify = True, expand_directories = False)
        args.add_all(runfiles.root_symlinks, format_each = "--python-file=%s", map_each = _root_symlink)
    inputs = depset([interface] + (compiled if unit.strict else []), transitive = [unit_inputs(unit)])
    run_jacc(ctx, "validate", args, inputs = inputs, outputs = [out], doing = "Validating")
    return [out]
