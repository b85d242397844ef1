"""A class is a value that can be stored, compared and called."""

obj Pet {
    has name: str;

    def say -> str { return "..."; }
    class def stray -> Self { return Self("stray"); }
}

obj Cat(Pet) {
    has lives: int = 9;

    override def say -> str { return "meow"; }
}

obj Dog(Pet) {
    override def say -> str { return "woof"; }
}

def adopt(kind: type[Pet]) -> Pet {
    return kind("new");
}

with entry {
    kinds = {"c": Cat, "d": Dog};
    print(kinds["c"]("tom"), kinds["d"]("rex").say(), adopt(Cat).say(), adopt(Pet), Pet.stray());
    print(type(adopt(Dog)) == Dog, type(1) is int, [kind.__name__ for kind in kinds.values()]);
    for error in [ValueError, KeyError] {
        try {
            raise error("x");
        } except Exception as e {
            print(type(e).__name__, e);
        }
    }
}
