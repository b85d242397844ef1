"""Downloading pinned files, whose addresses may take work to find."""

load("@bazel_tools//tools/build_defs/repo:utils.bzl", "read_netrc", "read_user_netrc", "use_netrc")
load(":host.bzl", "output_of")
load(":urls.bzl", "file_url")

visibility("//...")

def pinned_file(output, name, **checksum):
    """Describes a file to download.

    Args:
      output: its path in the repository.
      name: its usual name. `--distdir` may hold it under this name, or under that of `output`.
      **checksum: `sha256` or `integrity`.

    Returns:
      A struct.
    """
    return struct(output = output, name = name, checksum = checksum)

def address(url, auth = None):
    """Returns a URL with the credentials, if any, that the user's settings give it."""
    return struct(url = url, auth = auth)

def _auth(repository_ctx, addresses):
    named = repository_ctx.os.environ.get("NETRC")
    netrc = read_netrc(repository_ctx, named) if named and repository_ctx.path(named).exists else read_user_netrc(repository_ctx)
    return use_netrc(netrc, [each.url for each in addresses], {}) | {each.url: each.auth for each in addresses if each.auth}

def download_all(repository_ctx, files, addresses):
    """Downloads files in parallel.

    Args:
      repository_ctx: the repository rule's context.
      files: from pinned_file.
      addresses: maps a file's `output` to the addresses to try. Without any, only the repository cache is tried.

    Returns:
      The files that could not be had.
    """
    everywhere = [each for listed in addresses.values() for each in listed]
    auth = _auth(repository_ctx, everywhere) if everywhere else {}
    pending = []
    for file in files:
        urls = [each.url for each in addresses.get(file.output, [])]
        own_auth = {url: auth[url] for url in urls if url in auth}
        pending.append(repository_ctx.download(urls, file.output, auth = own_auth, allow_fail = True, block = False, **file.checksum))
    return [file for file, download in zip(files, pending) if not download.wait().success]

def take_from_caches(repository_ctx, files):
    """Takes files from the repository cache and `--distdir`, without knowing their addresses.

    Args:
      repository_ctx: the repository rule's context.
      files: from pinned_file.

    Returns:
      The files that still need an address.
    """
    missing = download_all(repository_ctx, files, {})

    # Bazel looks in --distdir only on its way to a URL, and warns of each URL that fails. So stop at the
    # first miss: the real downloads look there too.
    for index, file in enumerate(missing):
        nowhere = file_url("/not-cached-yet/will-download/" + file.name)
        if not repository_ctx.download(nowhere, file.output, allow_fail = True, **file.checksum).success:
            return missing[index:]
    return []

def adopt(repository_ctx, file, path):
    """Checks a file that another program fetched against its pinned hash, and puts it in the repository cache."""
    repository_ctx.download(file_url(repository_ctx.path(path)), file.output, **file.checksum)

def only_bazel_may_download(repository_ctx):
    """Tells whether the user has ruled out pip, npm and curl, which Bazel's downloader settings do not bind.

    Args:
      repository_ctx: the repository rule's context.

    Returns:
      True with `--repo_env=JAC_BAZEL_DOWNLOADS_ONLY=1` or `--repository_disable_download`.
    """
    if repository_ctx.os.environ.get("JAC_BAZEL_DOWNLOADS_ONLY", "") not in ["", "0"]:
        return True

    # A repository rule cannot read that flag, but it stops even the download of a local file.
    repository_ctx.file("probe/from")
    copied = repository_ctx.download(file_url(repository_ctx.path("probe/from")), "probe/to", allow_fail = True)
    repository_ctx.delete("probe")
    return not copied.success

def _curl(repository_ctx, page):
    options = {"url": page.url}
    if page.auth and page.auth["type"] == "basic":
        options["user"] = page.auth["login"] + ":" + page.auth["password"]
    elif page.auth:
        options["header"] = "Authorization: " + page.auth["pattern"].replace("<password>", page.auth["password"])

    # In a file, since any user can read a command line.
    repository_ctx.file("pages/curlrc", "".join(["{} = {}\n".format(name, json.encode(value)) for name, value in options.items()]))
    return output_of(repository_ctx, ["curl", "--fail", "--location", "--netrc-optional", "--connect-timeout", "15", "--config", "pages/curlrc"])

def read_pages(repository_ctx, pages):
    """Reads the pages of an index, which have no hash.

    Args:
      repository_ctx: the repository rule's context.
      pages: a list of addresses.

    Returns:
      The text of each; "" for one that cannot be read.
    """

    # Bazel refuses plain HTTP without a hash. The page only names addresses, so it need not be trusted.
    plain = [page for page in pages if page.url.startswith("http:")]
    others = {"pages/{}".format(index): [page] for index, page in enumerate(pages) if page not in plain}
    failed = [file.output for file in download_all(repository_ctx, [pinned_file(output, "") for output in others], others)]
    texts = {page.url: repository_ctx.read(output) for output, (page,) in others.items() if output not in failed}
    if plain and not only_bazel_may_download(repository_ctx):
        texts |= {page.url: _curl(repository_ctx, page) for page in plain}
    repository_ctx.delete("pages")
    return [texts.get(page.url, "") for page in pages]
