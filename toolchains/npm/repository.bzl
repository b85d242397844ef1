"""The repository of an npm lock file's packages."""

load("//toolchains:execute.bzl", "execute")

visibility("//...")

_FOLDER = "node_modules/"

def _requirements(lock):
    """Maps each top-level package to the names that it and the packages nested in it require."""
    required = {}
    for path, package in lock["packages"].items():
        if not path:
            continue
        if package.get("link") or not path.startswith(_FOLDER):
            fail("{} is a local package; put its files in a jac_npm_package instead".format(path))
        names = required.setdefault(path.removeprefix(_FOLDER).split("/" + _FOLDER)[0], [])
        for kind in ["dependencies", "optionalDependencies", "peerDependencies"]:
            names.extend(package.get(kind, {}).keys())

    # The bundle mounts with react-dom, which must be of the same version.
    required.get("react", []).append("react-dom")
    return required

def _closure(name, required):
    """Lists a package and all that it needs. Packages may form cycles, which targets may not."""
    found, seen = [name], {name: True}
    for index in range(len(required)):
        if index == len(found):
            break
        for other in required[found[index]]:
            if other in required and other not in seen:
                seen[other] = True
                found.append(other)
    return sorted(found)

def _build_file(required, default_target):
    package = 'jac_npm_package(name = "{}", srcs = {}, visibility = ["//visibility:public"])'
    lines = ['load("{}", "jac_npm_package")'.format(Label("//rules:defs.bzl"))]
    for name in required:
        files = 'glob(["node_modules/{}/**"], allow_empty = True, exclude = ["**/.bin/**"])'.format(name)
        lines.append('filegroup(name = "_{}", srcs = {})'.format(name, files))
        lines.append(package.format(name, [":_" + other for other in _closure(name, required)]))
    if default_target not in required:
        lines.append(package.format(default_target, [":_" + name for name in required]))
    return "\n".join(lines) + "\n"

def _npm_repository_impl(repository_ctx):
    label = repository_ctx.attr.lock
    lock = json.decode(repository_ctx.read(label))
    if "packages" not in lock:
        fail("{} is in npm 6's format; run `npm install --package-lock-only` with npm 7 or later".format(label))
    build_file = _build_file(_requirements(lock), repository_ctx.attr.default_target)
    repository_ctx.template("package-lock.json", label)
    folder = repository_ctx.path(label).dirname
    repository_ctx.template("package.json", folder.get_child("package.json"))
    if folder.get_child(".npmrc").exists:
        repository_ctx.symlink(folder.get_child(".npmrc"), ".npmrc")
    execute(repository_ctx, ["npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund"], "install the packages of " + str(label))
    repository_ctx.file("BUILD.bazel", build_file)

npm_repository = repository_rule(
    implementation = _npm_repository_impl,
    attrs = {
        "default_target": attr.string(mandatory = True),
        "lock": attr.label(mandatory = True),
    },
)
