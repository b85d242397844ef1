"""Fetching pinned wheels through Bazel's downloader."""

load("//toolchains/fetch:download.bzl", "address", "adopt", "download_all", "only_bazel_may_download", "pinned_file", "read_pages", "take_from_caches")
load("//toolchains/fetch:host.bzl", "execute", "in_home", "read_settings", "warn")
load("//toolchains/fetch:urls.bzl", "file_url", "join_url", "origin", "split_credentials", "unquote")
load(":settings.bzl", "default_index", "pip_settings", "words")

visibility("//...")

# For each repository rule that calls unpack_wheels.
INDEX_ATTRS = {"index_url": attr.string(doc = "The index to use in place of those in pip's settings.")}

# With these pip can reach an index that Bazel cannot.
_PIP_ONLY_OPTIONS = ["cert", "client-cert", "keyring-provider", "proxy", "trusted-host"]
_PIP_ONLY_VARIABLES = ["CURL_CA_BUNDLE", "REQUESTS_CA_BUNDLE", "SSL_CERT_FILE"]

def _pinned_wheels(requirements, tags, tag):
    wheels = []
    for line in requirements.replace("\\\n", " ").splitlines():
        fields = words(line.partition("#")[0])
        if not fields:
            continue
        project, _, version = fields[0].partition("==")
        hashes = [field.removeprefix("--hash=sha256:") for field in fields[1:]]
        if len(hashes) != len(tags):
            fail("{} must have one hash for each of {}".format(fields[0], tags))
        name = "{}-{}-{}.whl".format(project.replace("-", "_"), version, tag)

        # Bazel 7 tells an archive's format by its name.
        wheels.append(pinned_file("wheels/{}.zip".format(name), name, sha256 = hashes[tags.index(tag)]))
    return wheels

def _project(wheel):
    return wheel.name.split("-")[0].lower().replace("_", "-").replace(".", "-")

def _link_to(wheel, page, html):
    for rest in html.split("href=")[1:]:
        link = rest[1:].partition(rest[0])[0] if rest[0] in "\"'" else words(rest.partition(">")[0])[0]
        link = link.replace("&amp;", "&").partition("#")[0]
        if unquote(link.partition("?")[0].rpartition("/")[2]).lower() == wheel.name.lower():
            url, auth = split_credentials(join_url(page.url, link))
            return [address(url, auth or (page.auth if origin(url) == origin(page.url) else None))]
    return []

def _find_on_disk(repository_ctx, wheel, place):
    path = repository_ctx.workspace_root.get_child(in_home(repository_ctx, unquote(place[len("file://"):]) if place.startswith("file://") else place))
    if path.get_child(wheel.name).exists:
        return [address(file_url(path.get_child(wheel.name)))]
    page = path.get_child("index.html") if path.is_dir else path
    return _link_to(wheel, address(file_url(page)), read_settings(repository_ctx, page))

def _download_from(repository_ctx, wheels, places):
    """Downloads each wheel from the page or folder that lists it, and returns the wheels that are still missing."""
    if places[0].startswith(("http:", "https:")):
        pages = [address(*split_credentials(place)) for place in places]
        found = [_link_to(*each) for each in zip(wheels, pages, read_pages(repository_ctx, pages))]
    else:
        found = [_find_on_disk(repository_ctx, *each) for each in zip(wheels, places)]
    return download_all(repository_ctx, wheels, {wheel.output: addresses for wheel, addresses in zip(wheels, found)})

def _download_with_pip(repository_ctx, wheels, tag):
    pins = ["{}=={} --hash=sha256:{}\n".format(_project(wheel), wheel.name.split("-")[1], wheel.checksum["sha256"]) for wheel in wheels]
    repository_ctx.file("wheels/pins.txt", "".join(pins))
    pip = ["python3", "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary=:all:", "--require-hashes"]
    options = ["--platform", tag.split("-")[2].split(".")[0], "--python-version", "3.11", "--dest", "wheels", "-r", "wheels/pins.txt"]
    environment = {"PIP_CONSTRAINT": "/dev/null", "PIP_REQUIRE_VENV": "0", "PIP_REQUIRE_VIRTUALENV": "0"}
    if repository_ctx.attr.index_url:
        environment["PIP_INDEX_URL"] = repository_ctx.attr.index_url
    execute(repository_ctx, pip + options, "download " + wheels[0].name, environment = environment)
    for wheel in wheels:
        adopt(repository_ctx, wheel, "wheels/" + wheel.name)

def _download(repository_ctx, missing, tag):
    settings = pip_settings(repository_ctx)
    own_index = repository_ctx.attr.index_url
    links = [] if own_index else words(settings.get("find-links", ""))
    for place in links:
        missing = _download_from(repository_ctx, missing, [place for _ in missing])
        if not missing:
            return
    if own_index:
        indexes = [own_index]
    elif settings.get("no-index", "").lower() in ["1", "on", "t", "true", "y", "yes"]:
        indexes = []
    else:
        indexes = (words(settings.get("index-url", "")) or default_index(repository_ctx)) + words(settings.get("extra-index-url", ""))
    for index in indexes:
        missing = _download_from(repository_ctx, missing, ["{}/{}/".format(index.rstrip("/"), _project(wheel)) for wheel in missing])
        if not missing:
            return

    names = ", ".join([wheel.name for wheel in missing])
    pip_only = [name for name in _PIP_ONLY_OPTIONS if settings.get(name)] + [name for name in _PIP_ONLY_VARIABLES if repository_ctx.os.environ.get(name)]
    if not repository_ctx.which("curl") and [index for index in indexes if index.startswith("http:")]:
        pip_only.append("plain HTTP")
    if not indexes or not pip_only or only_bazel_may_download(repository_ctx):
        fail("could not download {}. Looked in the repository cache, --distdir and {}. Name an index with jac.registries(pip = ...) or PIP_INDEX_URL{}.".format(
            names,
            [split_credentials(place)[0] for place in links + indexes],
            "" if indexes else ", or install pip",
        ))
    warn("Bazel could not download {}. Trying pip, whose settings Bazel does not share: {}".format(names, ", ".join(pip_only)))
    _download_with_pip(repository_ctx, missing, tag)

def unpack_wheels(repository_ctx, tags, tag, **extraction):
    """Downloads the wheels that the rule's `_requirements` pins by hash, and unpacks them.

    Args:
      repository_ctx: the context of a repository rule that has INDEX_ATTRS.
      tags: the ends of the wheels' names, such as `py3-none-any`, in the order of each requirement's hashes.
      tag: the one to take.
      **extraction: for `repository_ctx.extract`.
    """
    wheels = _pinned_wheels(repository_ctx.read(repository_ctx.attr._requirements), tags, tag)
    missing = take_from_caches(repository_ctx, wheels)
    if missing:
        _download(repository_ctx, missing, tag)
    for wheel in wheels:
        repository_ctx.extract(wheel.output, **extraction)
    repository_ctx.delete("wheels")
