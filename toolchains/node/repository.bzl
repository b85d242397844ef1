"""The repository of one host's Node."""

load("//toolchains:triples.bzl", "HOSTS")

visibility("//...")

_VERSION = "24.15.0"

# By host: Node's name for it, the archive's ending, and its SHA-256.
_ARCHIVES = {
    "linux_arm64": ("linux-arm64", "tar.xz", "f3d5a797b5d210ce8e2cb265544c8e482eaedcb8aa409a8b46da7e8595d0dda0"),
    "linux_x86_64": ("linux-x64", "tar.xz", "472655581fb851559730c48763e0c9d3bc25975c59d518003fc0849d3e4ba0f6"),
    "macos_arm64": ("darwin-arm64", "tar.gz", "372331b969779ab5d15b949884fc6eaf88d5afe87bde8ba881d6400b9100ffc4"),
    "macos_x86_64": ("darwin-x64", "tar.gz", "ffd5ee293467927f3ee731a553eb88fd1f48cf74eebc2d74a6babe4af228673b"),
}

# Names an installed Node that stands in for the default archive.
_HOST_NODE = "RULES_JAC_HOST_NODE"

_BUILD = """\
load("{defs}", "jac_node_toolchain")

jac_node_toolchain(name = "toolchain", {attribute} = {value}, visibility = ["//visibility:public"])
"""

def _installed_node(repository_ctx, command):
    # A version manager's shim needs the user's environment, which a test lacks: find the real program.
    result = repository_ctx.execute([command, "--print", "process.execPath"])
    if result.return_code:
        fail("{} is {}, which cannot be run; install Node 20 or later\n{}".format(_HOST_NODE, command, result.stderr))
    return result.stdout.strip()

def _node_repository_impl(repository_ctx):
    attr = repository_ctx.attr
    command = repository_ctx.getenv(_HOST_NODE) if attr.is_default else None
    if command:
        attribute, value = "path", _installed_node(repository_ctx, command)
    else:
        attribute, value = "node", "node/bin/node"
        repository_ctx.download_and_extract(attr.urls, output = "node", sha256 = attr.sha256, stripPrefix = attr.strip_prefix)
        if not repository_ctx.path(value).exists:
            fail("{} has no bin/node; check the strip_prefix of jac.node".format(attr.urls[0]))
    repository_ctx.file("BUILD.bazel", _BUILD.format(attribute = attribute, defs = Label("//toolchains:defs.bzl"), value = repr(value)))

_node_repository = repository_rule(
    implementation = _node_repository_impl,
    attrs = {
        "is_default": attr.bool(),
        "sha256": attr.string(mandatory = True),
        "strip_prefix": attr.string(),
        "urls": attr.string_list(mandatory = True),
    },
)

node_tag = tag_class(
    doc = "Takes the Node that runs one platform's client tests from an archive of your own. Only the root module's tags count.",
    attrs = {
        "host": attr.string(doc = "The platform that this Node runs on, as for `jac.zig`.", mandatory = True, values = HOSTS.keys()),
        "sha256": attr.string(doc = "The archive's SHA-256.", mandatory = True),
        "strip_prefix": attr.string(doc = "The folder in the archive that holds `bin/node`."),
        "urls": attr.string_list(doc = "Where to download the archive.", mandatory = True),
    },
)

def declare_node(modules):
    """Declares the repository `jac_node_HOST` for each host.

    Args:
      modules: those that use the extension.
    """
    tags = {tag.host: tag for module in modules if module.is_root for tag in module.tags.node}
    for host, (platform, ending, sha256) in _ARCHIVES.items():
        folder = "node-v{}-{}".format(_VERSION, platform)
        tag = tags.get(host) or struct(
            sha256 = sha256,
            strip_prefix = folder,
            urls = ["https://nodejs.org/dist/v{}/{}.{}".format(_VERSION, folder, ending)],
        )
        _node_repository(
            name = "jac_node_" + host,
            is_default = host not in tags,
            sha256 = tag.sha256,
            strip_prefix = tag.strip_prefix,
            urls = tag.urls,
        )
