"""Where the user's npm would look for packages."""

load("//toolchains/fetch:download.bzl", "address")
load("//toolchains/fetch:host.bzl", "in_home", "read_settings")
load("//toolchains/fetch:urls.bzl", "basic_auth", "decode_base64", "header_auth", "origin", "split_credentials")

visibility("//...")

def _expand(text, env):
    pieces = text.split("${")
    expanded = pieces[0]
    for piece in pieces[1:]:
        name, _, rest = piece.partition("}")
        expanded += env.get(name.removesuffix("?"), "" if name.endswith("?") else "${" + name + "}") + rest
    return expanded

def _unquoted(text):
    text = text.strip()
    if len(text) > 1 and text[0] in "\"'" and text[0] in text[1:]:
        return text[1:text.rindex(text[0])]
    return text.partition(";")[0].partition("#")[0].strip()

def _read_npmrc(repository_ctx, path):
    env = repository_ctx.os.environ
    lines = [line.strip().partition("=") for line in read_settings(repository_ctx, path).splitlines()]
    return {_expand(_unquoted(key), env): _expand(_unquoted(value), env) for key, found, value in lines if found and _unquoted(key)}

def _variables(env):
    settings = {}
    for name, value in env.items():
        key = name[len("npm_config_"):]
        if name.lower().startswith("npm_config_") and key and value:
            settings[key if key.startswith("//") else (key[0] + key[1:].replace("_", "-")).lower()] = value
    return settings

def npm_settings(repository_ctx, project):
    """Reads npm's variables, and the project's, the user's and the installation's `.npmrc`.

    Args:
      repository_ctx: the repository rule's context.
      project: the folder of `package.json`.

    Returns:
      A dict from keys, such as `@scope:registry`, to their text.
    """
    settings = _read_npmrc(repository_ctx, project.get_child(".npmrc")) | _variables(repository_ctx.os.environ)
    settings = _read_npmrc(repository_ctx, in_home(repository_ctx, settings.get("userconfig", "~/.npmrc"))) | settings
    node = repository_ctx.which("node")
    prefix = settings.get("prefix") or (str(node.realpath.dirname.dirname) if node else "/usr/local")
    return _read_npmrc(repository_ctx, in_home(repository_ctx, settings.get("globalconfig", prefix + "/etc/npmrc"))) | settings

def registry_of(settings, name):
    """Returns the URL of a package's registry, with a slash at its end, or "" if the settings name none."""
    registry = settings.get(name.partition("/")[0] + ":registry") or settings.get("registry")
    return registry.rstrip("/") + "/" if registry else ""

def _credentials(settings, url):
    # A key such as //HOST/PATH/:_authToken holds for the URLs below it, and the longest wins.
    parts = url.partition("://")[2].split("/")
    for count in range(len(parts), 0, -1):
        for ending in ["/:", ":"]:
            key = "//" + "/".join(parts[:count]) + ending
            if settings.get(key + "_authToken"):
                return header_auth("Bearer", settings[key + "_authToken"])
            if settings.get(key + "_auth"):
                return header_auth("Basic", settings[key + "_auth"])
            password = decode_base64(settings.get(key + "_password", ""))
            if password and settings.get(key + "username"):
                return basic_auth(settings[key + "username"], password)
    return None

def with_credentials(settings, name, url):
    """Finds the credentials for a URL. A registry's go to no other host.

    Args:
      settings: from npm_settings.
      name: the package that the URL is for.
      url: of a tarball or of the package's description.

    Returns:
      An address.
    """
    url, auth = split_credentials(url)
    registry, registry_auth = split_credentials(registry_of(settings, name))
    auth = auth or _credentials(settings, url)
    if not auth and origin(url) == origin(registry):
        auth = registry_auth or _credentials(settings, registry)
    return address(url, auth)
