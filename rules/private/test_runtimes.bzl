"""Python and Node as dependencies, for the tests that may need them.

Bazel fetches every toolchain that a rule names, so jac_test names neither. It depends on a target
that stands for each, unless its attributes show that it has no use for that one.
"""

load("//rules:providers.bzl", "JacNpmInfo")
load("//toolchains:types.bzl", "NODE_TYPE")
load(":attrs.bzl", "PYTHON_TYPE")
load(":cl_library.bzl", "ClientLibraryInfo")
load(":names.bzl", "marked_codespaces", "possible_modules_of_path", "split_name")
load(":rule.bzl", "optional")

TestRuntimeInfo = provider(
    doc = "What runs the tests of one codespace.",
    fields = {
        "packages": "depset of File: the npm packages that every client test may import.",
        "toolchain": "ToolchainInfo, or None if the target platform has none.",
    },
)

_PYTHON = Label(":test_python")
_NODE = Label(":test_node")

def _current_python_impl(ctx):
    return [TestRuntimeInfo(packages = depset(), toolchain = ctx.toolchains[PYTHON_TYPE])]

current_python = rule(implementation = _current_python_impl, toolchains = [optional(PYTHON_TYPE)])

def _current_node_impl(ctx):
    return [TestRuntimeInfo(packages = ctx.attr._react[JacNpmInfo].files, toolchain = ctx.toolchains[NODE_TYPE])]

current_node = rule(
    implementation = _current_node_impl,
    attrs = {"_react": attr.label(default = "//toolchains:react", providers = [JacNpmInfo])},
    toolchains = [optional(NODE_TYPE)],
)

_OTHER_SOURCES = (".c", ".h", ".css", ".js", ".json", ".jsx", ".mjs", ".ts", ".tsx")

def _may_be_server_code(name, head_stems):
    if not name.endswith(".jac"):
        return not name.endswith(_OTHER_SOURCES)  # it may be a rule, whose outputs may be anything
    parts = split_name(name)
    if parts.codespace:
        return parts.codespace == "sv"
    return not parts.annex or not any([stem in head_stems for stem in possible_modules_of_path(name)])

def _python_if_needed(codespaces, srcs):
    names = [label.name for label in srcs]
    if codespaces:
        return _PYTHON if "sv" in codespaces + marked_codespaces(names) else None
    head_stems = {parts.stem: True for parts in [split_name(name) for name in names] if not parts.annex}
    return _PYTHON if not names or any([_may_be_server_code(name, head_stems) for name in names]) else None

def _node_if_needed(codespaces, srcs):
    return _NODE if "cl" in codespaces + marked_codespaces([label.name for label in srcs]) else None

def _node_for_client_library_impl(_target, ctx):
    return [ctx.attr._node[TestRuntimeInfo]]

# Nothing in `srcs = ["x.test.jac"]` says that x.jac is client code. Its library does.
node_for_client_library = aspect(
    implementation = _node_for_client_library_impl,
    attrs = {"_node": attr.label(default = _NODE)},
    required_providers = [ClientLibraryInfo],
)

# buildifier: disable=unnamed-macro
def main_in_srcs(attrs):
    """Adds `main` to `srcs` for the defaults below, since Bazel crashes if one reads a label that is unset.

    Args:
      attrs: the arguments of the jac_test macro.

    Returns:
      The rule's attributes.
    """
    main, srcs = attrs.get("main"), attrs.get("srcs") or []
    if type(main) not in ["Label", "string"]:
        return attrs
    main = native.package_relative_label(main)
    if type(srcs) == "list":
        listed = main in [native.package_relative_label(src) for src in srcs]
    else:
        listed = main.name + "\"" in str(srcs)  # a select() shows its branches only as text
    return attrs if listed else attrs | {"srcs": srcs + [main]}

RUNTIME_ATTRS = {
    "_node": attr.label(default = _node_if_needed),
    "_python": attr.label(default = _python_if_needed),
}

def python_runtime(ctx):
    """Returns a test's TestRuntimeInfo for Python, or None if its attributes ask for none."""
    return ctx.attr._python[TestRuntimeInfo] if ctx.attr._python else None

def node_runtime(ctx):
    """Returns a test's TestRuntimeInfo for Node, or None if its attributes ask for none."""
    found = [dep[TestRuntimeInfo] for dep in [ctx.attr._node] + ctx.attr.deps if dep and TestRuntimeInfo in dep]
    return found[0] if found else None
