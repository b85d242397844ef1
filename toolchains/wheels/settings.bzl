"""Where the user's pip would look for wheels."""

load("//toolchains/fetch:host.bzl", "in_home", "output_of", "read_settings")

visibility("//...")

def _config_files(repository_ctx):
    """Lists pip's configuration files. A later one wins."""
    env = repository_ctx.os.environ
    named = env.get("PIP_CONFIG_FILE")
    if named == "/dev/null":
        return []
    files = [folder + "/pip/pip.conf" for folder in (env.get("XDG_CONFIG_DIRS") or "/etc/xdg").split(":")]
    files += ["/etc/pip.conf", "/Library/Application Support/pip/pip.conf"]
    if not (named and repository_ctx.path(named).exists):
        files += ["~/.pip/pip.conf", (env.get("XDG_CONFIG_HOME") or "~/.config") + "/pip/pip.conf", "~/Library/Application Support/pip/pip.conf"]
    prefix = env.get("VIRTUAL_ENV") or env.get("CONDA_PREFIX")
    return files + ([prefix + "/pip.conf"] if prefix else []) + ([named] if named else [])

def _option_name(text):
    return text.strip().lower().replace("_", "-").removeprefix("--")

def _parse_ini(text, sections):
    section, name, depth = {}, None, 0
    for line in text.splitlines():
        content, indent = line.strip(), len(line) - len(line.lstrip())
        if not content or content[0] in "#;":
            continue
        if name and indent > depth:
            section[name] += "\n" + content
        elif content.startswith("["):
            section, name = sections.setdefault(content[1:].partition("]")[0], {}), None
        else:
            key = content.partition("=")[0].partition(":")[0]
            name, depth = _option_name(key), indent
            section[name] = content[len(key) + 1:].strip()

def pip_settings(repository_ctx):
    """Reads pip's configuration files and variables.

    Args:
      repository_ctx: the repository rule's context.

    Returns:
      A dict from the names of options, such as `index-url`, to their text.
    """
    sections = {}
    for file in _config_files(repository_ctx):
        _parse_ini(read_settings(repository_ctx, in_home(repository_ctx, file)), sections)
    variables = {_option_name(name[4:]): value for name, value in repository_ctx.os.environ.items() if name.startswith("PIP_") and value}
    return sections.get("global", {}) | sections.get("download", {}) | variables

def words(text):
    """Splits at white space."""
    return [word for word in text.replace("\n", " ").replace("\t", " ").split(" ") if word]

def default_index(repository_ctx):
    """Asks pip which index it uses.

    Args:
      repository_ctx: the repository rule's context.

    Returns:
      A list with its URL; empty if there is no pip.
    """
    for pip in [["python3", "-m", "pip"], ["pip3"], ["pip"]]:
        # `pip config` shows no defaults. The help does, unbroken if the terminal is wide.
        usage = output_of(repository_ctx, pip + ["download", "--help"], environment = {"COLUMNS": "10000", "NO_COLOR": "1"})
        urls = [word.rstrip(").") for word in words(usage.partition("--index-url <url>")[2]) if "://" in word]
        if urls:
            return urls[:1]
    return []
