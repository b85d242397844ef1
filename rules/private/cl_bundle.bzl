"""The jac_cl_bundle rule."""

load("//rules:providers.bzl", "JacNpmInfo")
load("//rules/private/actions:bundle.bzl", "emit_bundle")
load("//toolchains:types.bzl", "COMPILER_TYPE")
load(":attrs.bzl", "BUNDLE_ATTRS", "CLIENT_SRCS", "MAIN_ATTRS", "OPTIONAL_NATIVE_ATTRS", "common_attrs")
load(":compile.bzl", "compile_target")
load(":unit.bzl", "find_main", "new_unit")

def _jac_cl_bundle_impl(ctx):
    target = compile_target(ctx, new_unit(ctx, "cl", main = find_main(ctx)))
    folder = emit_bundle(ctx, target, ctx.attr._react[JacNpmInfo].files, ctx.label.name)
    return [DefaultInfo(files = depset([folder]), runfiles = ctx.runfiles([folder] + ctx.files.data)), target.output_groups]

jac_cl_bundle = rule(
    doc = """A folder `NAME` with `index.html` and content-hashed assets, which mounts `main`'s `app` component.

React and its router are supplied, unless `deps` bring their own.""",
    implementation = _jac_cl_bundle_impl,
    attrs = common_attrs(CLIENT_SRCS) | MAIN_ATTRS | OPTIONAL_NATIVE_ATTRS | BUNDLE_ATTRS,
    toolchains = [COMPILER_TYPE],
)
