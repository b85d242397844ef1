"""JSX on the server, where an element is plain data."""

from dataclasses import dataclass
from typing import Any


@dataclass(eq=False)
class JsxElement:
    """A tag name, a component or None for a fragment, with its attributes and children."""

    tag: object
    props: dict[str, Any]
    children: list[Any]


def unsafe_html(html: object) -> dict[str, str]:
    """Mark text that a client is to insert without escaping it."""
    return {"__jacUnsafeHtml": "" if html is None else str(html)}
