"""Fetching the tarballs of a lock file through Bazel's downloader."""

load("//toolchains/fetch:download.bzl", "adopt", "download_all", "only_bazel_may_download", "pinned_file", "read_pages", "take_from_caches")
load("//toolchains/fetch:host.bzl", "execute", "output_of", "warn")
load("//toolchains/fetch:urls.bzl", "split_credentials")
load(":lock.bzl", "package_name")
load(":settings.bzl", "npm_settings", "registry_of", "with_credentials")

visibility("//...")

# With these npm can reach a registry that Bazel cannot.
_NPM_ONLY_KEYS = ("ca", "ca[]", "cafile", "cert", "certfile", "https-proxy", "proxy", "strict-ssl")
_NPM_ONLY_VARIABLES = ["NODE_EXTRA_CA_CERTS", "NODE_TLS_REJECT_UNAUTHORIZED"]

_SCRATCH = "npm-scratch"

def _strongest(integrity):
    hashes = [each.partition("?")[0] for algorithm in ["sha512-", "sha384-", "sha256-", "sha1-"] for each in integrity.split(" ") if each.startswith(algorithm)]
    return hashes[0] if hashes else None

def _packed_name(name, version):
    return "{}-{}.tgz".format(name.removeprefix("@").replace("/", "-"), version)

def _tarball(key, entry, index):
    name, version, resolved = package_name(key, entry), entry.get("version", ""), entry.get("resolved", "")
    basename = "{}-{}.tgz".format(name.rpartition("/")[2], version)
    usual_path = "{}/-/{}".format(name, basename)

    # A git dependency has a hash too, but of a tarball that npm made and cannot make again.
    integrity = _strongest(entry.get("integrity", "")) if not resolved or resolved.startswith(("http:", "https:")) else None
    output = "tarballs/{}/{}".format(index, _packed_name(name, version))
    return struct(
        name = name,
        version = version,
        resolved = resolved,
        usual_path = usual_path if not resolved or resolved.endswith("/" + usual_path) else None,
        output = output,
        file = pinned_file(output, basename, integrity = integrity) if integrity else None,
    )

def _addresses(settings, tarball):
    # The user's registry may mirror the one that the lock file was made with; the hash tells.
    registry = registry_of(settings, tarball.name)
    urls = [registry + tarball.usual_path] if registry and tarball.usual_path else []
    urls += [tarball.resolved] if tarball.resolved and tarball.resolved not in urls else []
    return [with_credentials(settings, tarball.name, url) for url in urls]

def _download(repository_ctx, tarballs, addresses):
    failed = download_all(repository_ctx, [each.file for each in tarballs], {each.output: found for each, found in zip(tarballs, addresses)})
    outputs = {file.output: True for file in failed}
    return [each for each in tarballs if each.output in outputs]

def _download_as_described(repository_ctx, settings, tarballs):
    """Asks the registry where tarballs are, since not every registry keeps them at the usual path."""
    asked = [each for each in tarballs if not each.resolved and registry_of(settings, each.name)]
    pages = [with_credentials(settings, each.name, registry_of(settings, each.name) + each.name.replace("/", "%2f")) for each in asked]
    urls = {}
    for tarball, text in zip(asked, read_pages(repository_ctx, pages)):
        urls[tarball.output] = json.decode(text, default = {}).get("versions", {}).get(tarball.version, {}).get("dist", {}).get("tarball")
    return _download(repository_ctx, tarballs, [[with_credentials(settings, each.name, urls[each.output])] if urls.get(each.output) else [] for each in tarballs])

def _npm_options(repository_ctx, project):
    """Makes a folder in which npm sees the project's settings, and returns the options that run it there."""
    repository_ctx.delete(_SCRATCH)
    repository_ctx.file(_SCRATCH + "/package.json", "{}")
    if project.get_child(".npmrc").exists:
        repository_ctx.symlink(project.get_child(".npmrc"), _SCRATCH + "/.npmrc")
    environment = {"npm_config_registry": repository_ctx.attr.registry} if repository_ctx.attr.registry else {}
    return dict(working_directory = _SCRATCH, environment = environment)

def _pack_command(tarballs):
    """Returns the command with which npm fetches tarballs into its folder."""

    # Without a hash, only the address says which package of that name is meant.
    specs = [each.name + "@" + each.version if not each.resolved or (each.usual_path and each.file) else each.resolved for each in tarballs]
    return ["npm", "pack", "--ignore-scripts", "--dry-run=false", "--pack-destination=.", "--loglevel=error", "--"] + specs

