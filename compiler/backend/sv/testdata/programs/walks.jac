"""The order of abilities, queue positions and reports."""

node Stop {
    has name: str;

    can any_in with entry { print(" ", self.name, "in"); }
    can tour_in with Tour entry { print(" ", self.name, "greets"); }
    can any_out with exit { print(" ", self.name, "out"); }
    can tour_out with Tour exit { print(" ", self.name, "waves"); }
}

edge Road {
    has km: int = 1;

    can cross with Tour entry { print("  road", self.km); }
}

walker Tour {
    can begin with entry { print("begin", here); }
    can finish with exit { print("finish", here); }

    can arrive with Root | Stop entry {
        print("arrive", here);
        visit [edge -->] else {
            report here.name;
        }
    }

    can leave with Stop exit { print("leave", here.name); }
}

node Item { has n: int; }

walker Order {
    has seen: list = [];

    can start with Root entry {
        items = [-->][?:Item];
        visit items[:2];
        visit :0: items[2];
        visit :-2: items[3];
        visit :99: items[4];
        visit :-99: items[5];
    }

    can note with Item entry {
        if here.n == 0 {
            skip;
        }
        self.seen.append(here.n);
    }

    can stop with Item entry {
        if here.n == 1 {
            disengage;
        }
    }

    can never with exit { print("exit after disengage"); }
}

walker Inner {
    can go with entry { report "inner"; }
}

walker Outer {
    can go with Root entry {
        print((here spawn Inner()).reports);
        report "outer";
    }
}

walker Louder(Outer) {
    can more with Root entry { report "more"; }
    can go with Root entry { report "replaced"; }
}

with entry {
    (a, b) = (Stop("a"), Stop("b"));
    root +>:Road:km=5:+> a ++> b;
    print((root spawn Tour()).reports);
    root ++> [Item(n) for n in range(6)];
    print(Order() spawn root);
    print((root spawn Outer()).reports, (root spawn Louder()).reports);
}
