"""The repository of one host's Zig, with a target toolchain for each triple."""

load("//toolchains:triples.bzl", "HOSTS")
load("//toolchains/wheels:download.bzl", "INDEX_ATTRS", "unpack_wheels")

visibility("//...")

_BUILD = """\
load("{defs}", "jac_sysroot", "jac_target_toolchain")
load("{triples}", "TARGETS")

filegroup(name = "lib_files", srcs = glob(["lib/**"], exclude = {unused}))

[
    (
        jac_sysroot(
            name = name + "_sysroot",
            exec_compatible_with = TARGETS["{host}"].constraints,
            lib = [":lib_files"],
            target = name,
            zig = "zig",
        ),
        jac_target_toolchain(name = name, sysroot = name + "_sysroot", visibility = ["//visibility:public"]),
    )
    for name in TARGETS
]
"""

# Half of Zig's 19,000 files serve C++, sanitizers and other systems; each would be an action input.
_UNUSED = ["lib/{}/**".format(folder) for folder in [
    "build-web",
    "docs",
    "libc/*bsd",
    "libc/include/*bsd*",
    "libcxx",
    "libcxxabi",
    "libtsan",
]]

def _zig_repository_impl(repository_ctx):
    attr = repository_ctx.attr
    if attr.urls:
        repository_ctx.download_and_extract(attr.urls, sha256 = attr.sha256, stripPrefix = attr.strip_prefix)
    else:
        unpack_wheels(repository_ctx, HOSTS.values(), HOSTS[attr.host], stripPrefix = "ziglang")
    repository_ctx.file("BUILD.bazel", _BUILD.format(
        defs = Label("//toolchains:defs.bzl"),
        host = attr.host,
        triples = Label("//toolchains:triples.bzl"),
        unused = _UNUSED,
    ))

zig_repository = repository_rule(
    implementation = _zig_repository_impl,
    attrs = INDEX_ATTRS | {
        "host": attr.string(mandatory = True),
        "sha256": attr.string(),
        "strip_prefix": attr.string(),
        "urls": attr.string_list(),
        "_requirements": attr.label(default = "//toolchains/zig:requirements.txt"),
    },
)
