"""Targets of rules_js in `deps`.

Loading `JsInfo` would put rules_js and its own dependencies in every user's module graph. So this reads what
rules_js gives to rules that do not know it: a target's sources are its default outputs, and the npm packages that
it needs, with their links, are its runfiles.
"""

load("//rules:providers.bzl", "JacInfo", "JacNpmInfo")

JsFilesInfo = provider(
    doc = "The JavaScript of a target that is not Jac's.",
    fields = {
        "direct": "tuple of File: as in JacNpmInfo.",
        "npm_deps": "depset: as in JacInfo.",
        "sources": "depset of File: its own and its dependencies', outside `node_modules`.",
    },
)

_CLIENT_EXTENSIONS = ["cjs", "css", "js", "json", "jsx", "mjs", "mts", "ts", "tsx"]

# A js_library's runfiles lack the sources of the libraries that these name.
_ATTRIBUTES = ["deps", "srcs"]

def split_at_node_modules(path):
    """Returns the first folder named node_modules in a path and the rest of it, or None and None."""
    folder, found, rest = ("/" + path + "/").partition("/node_modules/")
    return ((folder + "/node_modules")[1:], rest[:-1]) if found else (None, None)

def package_folder(path):
    """Finds the top-level package that a path lies in.

    Args:
      path: of a file or a folder.

    Returns:
      The package's folder; None outside `node_modules`, and in a store such as `.pnpm`.
    """
    folder, rest = split_at_node_modules(path)
    if not rest or rest.startswith("."):
        return None
    return "/".join([folder] + rest.split("/")[:2 if rest.startswith("@") else 1])

def one_file_per_package(files):
    """Returns a tuple for `JacNpmInfo.direct`."""
    return tuple([file for folder, file in {package_folder(file.path): file for file in files}.items() if folder])

def gather_npm_deps(importers, packages, transitive):
    """Returns a depset for `JacInfo.npm_deps`.

    Args:
      importers: a target's own scripts and folders of ES modules.
      packages: the JacNpmInfo or JsFilesInfo of its direct dependencies.
      transitive: the depsets of its dependencies.
    """
    direct = tuple([file for info in packages for file in getattr(info, "direct", ())])
    own = [struct(importers = tuple(importers), packages = direct)] if importers and direct else []
    return depset(own, order = "preorder", transitive = transitive)

def _js_files(target, children):
    files = target[DefaultInfo].files.to_list()
    sources = [file for file in files if not split_at_node_modules(file.short_path)[0]]
    direct = one_file_per_package(files)
    if not (direct or children or [file for file in sources if file.is_directory or file.extension in _CLIENT_EXTENSIONS]):
        return None
    if direct:
        sources = []  # those of a linked first-party package, which are reached through its link
    return JsFilesInfo(
        # A target without sources only groups others, as `//:node_modules` does.
        direct = direct + (() if sources else tuple([file for child in children for file in child.direct])),
        npm_deps = gather_npm_deps(sources, children, [child.npm_deps for child in children]),
        sources = depset(sources, transitive = [child.sources for child in children]),
    )

def _js_files_aspect_impl(target, ctx):
    if JacInfo in target or JacNpmInfo in target:
        return []
    values = [getattr(ctx.rule.attr, name, None) for name in _ATTRIBUTES]
    below = [child for value in values if type(value) == "list" for child in value if type(child) == "Target"]
    info = _js_files(target, [child[JsFilesInfo] for child in below if JsFilesInfo in child])
    return [info] if info else []

js_files_aspect = aspect(
    doc = "Gathers the sources of a `js_library` and of those below it.",
    implementation = _js_files_aspect_impl,
    attr_aspects = _ATTRIBUTES,
)

def js_files_of(target):
    """Returns the JsFilesInfo of a target, or None if it has no JavaScript. Without the aspect, it has only its own."""
    return target[JsFilesInfo] if JsFilesInfo in target else _js_files(target, [])

def npm_info_of(target):
    """Returns the npm packages of a target that has JavaScript, as a JacNpmInfo."""
    default = target[DefaultInfo]
    files = depset(transitive = [default.files, default.default_runfiles.files] if default.default_runfiles else [default.files])
    return JacNpmInfo(direct = js_files_of(target).direct, files = files)
