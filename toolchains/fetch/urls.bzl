"""URLs, and the credentials that go with them."""

load("@bazel_skylib//lib:paths.bzl", "paths")

visibility("//...")

# Starlark has no chr().
_ASCII = " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~"
_BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

def _character(code):
    return _ASCII[code - 32] if 32 <= code and code < 127 else None

def unquote(text):
    """Decodes the percent escapes of printable ASCII.

    Args:
      text: a part of a URL.

    Returns:
      The text, with any other escape left as it is.
    """
    pieces = text.split("%")
    decoded = pieces[0]
    for piece in pieces[1:]:
        is_escape = len(piece) >= 2 and not piece[:2].lower().strip("0123456789abcdef")
        character = _character(int(piece[:2], 16)) if is_escape else None
        decoded += character + piece[2:] if character else "%" + piece
    return decoded

def decode_base64(text):
    """Decodes a password.

    Args:
      text: printable ASCII, in base64.

    Returns:
      The password, or None if the text is anything else.
    """
    characters, bits, count = [], 0, 0
    for digit in text.rstrip("=").elems():
        if digit not in _BASE64:
            return None
        bits, count = bits * 64 + _BASE64.index(digit), count + 6
        if count >= 8:
            count -= 8
            characters.append(_character(bits >> count))
            bits %= 1 << count
    return None if None in characters else "".join(characters)

def origin(url):
    """Returns the scheme, host and port of a URL."""
    return "/".join(url.split("/")[:3])

def file_url(path):
    """Returns the URL of a file on this machine."""
    return "file://" + "".join([c if c.isalnum() or c in "/.-_~" or c not in _ASCII else "%" + "%X" % (_ASCII.index(c) + 32) for c in str(path).elems()])

def join_url(page, link):
    """Resolves a link on a page.

    Args:
      page: the page's URL.
      link: a URL, which may be relative.

    Returns:
      An absolute URL.
    """
    if "://" in link.partition("?")[0]:
        return link
    if link.startswith("//"):
        return page.partition("//")[0] + link
    path, mark, query = link.partition("?")
    folder = page.removeprefix(origin(page)).rpartition("/")[0] + "/"
    return origin(page) + paths.normalize(paths.join(folder, path)) + mark + query

def basic_auth(login, password):
    """Returns a value for the `auth` of `repository_ctx.download`."""
    return {"login": login, "password": password, "type": "basic"}

def header_auth(scheme, secret):
    """Like basic_auth, for the header `Authorization: SCHEME SECRET`."""
    return {"password": secret, "pattern": scheme + " <password>", "type": "pattern"}

def split_credentials(url):
    """Takes the `USER:PASSWORD@` out of a URL, since Bazel prints URLs.

    Args:
      url: any URL.

    Returns:
      The URL without them, and a basic_auth or None.
    """
    scheme, _, authority = origin(url).partition("//")
    user, found, host = authority.rpartition("@")
    if not found:
        return url, None
    login, _, password = user.partition(":")
    return scheme + "//" + host + url.removeprefix(origin(url)), basic_auth(unquote(login), unquote(password))
