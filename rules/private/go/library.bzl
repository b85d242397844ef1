"""The half of a Go binding that loads rules_go; see ../go_package.bzl."""

load("@rules_go//go:def.bzl", "go_context", "new_go_info")
load("//rules/private:go_package.bzl", "ImplementationInfo")

def _compile(ctx):
    go = go_context(ctx)
    info = new_go_info(go, ctx.attr)
    archive = go.archive(go, info)
    return [info, archive, DefaultInfo(files = depset([archive.data.file]))]

go_library_implementation = rule(implementation = lambda _ctx: [ImplementationInfo(function = _compile)])
