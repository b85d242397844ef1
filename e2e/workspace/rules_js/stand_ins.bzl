"""Rules that give what those of rules_js give, since this workspace cannot depend on it."""

JsInfo = provider(doc = "Unknown to rules_jac, as the real one is.", fields = [])

def _js_library_impl(ctx):
    runfiles = ctx.runfiles().merge_all([dep[DefaultInfo].default_runfiles for dep in ctx.attr.deps])
    return [DefaultInfo(files = depset(ctx.files.srcs), runfiles = runfiles), JsInfo()]

js_library = rule(
    doc = "Its default outputs and its runfiles both lack the sources of its `deps`.",
    implementation = _js_library_impl,
    attrs = {"deps": attr.label_list(providers = [JsInfo]), "srcs": attr.label_list(allow_files = True)},
)

def _home(entry):
    return ".aspect_rules_js/{}/node_modules/{}".format(entry, entry.partition("@")[0])

def _link(ctx, path, target):
    link = ctx.actions.declare_symlink("node_modules/" + path)
    ctx.actions.symlink(output = link, target_path = "../" * path.count("/") + target)
    return link

def _linked_package_impl(ctx):
    files, needed = [], None
    for entry in reversed(ctx.attr.chain):
        folder = ctx.actions.declare_directory("node_modules/" + _home(entry))
        code = "module.exports = '{}'".format(entry)
        if needed:
            name = needed.partition("@")[0]
            code = "module.exports = require('{}').concat(' under {}')".format(name, entry)
            files.append(_link(ctx, ".aspect_rules_js/{}/node_modules/{}".format(entry, name), _home(needed)))
        ctx.actions.run_shell(outputs = [folder], command = 'echo "$2" > "$1/index.js"', arguments = [folder.path, code])
        files.append(folder)
        needed = entry
    link = _link(ctx, needed.partition("@")[0], _home(needed))
    return [DefaultInfo(files = depset([link, files[-1]]), runfiles = ctx.runfiles(files + [link])), JsInfo()]

linked_package = rule(
    doc = "A link into a store, like `//:node_modules/NAME`. Only its runfiles hold the packages that it needs.",
    implementation = _linked_package_impl,
    attrs = {"chain": attr.string_list(doc = "Packages as NAME@VERSION; each requires the next.")},
)
