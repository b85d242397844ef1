"""From an npm lock file to the tree that `npm ci` would install."""

visibility("//...")

FOLDER = "node_modules/"

_FOREVER = 1000000  # Starlark has no `while`

def read_lock(repository_ctx, label):
    """Reads a lock file.

    Args:
      repository_ctx: the repository rule's context.
      label: of a `package-lock.json`.

    Returns:
      Its `packages`: a dict of entries by their folders.
    """
    lock = json.decode(repository_ctx.read(label), default = None)
    if type(lock) != "dict":
        fail("{} is not a package-lock.json; for pnpm, use rules_js or jac_npm_package".format(label))
    if "packages" not in lock:
        fail("{} is in npm 6's format; run `npm install --package-lock-only` with npm 7 or later".format(label))

    # npm keeps the entry of a workspace that was removed, but does not install it.
    return {key: entry for key, entry in lock["packages"].items() if not entry.get("extraneous")}

def package_name(key, entry):
    """Returns the name that a package was published under, which for an alias is not its folder's."""
    return entry.get("name") or key.rpartition(FOLDER)[2]

def local_path(key, entry):
    """Tells a local package from one that is downloaded.

    Args:
      key: the package's folder in the lock file.
      entry: its entry there.

    Returns:
      The path from the lock file to its own folder or tarball, or None.
    """
    if not key.startswith(FOLDER) and "/" + FOLDER not in key:
        return key or "."
    resolved = entry.get("resolved", "")
    return resolved.removeprefix("file:") if resolved.startswith("file:") else None

def _dependencies(entry):
    # Only local packages have devDependencies in a lock file, and npm installs theirs.
    return [name for kind in ["dependencies", "optionalDependencies", "peerDependencies", "devDependencies"] for name in entry.get(kind, {})]

def declared_names(packages):
    """Returns the names that the project and its workspaces ask for themselves, as the keys of a dict."""
    return {name: True for key, entry in packages.items() if FOLDER not in key and not key.startswith("..") for name in _dependencies(entry | {"peerDependencies": {}})}

def _lookup(tree, folder, name):
    """Returns the key of the package that code in a folder imports by a name, as Node finds it, or None."""
    parts = folder.split("/") if folder else []
    for count in range(len(parts), -1, -1):
        key = "/".join(parts[:count] + [FOLDER + name])
        if key in tree:
            return key
    return None

def _followed(packages, key):
    return packages[key].get("resolved", "") if packages[key].get("link") else key

def _admits(listed, value):
    listed = [listed] if type(listed) == "string" else listed
    wanted = [each for each in listed if not each.startswith("!")]
    return "!" + value not in listed and (not wanted or value in wanted or "any" in wanted)

def for_platform(packages, platform):
    """Leaves out the optional packages of other platforms, and those that only they need.

    Args:
      packages: from read_lock.
      platform: a dict of `os`, `cpu` and `libc`, in npm's words.

    Returns:
      The other entries.
    """
    queue = [key for key, entry in packages.items() if not entry.get("optional")]
    kept = {key: True for key in queue}
    for index in range(len(packages)):
        if index == len(queue):
            break
        key = queue[index]
        for other in [_followed(packages, key)] + [_lookup(packages, key, name) for name in _dependencies(packages[key])]:
            if other in packages and other not in kept and all([_admits(packages[other].get(field, []), value) for field, value in platform.items()]):
                kept[other] = True
                queue.append(other)
    return {key: entry for key, entry in packages.items() if key in kept}

def is_bundled(packages, key):
    """Tells whether a package comes inside the tarball of one above it.

    Args:
      packages: from read_lock.
      key: the package's folder.

    Returns:
      A bool.
    """

    # `inBundle` also marks what the project itself would bundle, and that is downloaded.
    parts = key.split("/" + FOLDER)
    above = ["/node_modules/".join(parts[:count]) for count in range(1, len(parts))]
    carriers = [other for other in above if packages.get(other, {}).get("bundleDependencies") and local_path(other, {}) == None]
    return bool(packages[key].get("inBundle") and carriers)

def lay_out(packages):
    """Gives each package its places below `node_modules`, with a copy in place of each link.

    A link `node_modules/ui` to `packages/ui` becomes a copy there. The copy must still see what the original sees,
    such as `packages/ui/node_modules/dep`: whatever it would miss is copied into its own `node_modules`.

    Args:
      packages: from for_platform.

    Returns:
      A dict from folders to keys of `packages`, with a parent before what is nested in it.
    """
    queue = sorted([key for key in packages if key.startswith(FOLDER) and _followed(packages, key) in packages])
    tree = {key: _followed(packages, key) for key in queue}
    for index in range(_FOREVER):
        if index == len(queue):
            break
        folder = queue[index]
        if folder == tree[folder]:
            continue
        if folder.count(FOLDER) > 32:
            fail("the local packages of the lock file need each other in a cycle that copies cannot express, through " + tree[folder])
        for name in _dependencies(packages[tree[folder]]):
            wanted = _lookup(packages, tree[folder], name)
            if wanted and _followed(packages, wanted) in packages and tree.get(_lookup(tree, folder, name)) != _followed(packages, wanted):
                queue.append(folder + "/" + FOLDER + name)
                tree[queue[-1]] = _followed(packages, wanted)
    return tree

def top_level_name(folder):
    """Returns the name of the top-level package that a folder is, or is nested in."""
    return folder.removeprefix(FOLDER).split("/" + FOLDER)[0]

def closures(packages, tree):
    """Lists what each top-level package needs. Packages may form cycles, which targets may not.

    Args:
      packages: from for_platform.
      tree: from lay_out.

    Returns:
      A dict from each top-level name to the other top-level names.
    """
    direct = {}
    for folder, key in tree.items():
        found = [_lookup(tree, folder, name) for name in _dependencies(packages[key])]
        direct.setdefault(top_level_name(folder), {}).update({top_level_name(other): True for other in found if other})

    # The runtime imports these, and they must be of the same version.
    for name, companion in [("react", "react-dom"), ("react-router", "react-router-dom")]:
        if name in direct and companion in direct:
            direct[name][companion] = True
    needed = {}
    for name in direct:
        queue, seen = [name], {name: True}
        for index in range(len(direct)):
            if index == len(queue):
                break
            queue += [other for other in direct[queue[index]] if other not in seen]
            seen.update(direct[queue[index]])
        needed[name] = sorted(queue[1:])
    return needed
