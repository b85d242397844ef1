# backends: sv na wasm
"""Characters, tuples and small objects behave the same where native code does not make them."""

obj Point {
    has x: int,
        y: int;

    def __add__(other: Point) -> Point {
        return Point(self.x + other.x, self.y // other.y);
    }

    def parts() -> tuple[int, int] {
        return (self.x, self.y);
    }
}

def classes(text: str) -> str {
    out = "";
    for c in text {
        tests = [c.isdigit(), c.isalpha(), c.isalnum(), c.islower(), c.isupper(), c.isspace(), c in "a@é\x7f?"];
        out += "".join(["1" if passed else "." for passed in tests]) + " ";
    }
    return out;
}

def characters(text: str) {
    previous = "a";
    copy = "";
    for i in range(-len(text), len(text) + 1) {
        try {
            c = text[i];
            copy += text[i];
            print(c, ord(c), c < previous, c == "é", text[i] >= "a", text[i].isalpha(), c + previous, [c]);
            previous = c;
        } except IndexError as error {
            print(error, copy, len(copy));
        }
    }
}

def spell(n: int) -> tuple[str, list[int], int | None] {
    if n == 0 {
        return ("z", [0], None);
    }
    try {
        (word, numbers, _) = spell(n - 1);
        return (word + str(6 // (3 - n)), numbers + [n], n);
    } finally {
        print("left", n);
    }
}

def steps() -> list[int] {
    return [1, 2, 3, 4, 5];
}

def walk(rounds: int) -> list[Point] {
    kept: list[Point] = [];
    for i in range(rounds) {
        try {
            moved = Point(i, 12) + Point(1, 2) + Point(i, 2 - i);
            alias = moved;
            if i % 2 == 1 {
                kept.append(alias);
                continue;
            }
            (x, y) = moved.parts();
            print(x, y, moved is alias);
        } except ZeroDivisionError {
            print("no point", i);
        }
    }
    return kept;
}

with entry {
    print(classes("".join([chr(code) for code in range(128)]) + "é²Ω\u00a0😀"));
    characters("aZ9");
    characters("é😀a");
    (word, numbers, last) = spell(2);
    print(word, numbers, last, spell(1));
    try {
        (word, numbers, last) = spell(4);
    } except ZeroDivisionError {
        print(word, numbers, last);
    }
    for round in range(2) {
        first = steps();
        first.append(round);
        first[0] = 9;
        print(first, steps(), round in [1, 5], (round, "b") in [(0, "a"), (1, "b")]);
        for (flag, pair) in [(True, (1.5, "x")), (False, (2.5, "é"))] {
            print(flag, pair, {pair: round});
        }
    }
    print(walk(5));
}
