"""Python in and out: PyInfo, and the runfiles of generated modules."""

load("@rules_python//python:py_info.bzl", "PyInfo")
load(":deps.bzl", "JacPythonInfo")
load(":names.bzl", "logical_path", "python_stem", "runfiles_path", "runfiles_root")

def _python_sources(unit):
    return [file for file in unit.foreign if file.extension == "py"]

def gather_py_field(py_infos, field):
    """Merges a field that older versions of rules_python may lack."""
    return depset(transitive = [getattr(info, field) for info in py_infos if hasattr(info, field)])

def python_code(py_infos):
    """Returns the modules that a py_library leaves it to the program to put in the runfiles.

    Args:
      py_infos: a list of PyInfo.

    Returns:
      A depset of File.
    """
    compiled = gather_py_field(py_infos, "transitive_pyc_files")

    # A library that is precompiled only for the programs that ask for it gives its sources here.
    # So does one that always is, even if it was told to omit them.
    sources = gather_py_field(py_infos, "transitive_implicit_pyc_source_files")
    omitted = {file.short_path.removesuffix("c"): True for file in compiled.to_list() if not file.dirname.endswith("__pycache__")}
    if omitted:
        sources = depset([file for file in sources.to_list() if file.short_path not in omitted])
    return depset(transitive = [gather_py_field(py_infos, "transitive_sources"), compiled, sources])

def site_packages(entry):
    """Returns the folder that a wheel's file is imported from. With venvs_site_packages, `imports` lacks it."""
    path, ending = entry.link_to_path, "/" + entry.venv_path
    return path.removesuffix(ending) if path and entry.kind == "LIB" and path.endswith(ending) else None

def _new_py_info(deps, own, more = {}):
    """Returns a PyInfo with every transitive field that this version of rules_python has.

    Args:
      deps: a list of PyInfo; the last one's fields are the ones to fill.
      own: the target's own items, by field.
      more: further depsets, by field.
    """
    fields = {"uses_shared_libraries": any([dep.uses_shared_libraries for dep in deps])}
    for name in dir(deps[-1]):
        if name.startswith("transitive_") or name in ["imports", "venv_symlinks"]:
            transitive = [getattr(dep, name) for dep in deps if hasattr(dep, name)] + ([more[name]] if name in more else [])
            fields[name] = depset(own.get(name, []), order = "postorder" if name == "transitive_sources" else "default", transitive = transitive)
        elif name.startswith("direct_") and name in own:
            fields[name] = depset(own[name])
    return PyInfo(**fields)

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
    stubs = [file for file in generated.values() if file.extension == "pyi"]
    return _new_py_info(deps, {
        "direct_pyi_files": stubs,
        "imports": [runfiles_root(ctx, ctx.label) + "/" + root for root in unit.source.roots],
        "transitive_pyi_files": stubs,
        "transitive_sources": [file for file in generated.values() if file.extension == "py"] + _python_sources(unit),
    }, {"imports": depset(transitive = [dep.native.python_roots for dep in unit.deps.jac])})

def python_exports(ctx, target):
    """Adds to a library the native code that a Python program needs, and that a Jac program links by itself.

    Args:
      ctx: the rule's context.
      target: a CompiledInfo.

    Returns:
      A struct of the library's `runfiles` and its Python `providers`.
    """
    info, libraries = target.py_info, target.info.native.bridge_libraries
    if not libraries or "sv" not in target.unit.source.codespaces:
        return struct(providers = [info] if info else [], runfiles = target.runfiles)
    runfiles = target.runfiles.merge(libraries.entry_modules)
    own = {"direct_pyi_files": info.direct_pyi_files.to_list()} if hasattr(info, "direct_pyi_files") else {}
    more = {"imports": libraries.imports}

    # Bazel builds the runfiles of any library that a command names, but its transitive sources only for a
    # Python program. Older Python rules, such as those built into Bazel 7, take runfiles alone.
    if hasattr(info, "transitive_implicit_pyc_source_files"):
        more["transitive_sources"] = libraries.files
    else:
        runfiles = runfiles.merge(ctx.runfiles(transitive_files = libraries.files))
    return struct(providers = [_new_py_info([info], own, more), JacPythonInfo(py_info = info, runfiles = target.runfiles)], runfiles = runfiles)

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