def _summary(tarballs):
    return ", ".join([each.name + "@" + each.version for each in tarballs[:5]]) + (" and others" if tarballs[5:] else "")

def _download_with_npm(repository_ctx, project, tarballs, needed):
    options = _npm_options(repository_ctx, project)
    if needed:
        execute(repository_ctx, _pack_command(needed), "download " + _summary(needed), **options)
    missing = []
    for tarball in tarballs:
        if tarball in needed or output_of(repository_ctx, _pack_command([tarball]), **options):
            adopt(repository_ctx, tarball.file, _SCRATCH + "/" + _packed_name(tarball.name, tarball.version))
        else:
            missing.append(tarball)
    return missing

def _fetch_unpinned(repository_ctx, project, tarball):
    purpose = "fetch {}, which has no hash that Bazel could check".format(split_credentials(tarball.resolved)[0] or tarball.name)
    if only_bazel_may_download(repository_ctx):
        fail("cannot {}: only Bazel may download".format(purpose))
    execute(repository_ctx, _pack_command([tarball]), purpose, **_npm_options(repository_ctx, project))
    [packed] = [path for path in repository_ctx.path(_SCRATCH).readdir() if path.basename.endswith(".tgz")]
    repository_ctx.file(tarball.output, repository_ctx.read(packed), executable = False, legacy_utf8 = False)

def _fetch_pinned(repository_ctx, project, tarballs, required):
    """Returns the optional tarballs that could not be had."""
    settings = npm_settings(repository_ctx, project)
    if repository_ctx.attr.registry:
        settings["registry"] = repository_ctx.attr.registry
    unplaced = [each.file for each in tarballs if not _addresses(settings, each)]
    if take_from_caches(repository_ctx, unplaced):
        settings["registry"] = output_of(repository_ctx, ["npm", "config", "get", "registry", "--json=false"], **_npm_options(repository_ctx, project)).strip()
    missing = _download(repository_ctx, tarballs, [_addresses(settings, each) for each in tarballs])
    missing = _download_as_described(repository_ctx, settings, missing)
    needed = [each for each in missing if each.output in required]
    npm_only = [key for key, value in settings.items() if key.rpartition(":")[2] in _NPM_ONLY_KEYS and value not in ["", "null", "true"]]
    npm_only += [name for name in _NPM_ONLY_VARIABLES if repository_ctx.os.environ.get(name)]
    tried = [each.url for each in _addresses(settings, (needed + missing)[0])] if missing else []
    if tried and npm_only and not only_bazel_may_download(repository_ctx):
        warn("Bazel could not download {}. Trying npm, whose settings Bazel does not share: {}".format(_summary(missing), ", ".join(npm_only)))
        return _download_with_npm(repository_ctx, project, missing, needed)
    if needed:
        fail("could not download {} of {}. Looked in the repository cache, --distdir and {}. Name a registry with jac.registries(npm = ...) or in .npmrc{}.".format(
            _summary(needed),
            repository_ctx.attr.lock,
            tried,
            "" if tried else ", or install npm",
        ))
    return missing

def fetch_tarballs(repository_ctx, project, entries):
    """Puts the tarballs of packages in the repository.

    Args:
      repository_ctx: the context of a repository rule with the attributes `lock` and `registry`.
      project: the folder of the lock file.
      entries: those of the lock file to fetch, by key.

    Returns:
      A dict from keys to paths. As npm does, it leaves out an optional package that cannot be downloaded.
    """
    distinct, by_key = {}, {}
    for key, entry in entries.items():
        identity = (package_name(key, entry), entry.get("version"), entry.get("resolved"), entry.get("integrity"))
        by_key[key] = distinct.setdefault(identity, _tarball(key, entry, len(distinct)))
    required = {tarball.output: True for key, tarball in by_key.items() if not entries[key].get("optional")}
    absent = _fetch_pinned(repository_ctx, project, [each for each in distinct.values() if each.file], required)
    for tarball in absent:
        warn("left out the optional package {}@{}, which could not be downloaded".format(tarball.name, tarball.version))
    for tarball in distinct.values():
        if not tarball.file:
            _fetch_unpinned(repository_ctx, project, tarball)
    repository_ctx.delete(_SCRATCH)
    return {key: tarball.output for key, tarball in by_key.items() if tarball not in absent}
