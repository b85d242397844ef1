"""Two rules of a user's own: one generates Jac, and one reads what Jac targets provide."""

load("@rules_jac//rules:common.bzl", "jac_common")
load("@rules_jac//rules:providers.bzl", "JacInfo")

def _jac_enum_impl(ctx):
    source = ctx.actions.declare_file(ctx.label.name + ".jac")
    ctx.actions.write(source, "enum {} {{ {} }}\n".format(ctx.attr.type, ", ".join(ctx.attr.members)))
    return jac_common.library(ctx, srcs = [source], deps = ctx.attr.deps, default_codespace = "na", strict = True)

jac_enum = jac_common.rule(
    doc = "A native library of one module, NAME, that declares an enum.",
    implementation = _jac_enum_impl,
    attrs = {
        "deps": jac_common.deps_attr(),
        "members": attr.string_list(mandatory = True),
        "type": attr.string(mandatory = True),
    },
    native = True,
    provides = [JacInfo],
)

def _module_index_impl(ctx):
    sources = [dep[JacInfo].source for dep in ctx.attr.deps]
    index = ctx.actions.declare_file(ctx.label.name + ".json")
    ctx.actions.write(index, json.encode({stem: source.codespaces for source in sources for stem in source.stems.values()}) + "\n")
    return [DefaultInfo(files = depset([index]))]

module_index = rule(
    doc = "Writes the modules of some libraries, each with its codespaces, as JSON.",
    implementation = _module_index_impl,
    attrs = {"deps": attr.label_list(providers = [JacInfo])},
)
