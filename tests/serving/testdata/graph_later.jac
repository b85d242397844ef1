"""The types of graph.jac, after some releases."""

obj Detail { has tags: list[str] = [], weight: float = 1.5; }

@archetype_alias("graph.Note")
node Memo { has text: str, detail: Detail = Detail(), next: Memo | None = None, labels: list[str] = ["new"]; }

edge Rated { has stars: int = 0, by_whom: str = "nobody"; }

with entry {
    root ++> Memo("from the start");
    report len([root -->]);
}

def:pub memos -> list { return [root -->]; }

def:pub rewrite(id: str, text: str) { jobj(id).text = text; }

def:pub ratings(id: str) -> list { return [[e.stars, e.by_whom] for e in [edge jobj(id) -->]]; }
