"""The module extension that fetches Zig, npm packages and wheels."""

load("//toolchains:triples.bzl", "HOSTS")
load("//toolchains/node:repository.bzl", "declare_node", "node_tag")
load("//toolchains/npm:local.bzl", "npm_local_repository")
load("//toolchains/npm:repository.bzl", "npm_repository")
load("//toolchains/wheels:repository.bzl", "wheels_repository")
load("//toolchains/zig:repository.bzl", "zig_repository")

_npm = tag_class(
    doc = """Downloads the packages of an npm lock file by their hashes. Their scripts are not run.

Each top-level package becomes a target that brings its own dependencies, such as `@npm//:clsx`
or `@npm//:@scope/name`. `@npm` alone stands for them all. `name` names the repository, for `use_repo`; the default is `npm`.""",
    attrs = {
        "lock": attr.label(doc = "A `package-lock.json`, with its `package.json` beside it.", mandatory = True),
        "name": attr.string(doc = "The repository to make, for `use_repo`.", default = "npm"),
    },
)

_zig = tag_class(
    doc = "Takes one host's Zig from an archive of your own instead of from its wheel. Only the root module's tags count.",
    attrs = {
        "host": attr.string(doc = "The platform that this Zig runs on: `linux_arm64`, `linux_x86_64`, `macos_arm64` or `macos_x86_64`.", mandatory = True, values = HOSTS.keys()),
        "sha256": attr.string(doc = "The archive's SHA-256.", mandatory = True),
        "strip_prefix": attr.string(doc = "The folder in the archive that holds `zig` and `lib`."),
        "urls": attr.string_list(doc = "Where to download the archive.", mandatory = True),
    },
)

_registries = tag_class(
    doc = "Says where to download from, in place of the user's pip and npm settings. Only the root module's tag counts.",
    attrs = {
        "npm": attr.string(doc = "The URL of an npm registry. A scope that has a registry in `.npmrc` keeps it."),
        "pip": attr.string(doc = "The URL of a Python package index, as for pip's `--index-url`."),
    },
)

def _chosen_registries(modules):
    tags = [tag for module in modules if module.is_root for tag in module.tags.registries]
    if len(tags) > 1:
        fail("jac.registries is called more than once; give both `pip` and `npm` in one call")
    return tags[0] if tags else struct(npm = "", pip = "")

def _declare_zig(modules, index_url):
    archives = {
        tag.host: dict(sha256 = tag.sha256, strip_prefix = tag.strip_prefix, urls = tag.urls)
        for module in modules
        if module.is_root
        for tag in module.tags.zig
    }
    for host in HOSTS:
        zig_repository(name = "jac_zig_" + host, host = host, index_url = index_url, **archives.get(host, {}))

def _declare_npm(modules, registry):
    owners = {}
    for module in modules:
        for tag in module.tags.npm:
            if tag.name in owners:
                fail("modules '{}' and '{}' both call jac.npm(name = \"{}\"); rename one".format(owners[tag.name], module.name, tag.name))
            owners[tag.name] = module.name
            local = tag.name + ".local"
            npm_local_repository(name = local, lock = tag.lock)
            npm_repository(name = tag.name, default_target = tag.name, local_repository = local, lock = tag.lock, registry = registry)

def _jac_impl(module_ctx):
    registries = _chosen_registries(module_ctx.modules)
    _declare_zig(module_ctx.modules, registries.pip)
    declare_node(module_ctx.modules)
    _declare_npm(module_ctx.modules, registries.npm)
    wheels_repository(name = "jac_wheels", index_url = registries.pip)
    return module_ctx.extension_metadata(reproducible = True)

jac = module_extension(
    doc = "Declares the repositories of Zig, Node, npm packages and wheels. None is fetched until a build needs it.",
    implementation = _jac_impl,
    tag_classes = {"node": node_tag, "npm": _npm, "registries": _registries, "zig": _zig},
)
