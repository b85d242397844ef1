"""What `value.__jac__` gives: a view of an object's identity and connections."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from jacrt.builtins import jid
from jacrt.graph import Link


@dataclass(frozen=True)
class Anchor:
    """Two anchors are equal when they are of the same object."""

    archetype: Any

    @property
    def id(self) -> UUID:
        """The object's `jid`."""
        return UUID(jid(self.archetype))

    @property
    def edges(self) -> list["Anchor"]:
        """A node's edges, in and out."""
        return [Anchor(link.edge) for link in self.archetype._jac_links]

    @property
    def source(self) -> "Anchor":
        """The node that an edge leaves."""
        return Anchor(self._link.source)

    @property
    def target(self) -> "Anchor":
        """The node that an edge reaches."""
        return Anchor(self._link.target)

    @property
    def is_undirected(self) -> bool:
        """Whether an edge was made with `<++>`."""
        return self._link.undirected

    @property
    def _link(self) -> Link:
        link: Link | None = self.archetype._jac_link
        if link is None:
            raise AttributeError("the edge connects no nodes")
        return link
