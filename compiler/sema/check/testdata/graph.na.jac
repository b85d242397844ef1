"""Nodes, edges and walkers."""

node Town {
    has name: str = "";

    can greet with Courier entry {
        visitor;  # is Courier
        here;  # is Town
    }
}

node Lake { has depth: int = 0; }
edge Road: Town --> Town { has miles: int = 1; }
edge Path;

walker Courier {
    has reports: list[str];

    can arrive with Town | Lake entry {
        here;  # is Lake | Town
        -> Lake {
            here.depth;  # is int
        }
        visit [-->];
        visit 5;  # error E1094
    }
}

with entry {
    a = Town();
    root ++> a;  # is list[Town]
    a +>:Road:miles=3:+> [Town(), Town()];  # is list[Town]
    [a -->];  # is list[any]
    [a -->][?:Lake, depth > 2];  # is list[Lake]
    [a ->:Road:miles < 5:->];  # is list[Town]
    [edge a ->:Road:->];  # is list[Road]
    a del --> a;  # is bool
    (a spawn Courier()).reports;  # is list[str]
    a +>:Path:+> a;
    [a -->][?:Lake, deep > 2];  # error E1030
    a +>:Road:miles="far":+> a;  # error E1001
    a ++> 5;  # error E1096
    a +>:Town:+> a;  # error E1098
    a spawn a;  # error E5010
}
