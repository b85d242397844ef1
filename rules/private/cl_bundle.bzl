"""The jac_cl_bundle rule."""

load("//rules:providers.bzl", "JacNpmInfo")
load("//rules/private/actions:bundle.bzl", "emit_bundle")
load(":attrs.bzl", "BUNDLE_ATTRS", "CLIENT_SRCS", "MAIN_ATTRS", "common_attrs")
load(":compile.bzl", "compile_target")
load(":rule.bzl", "jac_rule", "zig_types")
load(":unit.bzl", "find_main", "unit_from_attrs")

def _jac_cl_bundle_impl(ctx):
    target = compile_target(ctx, unit_from_attrs(ctx, "cl", main = find_main(ctx)))
    folder = emit_bundle(ctx, target, ctx.attr._react[JacNpmInfo].files, ctx.label.name)
    return [DefaultInfo(files = depset([folder]), runfiles = ctx.runfiles([folder] + ctx.files.data)), target.output_groups]

_DOC = """A folder `NAME` with `index.html` and content-hashed assets, which mounts `main`'s `app` component.

React and its router are supplied, unless `deps` bring their own."""

def cl_bundle_rule(native):
    """Defines jac_cl_bundle, with or without a Zig of its own."""
    return jac_rule(
        doc = _DOC,
        implementation = _jac_cl_bundle_impl,
        attrs = common_attrs(CLIENT_SRCS) | MAIN_ATTRS | BUNDLE_ATTRS,
        toolchains = zig_types(native),
    )
