"""Cycles are collected around live data, and long chains are destroyed without recursion."""

obj Link {
    has value: int,
        other: Link | None = None,
        extra: list[any] = [];
}

node Spot {
    has n: int;
}

def ring(size: int) -> Link {
    first = Link(0);
    last = first;
    for i in range(1, size) {
        last = Link(i, last);
    }
    first.other = last;
    return first;
}

def ring_sum(start: Link) -> int {
    total = start.value;
    at = start.other;
    while at is not None and at is not start {
        total += at.value;
        at = at.other;
    }
    return total;
}

def tangle(i: int) -> int {
    link = Link(i);
    table: dict[str, any] = {"link": link, "text": "x" * (i % 700)};
    link.extra = [table, (link, i), lambda : link.value];
    a = Spot(i);
    a ++> Spot(1) ++> a;
    return len(table) + len([a -->]);
}

with entry {
    kept = [ring(n) for n in range(1, 50)];
    total = 0;
    for i in range(6000) {
        total += tangle(i) + ring_sum(ring(4));
        kept[i % 49].extra = [kept[(i + 1) % 49], str(i)];
    }
    print(total, sum([ring_sum(link) for link in kept]), kept[3].extra[1]);

    chain: Link | None = None;
    for i in range(60000) {
        chain = Link(i, chain);
    }
    chain = None;
    nested: list[any] = [];
    for i in range(20000) {
        nested = [{"inner": nested}];
    }
    nested = [];
    print(chain, nested);
}
