"""The jac_desktop rule."""

load("@bazel_skylib//lib:paths.bzl", "paths")
load("@bazel_skylib//lib:shell.bzl", "shell")
load("@rules_python//python:py_info.bzl", "PyInfo")
load("//rules/private/actions:desktop.bzl", "emit_desktop")
load("//toolchains:types.bzl", "COMPILER_TYPE")
load(":app.bzl", "AppInfo")
load(":launcher.bzl", "import_path")
load(":names.bzl", "runfiles_path", "work_path")

def _check(ctx, name):
    if name == "files":
        fail("the program would take the place of its folder \"files\"; give the target another name")
    if min(ctx.attr.width, ctx.attr.height) < 1 or max(ctx.attr.width, ctx.attr.height) > 32767:
        fail("width and height must be from 1 to 32767")
    scheme, _, rest = ctx.attr.api_base.partition("://")
    if ctx.attr.api_base and (scheme not in ["http", "https"] or rest[:1] in ["", "/"] or any([c in rest for c in " ?#@".elems()])):
        fail("api_base is \"{}\"; it must be http://HOST or https://HOST, with at most a port and a path".format(ctx.attr.api_base))
    if not ctx.files._host:
        fail("jac_desktop has a host only for Linux, on x86_64 and arm64. Build with --platforms=@rules_jac//platforms:linux_x86_64, " +
             "or leave it out of other builds with target_compatible_with = [\"@platforms//os:linux\"]")

def _by_path(ctx, runfiles):
    files = {runfiles_path(ctx, file.short_path): file for file in runfiles.files.to_list()}
    files |= {runfiles_path(ctx, link.path): link.target_file for link in runfiles.symlinks.to_list()}
    return files | {link.path: link.target_file for link in runfiles.root_symlinks.to_list()}

def _jac_desktop_impl(ctx):
    name, app = paths.basename(ctx.label.name), ctx.attr.app[AppInfo]
    _check(ctx, name)
    runfiles, imports = ctx.attr._server[DefaultInfo].default_runfiles, ctx.attr._server[PyInfo].imports.to_list()
    files = {file.basename: file for file in ctx.files._scripts} | {"page": app.bundle}

    # With api_base, the server's code and data stay off the user's machine.
    if not ctx.attr.api_base:
        runfiles = runfiles.merge(app.program.runfiles)
        imports = depset(import_path(ctx, app.program) + imports).to_list()
        files["interop.json"] = app.manifest
    files |= {"runfiles/" + path: file for path, file in _by_path(ctx, runfiles).items()}

    files["app.json"] = ctx.actions.declare_file(work_path(ctx, "app.json"))
    ctx.actions.write(files["app.json"], json.encode_indent(dict(
        api_base = ctx.attr.api_base,
        height = ctx.attr.height,
        imports = imports,
        module = app.module,
        name = name,
        title = ctx.attr.title or app.title,
        width = ctx.attr.width,
        workspace = ctx.workspace_name,
    )) + "\n")
    contents = {name: ctx.files._host[0]} | {"files/" + path: file for path, file in files.items()}
    folder = emit_desktop(ctx, contents, page = "files/page/index.html")

    # `bazel run` cannot start a file inside a folder.
    launcher = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(launcher, '#!/bin/sh\nexec "$(dirname "$0")"/{} "$@"\n'.format(shell.quote(name + "/" + name)), is_executable = True)
    return [DefaultInfo(executable = launcher, files = depset([folder]), runfiles = ctx.runfiles([folder]))]

jac_desktop = rule(
    doc = """A `jac_app` as a [desktop program](desktop.md) for Linux: the folder `NAME`, which can be moved, with the program `NAME` in it.

The name also chooses the app's port and the folder of its user's data, so no other program should have it.""",
    implementation = _jac_desktop_impl,
    attrs = {
        "api_base": attr.string(doc = "The address of a server to use, such as `https://example.com`. Without it, server code runs in the program."),
        "app": attr.label(doc = "A `jac_app` that has a page.", mandatory = True, providers = [AppInfo]),
        "height": attr.int(doc = "The window's height at the start, in pixels.", default = 700),
        "title": attr.string(doc = "The window's title; by default the page's."),
        "width": attr.int(doc = "The window's width at the start, in pixels.", default = 1000),
        "_host": attr.label(default = "//compiler/runtime/desktop:host_if_any"),
        "_scripts": attr.label(default = "//compiler/runtime/desktop:scripts"),
        "_server": attr.label(default = "//compiler/runtime/desktop:jacdesktop", providers = [PyInfo]),
    },
    executable = True,
    toolchains = [COMPILER_TYPE],
)
