"""Defining a rule that compiles Jac."""

load("//toolchains:types.bzl", "COMPILER_TYPE", "TARGET_TYPE", "WASM_TYPE", "ZIG_HOST_TYPE")

_IMPLICIT_ATTRS = {
    "_c_coverage_runtime": attr.label(default = ":c_coverage_runtime"),
    "_python_runtime": attr.label(default = "//compiler/runtime/sv:jacrt"),
    "_strict": attr.label(default = "//rules:strict"),

    # An execution group for each toolchain type, so that jacc and Zig may run on different platforms.
    # Unlike named groups, these obey the target's exec_compatible_with.
    "_use_auto_exec_groups": attr.bool(default = True),
}

def optional(toolchain_type):
    """Returns a toolchain type whose absence is an error only for a target that uses it."""
    return config_common.toolchain_type(toolchain_type, mandatory = False)

def zig_types(native):
    """Returns the toolchain types of a rule whose native code may run in a server or a page.

    Args:
      native: whether the rule can compile native code itself. If not, it fetches no Zig, and links
        its dependencies' code with theirs.

    Returns:
      A list for `toolchains`.
    """
    return [TARGET_TYPE, optional(WASM_TYPE)] if native else [optional(ZIG_HOST_TYPE)]

def jac_rule(*, attrs, toolchains, **kwargs):
    """Calls `rule`, adding what compile_target needs."""
    return rule(attrs = attrs | _IMPLICIT_ATTRS, toolchains = [COMPILER_TYPE] + toolchains, **kwargs)
