"""How files map to modules. The compiler applies the same rules; here they predict its outputs."""

load("@bazel_skylib//lib:paths.bzl", "paths")

CODESPACES = ["sv", "cl", "na"]

_ANNEXES = ["impl", "test"]

def logical_path(file):
    """Returns a file's path from the root of its repository, whether it is a source or generated."""
    path = file.short_path
    return path.split("/", 2)[2] if path.startswith("../") else path

def runfiles_path(ctx, short_path):
    """Returns a short path as a path from the root of the runfiles."""
    return short_path[3:] if short_path.startswith("../") else ctx.workspace_name + "/" + short_path

def runfiles_root(ctx, label):
    """Returns the folder of the runfiles that holds a label's repository."""
    return label.repo_name or ctx.workspace_name

def split_name(path):
    """Takes the path of a Jac file apart: `STEM[.CODESPACE][.ANNEX].jac`.

    Args:
      path: such as `pkg/util.jac`, `pkg/util.na.jac` or `pkg/util.test.jac`.

    Returns:
      A struct of `stem`, `codespace` and `annex`; the last two may be None.
    """
    parts = path.split(".")[:-1]
    annex = parts.pop() if len(parts) > 1 and parts[-1] in _ANNEXES else None
    codespace = parts.pop() if len(parts) > 1 and parts[-1] in CODESPACES else None
    return struct(stem = ".".join(parts), codespace = codespace, annex = annex)

def module_stem(head):
    """Returns the stem of the module that a File is the head or a variant of."""
    return split_name(logical_path(head)).stem

def _prefixes(folder, base):
    parts = base.split(".")
    return [paths.join(folder, ".".join(parts[:count])) for count in range(len(parts), 0, -1)]

def possible_modules(source):
    """Returns the stems of the modules that a Jac file may belong to; it belongs to the first that exists.

    Args:
      source: a File. An annex lies beside its module, in `MODULE.ANNEX/` or in `ANNEX/`.

    Returns:
      A list of paths without an ending.
    """
    return possible_modules_of_path(logical_path(source))

def possible_modules_of_path(path):
    """Is possible_modules for a path.

    Args:
      path: of a Jac file.

    Returns:
      A list of paths without an ending.
    """
    name = split_name(path)
    if not name.annex:
        return [name.stem]
    folder, _, base = name.stem.rpartition("/")
    stems = _prefixes(folder, base)
    if folder.endswith("." + name.annex):
        stems.append(folder.removesuffix("." + name.annex))
    if paths.basename(folder) == name.annex:
        stems += _prefixes(paths.dirname(folder), base)
    return stems

def module_stems(sources):
    """Maps each Jac file to the stem of its module. A test file that extends no module is one itself.

    Args:
      sources: a list of File.

    Returns:
      A dict, without the impl files that extend no module: the compiler reports those.
    """
    names = {source: split_name(logical_path(source)) for source in sources}
    heads = {name.stem: True for name in names.values() if not name.annex}
    stems = {}
    for source, name in names.items():
        existing = [stem for stem in possible_modules(source) if stem in heads]
        if existing:
            stems[source] = existing[0]
        elif name.annex == "test":
            stems[source] = logical_path(source).removesuffix(".jac")
    return stems

def python_stem(stem):
    """Returns a module's stem as Python can import it, without dots."""
    return stem.replace(".", "_")

def module_name(stem, roots):
    """Returns a module's dotted name, after the longest of its target's own import roots that holds it."""
    below = [stem.removeprefix(root + "/") for root in roots] + [stem]
    return python_stem(sorted(below, key = len)[0]).removesuffix("/__init__").replace("/", ".")

def marked_codespaces(file_names):
    """Returns the codespaces that the names of these files mark."""
    marked = [split_name(name).codespace for name in file_names if name.endswith(".jac")]
    return [codespace for codespace in CODESPACES if codespace in marked]

def work_path(ctx, name):
    """Returns where a target keeps an intermediate output, clear of every other target's."""
    return "_jac/{}/{}".format(ctx.label.name, name)
