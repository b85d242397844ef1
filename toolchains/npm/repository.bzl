"""The repository of an npm lock file's packages."""

load(":download.bzl", "fetch_tarballs")
load(":local.bzl", "local_targets")
load(":lock.bzl", "FOLDER", "closures", "declared_names", "for_platform", "is_bundled", "lay_out", "read_lock", "top_level_name")

visibility("//...")

_HEADER = """\
load("{npm_package}", "jac_npm_package")
load("{unpack}", "npm_unpack")
"""

_PACKAGE = 'jac_npm_package(name = {}, srcs = {}, deps = {}, visibility = ["//visibility:public"])'

def _host_platform(repository_ctx):
    name, arch = repository_ctx.os.name, repository_ctx.os.arch
    platform = {
        "cpu": {"aarch64": "arm64", "amd64": "x64", "x86_64": "x64"}.get(arch, arch),
        "os": "darwin" if name.startswith("mac") else name,
    }
    if name == "linux":
        platform["libc"] = "musl" if repository_ctx.path("/etc/alpine-release").exists else "glibc"
    return platform

def _check_in_step(repository_ctx, project, packages):
    manifest = project.get_child("package.json")
    declared = json.decode(repository_ctx.read(manifest), default = {}) if manifest.exists else {}
    for kind in ["dependencies", "devDependencies"]:
        for name, wanted in declared.get(kind, {}).items():
            locked = packages.get(FOLDER + name)

            # A range may differ from the lock file's and still hold, so only exact versions are compared.
            is_exact = wanted.count(".") == 2 and wanted.replace(".", "").isdigit()
            if locked == None or is_exact and locked.get("version", wanted) != wanted:
                fail("{} lacks {}@{}, which package.json asks for; run `npm install --package-lock-only`".format(repository_ctx.attr.lock, name, wanted))

def _build_file(packages, tree, sources, default_target):
    places = {}
    for folder, key in tree.items():
        name = top_level_name(folder)
        if key in sources:
            places.setdefault(name, {}).setdefault(sources[key], []).append("." + folder.removeprefix(FOLDER + name))
    lines = [_HEADER.format(npm_package = Label("//rules:defs.bzl"), unpack = Label(":unpack.bzl"))]
    needed = closures(packages, tree)
    for name, srcs in places.items():
        lines.append("npm_unpack(name = {}, folder = {}, srcs = {})".format(repr("_" + name), repr(FOLDER + name), {label: json.encode(paths) for label, paths in srcs.items()}))
        lines.append("jac_npm_package(name = {}, srcs = {})".format(repr("__" + name), [":_" + name]))
        lines.append(_PACKAGE.format(repr(name), [":_" + name], [":__" + other for other in needed[name] if other in places]))
    if default_target not in places:
        declared = declared_names(packages)
        lines.append(_PACKAGE.format(
            repr(default_target),
            [":_" + name for name in places if name in declared],
            [":__" + name for name in places if name not in declared],
        ))
    return "\n".join(lines) + "\n"

def _npm_repository_impl(repository_ctx):
    attr = repository_ctx.attr
    project = repository_ctx.path(attr.lock).dirname
    locked = read_lock(repository_ctx, attr.lock)
    _check_in_step(repository_ctx, project, locked)
    packages = for_platform(locked, _host_platform(repository_ctx))
    tree = lay_out(packages)
    sources = {key: "@{}//:{}_files".format(attr.local_repository, name) for key, name in local_targets(locked).items()}
    remote = {key: packages[key] for key in tree.values() if key not in sources and not is_bundled(packages, key)}
    sources |= fetch_tarballs(repository_ctx, project, remote)
    repository_ctx.file("BUILD.bazel", _build_file(packages, tree, sources, attr.default_target))

npm_repository = repository_rule(
    implementation = _npm_repository_impl,
    attrs = {
        "default_target": attr.string(mandatory = True),
        "local_repository": attr.string(doc = "The name of the same lock file's npm_local_repository.", mandatory = True),
        "lock": attr.label(mandatory = True),
        "registry": attr.string(doc = "The registry to use in place of the default one in npm's settings."),
    },
)
