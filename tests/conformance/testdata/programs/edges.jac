"""Typed edges, edge references, abilities on both sides, and deletion."""

node City {
    has name: str,
        visits: int = 0;

    can count with Tourist entry { self.visits += 1; }
    can wave with exit { print("bye from", self.name); }
}

node Capital(City) {
    can greet with Tourist entry { print("welcome", visitor.name); }
}

edge Road { has km: int = 1; }
edge Rail {}

walker Tourist {
    has name: str,
        km: int = 0;

    can start with entry { print("start"); }
    can finish with exit { print("finish"); }
    can leave with Root entry { visit [-->]; }
    can drive with Road entry { self.km += here.km; }

    can look with City entry {
        report here.name;
        if here.name == "b" { skip; }
        visit [edge ->:Road:->] else { print("dead end at", here.name); }
    }
}

def names(cities: list[City]) -> str {
    return "".join(c.name for c in cities);
}

with entry {
    (a, b, c, d) = (Capital("a"), City("b"), City("c"), City("d"));
    root ++> a;
    a +>:Road:km=5:+> [b, c];
    c +>:Road(km=70):+> d;
    a +>:Rail:+> d;
    a +>:Rail:+> d;
    b <++> d;
    print(names([a -->][?:City]), names([a ->:Rail:->][?:City]), names([c ->:Road:km > 50:->][?:City]), names([d <--][?:City]));
    print([r.km for r in [edge a ->:Road:->]], len([edge a -->]), len([a --> d]), names([d -->][?:City]));
    tourist = root spawn Tourist("tim");
    print(tourist.km, tourist.reports, [x.visits for x in [a, b, c, d]]);
    [a -->][?:City](=visits=9);
    print(b.visits, a del ->:Rail:-> d, a del ->:Rail:-> d, names([a -->][?:City]));
    del c;
    print(names([a -->][?:City]), names([d <--][?:City]));
}
