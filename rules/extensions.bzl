"""The module extension that fetches Zig, npm packages and wheels."""

load("//toolchains:triples.bzl", "HOSTS")
load("//toolchains/node:repository.bzl", "declare_node", "node_tag")
load("//toolchains/npm:repository.bzl", "npm_repository")
load("//toolchains/wheels:repository.bzl", "wheels_repository")
load("//toolchains/zig:repository.bzl", "zig_repository")

_npm = tag_class(
    doc = """Installs the packages of an npm lock file with `npm ci`, without running their scripts.

Each top-level package becomes a target that brings its own dependencies, such as `@npm//:clsx`
or `@npm//:@scope/name`. `@npm` alone stands for them all.""",
    attrs = {
        "lock": attr.label(doc = "A `package-lock.json`, with its `package.json` beside it.", mandatory = True),
        "name": attr.string(doc = "The repository to make, for `use_repo`.", default = "npm"),
    },
)

_zig = tag_class(
    doc = "Takes one host's Zig from an archive of your own instead of through pip. Only the root module's tags count.",
    attrs = {
        "host": attr.string(doc = "The platform that this Zig runs on.", mandatory = True, values = HOSTS.keys()),
        "sha256": attr.string(doc = "The archive's SHA-256.", mandatory = True),
        "strip_prefix": attr.string(doc = "The folder in the archive that holds `zig` and `lib`."),
        "urls": attr.string_list(doc = "Where to download the archive.", mandatory = True),
    },
)

def _declare_zig(modules):
    archives = {
        tag.host: dict(sha256 = tag.sha256, strip_prefix = tag.strip_prefix, urls = tag.urls)
        for module in modules
        if module.is_root
        for tag in module.tags.zig
    }
    for host in HOSTS:
        zig_repository(name = "jac_zig_" + host, host = host, **archives.get(host, {}))

def _declare_npm(modules):
    owners = {}
    for module in modules:
        for tag in module.tags.npm:
            if tag.name in owners:
                fail("modules '{}' and '{}' both call jac.npm(name = \"{}\"); rename one".format(owners[tag.name], module.name, tag.name))
            owners[tag.name] = module.name
            npm_repository(name = tag.name, default_target = tag.name, lock = tag.lock)

def _jac_impl(module_ctx):
    _declare_zig(module_ctx.modules)
    declare_node(module_ctx.modules)
    _declare_npm(module_ctx.modules)
    wheels_repository(name = "jac_wheels")
    return module_ctx.extension_metadata(reproducible = True)

jac = module_extension(
    doc = "Declares the repositories of Zig, Node, npm packages and wheels. None is fetched until a build needs it.",
    implementation = _jac_impl,
    tag_classes = {"node": node_tag, "npm": _npm, "zig": _zig},
)
