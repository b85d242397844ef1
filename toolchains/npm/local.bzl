"""The repository of a lock file's `file:` dependencies and workspaces.

It holds links into the user's tree, so Bazel sees an edit at once. It is apart from the downloads so that a new
file fetches nothing again, and `bazel vendor` leaves it out.
"""

load(":lock.bzl", "lay_out", "local_path", "read_lock")

visibility("//...")

def local_targets(packages):
    """Returns the name of each local package's target, by its key in the lock file."""
    keys = [key for key in depset(lay_out(packages).values()).to_list() if local_path(key, packages[key]) != None]
    return {key: "package{}".format(index) for index, key in enumerate(keys)}

def _files_below(root):
    """Maps the paths from a package's folder to its files, and watches each folder for new ones."""
    files, queue = {}, [("", root, [])]
    for index in range(1000000):  # Starlark has no `while`
        if index == len(queue):
            break
        prefix, folder, above = queue[index]
        above = above + [folder.realpath]
        for path in folder.readdir(watch = "yes"):
            if path.basename in ["node_modules", ".git"] or not path.exists:
                continue
            if not path.is_dir:
                files[prefix + path.basename] = path
            elif path.realpath not in above and not (path.basename.startswith("bazel-") and path.realpath.dirname != above[-1]):
                queue.append((prefix + path.basename + "/", path, above))
    return files

def _npm_local_repository_impl(repository_ctx):
    lock = repository_ctx.attr.lock
    packages = read_lock(repository_ctx, lock)
    lines = ['package(default_visibility = ["//visibility:public"])']
    for key, name in local_targets(packages).items():
        relative = local_path(key, packages[key])
        path = repository_ctx.path(lock).dirname.get_child(relative)
        if not path.exists:
            fail("{} names the local package {}, which does not exist".format(lock, relative))
        if not path.is_dir:
            repository_ctx.symlink(path, name + "/package.tgz")
        else:
            # Under numbers, since a file may be named BUILD, or in a way that no label can spell.
            files = _files_below(path)
            for index, file in enumerate(sorted(files)):
                repository_ctx.symlink(files[file], "{}/{}".format(name, index))
            repository_ctx.file(name + "/names.json", json.encode(sorted(files)), executable = False, legacy_utf8 = False)
        lines.append('filegroup(name = "{0}_files", srcs = glob(["{0}/*"]))'.format(name))
    repository_ctx.file("BUILD.bazel", "\n".join(lines) + "\n")

npm_local_repository = repository_rule(
    implementation = _npm_local_repository_impl,
    attrs = {"lock": attr.label(mandatory = True)},
    local = True,
)
