"""Archetypes, enums, generics and the operators on objects."""

import dataclasses;
import from collections { defaultdict }

type Tree[T] = T | list[Tree[T]] | Later;

obj Box[T] {
    has item: T,
        tags: list[str] = [],
        size: int by postinit;
    static has made: int = 0;
    has label: str {
        setter(value: str) { self.tags.append(value); }
        getter { return "/".join(self.tags); }
    }

    def postinit {
        super.postinit();
        self.size = len(str(self.item));
        Box.made += 1;
    }

    class def of(item: T) -> Self {
        return Self(item);
    }

    def copy -> Self {
        return Self(self.item);
    }
}

obj Later(Box[int]) {
    has notes: list = dataclasses.field(default_factory=list, repr=False);
}

obj Sized(Protocol) {
    def size -> int;
}

enum Colour { RED, GREEN }
enum Level: int { LOW = 5, HIGH }
enum Mode: str { FAST, SLOW = "s" }

def noisy -> int {
    print("evaluated");
    return 0;
}

with entry {
    (a, b) = (Later.of(123), Box[str]("x"));
    a.label = "new";
    print(a, b, a.label, Box.made, type(a.copy()).__name__, a == a.copy(), a.notes);
    print(dataclasses.asdict(b), Tree, [p.__name__ for p in Tree.__type_params__]);
    print(Colour.GREEN.value, Level.HIGH + 1, Mode.FAST == "fast");

    nothing = None;
    print(nothing?.x, a?.missing, a?.size, nothing?[noisy()], [1]?[noisy()], {}?["k"], "abc"?[1:]);
    print([row?[noisy() + 1] for row in [None, [7, 8]]], [x for x in [[1], None][noisy()]?[:1 + 0]]);
    i = 2;
    print([Box(1), Box(22), Box(333), Later(4444)][?size >= i, item != 22](=size=0));
    print([Box(1), Later(2)][?:Later]);

    counts = defaultdict(int);
    try {
        del counts["k"];
    } except KeyError {
        print("no key", dict(counts));
    }
    xs = [1, 2, 3, 4];
    del (xs[noisy()], xs[1:]);
    print(xs, [3, 1] |> sorted, 3 as float);
}
