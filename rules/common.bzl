"""What a rule of your own needs to generate or consume Jac."""

load("//rules/private:attrs.bzl", "DEPS_ASPECTS")
load("//rules/private:compile.bzl", "library_providers")
load("//rules/private:rule.bzl", "jac_rule", "zig_types")
load("//rules/private:unit.bzl", "new_unit")

def _rule(implementation, *, native = False, attrs = {}, toolchains = [], **kwargs):
    """Defines a rule whose implementation may call `jac_common.library`.

    Args:
      implementation: as for Bazel's `rule`.
      native: whether it compiles native code. If so, building it fetches Zig.
      attrs: as for `rule`.
      toolchains: as for `rule`. Each type gets an execution group, so give your own actions a `toolchain`.
      **kwargs: the other arguments of `rule`.

    Returns:
      The rule.
    """
    return jac_rule(implementation = implementation, attrs = attrs, toolchains = toolchains + zig_types(native), **kwargs)

def _library(ctx, *, srcs, deps = [], data = [], default_codespace = "sv", codespaces = [], imports = [], strict = False):
    """Compiles sources, which may be generated, as the library rules do. A target may call it once.

    Args:
      ctx: the context of a `jac_common.rule`.
      srcs: a list of File. A generated `pkg/NAME.jac` is the module `pkg.NAME`.
      deps: a list of Target, from an attribute that `jac_common.deps_attr` made.
      data: a list of Target that is needed at run time.
      default_codespace: that of unmarked code: `sv`, `cl` or `na`.
      codespaces: the further ones that the sources mark inline.
      imports: import roots to add, relative to the package.
      strict: as the attribute of the library rules.

    Returns:
      A list of providers for the rule to return: `DefaultInfo`, `JacInfo`, `OutputGroupInfo` and, with server code, `PyInfo`.
    """
    unit = new_unit(ctx, default_codespace, srcs = srcs, deps = deps, data = data, codespaces = codespaces, imports = imports, strict = strict)
    return library_providers(ctx, unit)

def _deps_attr(*, aspects = [], **kwargs):
    """Defines an attribute that takes what a library's `deps` does, C++ and rules_js targets included.

    Args:
      aspects: more aspects.
      **kwargs: the other arguments of `attr.label_list`.

    Returns:
      The attribute.
    """
    return attr.label_list(aspects = aspects + DEPS_ASPECTS, **kwargs)

jac_common = struct(deps_attr = _deps_attr, library = _library, rule = _rule)
