"""`printgraph`: a graph as DOT, Mermaid or JSON text."""

import html
import json
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field

from jacrt.graph import GenericEdge, Link, Node, root

# The fill of a node by its distance from the start. Programs compare this text, so it is fixed.
_FILLS = (
    "#FFE9E9 #F0FFF0 #F5E5FF #FFFFE0 #D2FEFF #E8FFD7 #FFDEAD #FFF0F5 #F5FFFA #FFC0CB #7FFFD4 #C0C0C0 "
    "#ADD8E6 #FFFAF0 #f4f3f7 #f5efff #b5d7fd #ffc0cb #FFC0CB #e1d4c0 #FCDFFF #F0FFFF #F0F8FF #F8F8FF #F0FFFF"
).split()


@dataclass
class _Survey:
    """The part of a graph that is drawn. Nodes are keyed by identity."""

    depth: int
    outward_only: bool
    hidden: list[str]
    edge_limit: int
    node_limit: int
    nodes: dict[int, Node] = field(default_factory=dict)
    links: dict[Link, None] = field(default_factory=dict)
    distance: dict[int, int] = field(default_factory=dict)

    def explore(self, start: Node, breadth_first: bool) -> None:
        self.distance[id(start)] = 0
        pending = deque([iter([(start, 0)])])
        while pending:
            step = next(pending[-1], None)
            if step is None:
                pending.pop()
            elif id(step[0]) not in self.nodes:
                self.nodes[id(step[0])] = step[0]
                if breadth_first:
                    pending.appendleft(iter(list(self._neighbours(*step))))
                else:
                    pending.append(self._neighbours(*step))

    def _neighbours(self, near: Node, level: int) -> Iterator[tuple[Node, int]]:
        for link in near._jac_links:
            inward = link.target is near
            far = link.source if inward else link.target
            if far is near or (inward and self.outward_only) or type(link.edge).__name__ in self.hidden:
                continue
            within = self._measure(id(near), id(far), level) < self.depth or self.depth < 0
            has_room = len(self.nodes) < self.node_limit and len(self.links) < self.edge_limit
            if within and has_room and link not in self.links:
                self.links[link] = None
                yield far, level + 1

    def _measure(self, near: int, far: int, level: int) -> int:
        """Shorten the distances of two neighbours by each other's, and return the smaller."""
        known = self.distance
        if far in known:
            known[near] = min(known[near], known[far] + 1, level)
        known[far] = min(known.get(far, level + 1), known[near] + 1, level + 1)
        return min(known[near], known[far])

    def arrows(self) -> Iterator[tuple[int, int, str]]:
        numbers = {key: number for number, key in enumerate(self.nodes)}
        for link in self.links:
            label = "" if type(link.edge) is GenericEdge else html.escape(str(link.edge))
            yield numbers[id(link.source)], numbers[id(link.target)], label

    def boxes(self) -> Iterator[tuple[int, str, str]]:
        for number, (key, node) in enumerate(self.nodes.items()):
            yield number, html.escape(str(node)), _FILLS[min(self.distance[key], len(_FILLS) - 1)]


def _dot(survey: _Survey) -> str:
    return "\n".join(
        [
            "digraph {",
            'node [style="filled", shape="ellipse", fillcolor="invis", fontcolor="black"];',
            *(f'{a} -> {b} [label="{label}"];' for a, b, label in survey.arrows()),
            *(f'{n} [label="{label}"fillcolor="{fill}"];' for n, label, fill in survey.boxes()),
            "}",
        ]
    )


def _mermaid(survey: _Survey) -> str:
    return "\n".join(
        [
            "flowchart LR",
            *(
                f'{a} -->|"{label}"| {b}' if label.strip() else f"{a} -->{b}"
                for a, b, label in survey.arrows()
            ),
            *(f'{n}["{label}"]' for n, label, _ in survey.boxes()),
            "",
        ]
    )


def _json(survey: _Survey) -> str:
    nodes = [
        {"id": key, "label": "root" if node is root() else repr(node)} for key, node in survey.nodes.items()
    ]
    edges = [
        {"from": str(id(link.source)), "to": str(id(link.target))}
        | ({} if type(link.edge) is GenericEdge else {"label": repr(link.edge)})
        for link in survey.links
    ]
    return json.dumps({"version": "1.0", "nodes": nodes, "edges": edges})


_FORMATS = {"dot": _dot, "mermaid": _mermaid, "json": _json}


def printgraph(
    nd: Node | None = None,
    depth: int = -1,
    traverse: bool = False,
    edge_type: list[str] | None = None,
    bfs: bool = True,
    edge_limit: int = 512,
    node_limit: int = 512,
    file: str | None = None,
    format: str = "dot",
) -> str:
    """Return the graph around a node, or the root, as text, and write it to `file` if given.

    `traverse` follows only outgoing edges, and `edge_type` names the edge types to leave out.
    """
    if format.lower() not in _FORMATS:
        raise ValueError(f"unknown graph format {format!r}: use {', '.join(_FORMATS)}")
    survey = _Survey(depth, traverse, edge_type or [], edge_limit, node_limit)
    survey.explore(root() if nd is None else nd, bfs)
    text = _FORMATS[format.lower()](survey)
    if file:
        with open(file, "w", encoding="utf-8") as out:
            out.write(text)
    return text
