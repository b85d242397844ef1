"""Connecting, following and removing."""

obj Node { has n: int; }
node P(Node) {}
node Q(P) {}
edge Likes { has much: int = 0; }

def ns(nodes: list) -> list {
    return [each.n for each in nodes];
}

with entry {
    (a, b, c, d) = (P(1), P(2), Q(3), P(4));
    print(a ++> [b, c], d <++ c, a +>:Likes:much=2:+> b);
    b ++> d;
    a <++> d;
    a ++> a;
    print(ns([a -->]), ns([d -->]), ns([d <--]), ns([b <-->]), ns([a --> -->]));
    print(ns([a ->:Likes:much > 1:->]), ns([a --> [?:Q]]), ns([a --> c]), ns([[b, c] -->]));
    print([edge a -->], [edge a --> [?n == 2]]);
    print(a del ->:Likes:-> b, a del ->:Likes:-> b, d del <-- c, ns([a -->]), ns([c -->]));
    del [edge a --> a];
    print(ns([a -->]), jobj(jid(b)) is b, &"root" is root, [e.target.archetype.n for e in b.__jac__.edges]);
    none = [];
    print([a --> none], printgraph(a, bfs=False, depth=1, traverse=True).count("->"));
    known = jid(b);
    del b;
    print(ns([a -->]), ns([d <--]), jobj(known));
    try {
        a ++> 3;
    } except TypeError as e {
        print(e);
    }
    print(printgraph(a, format="mermaid"));
}
