"""match, switch and unpacking."""

enum Suit { HEARTS, SPADES }

obj Point {
    has x: int,
        y: int;
}

obj Circle {
    has centre: Point,
        radius: int;
}

def describe(shape: Point | Circle | None) -> str {
    match shape {
        case None:
            return "nothing";
        case Point(0, 0):
            return "origin";
        case Point(x=0, y=y) | Point(x=y, y=0):
            return f"axis {y}";
        case Point(x, y) if x == y:
            return f"diagonal {x}";
        case Circle(centre=Point(x, _), radius=r):
            return f"circle {x} {r}";
        case _:
            return "elsewhere";
    }
}

def command(words: list[str]) -> str {
    match words {
        case []:
            return "empty";
        case ["go", where]:
            return "to " + where;
        case ["say", *middle, last]:
            return f"{middle} then {last}";
        case [("a" | "b") as letter, *_]:
            return letter;
    }
    return "unknown";
}

def kind(value: int | str | float | list[int]) -> str {
    match value {
        case 0:
            return "zero";
        case int(n):
            return f"int {n + 1}";
        case str() as text:
            return text.upper();
        case [only]:
            return f"one {only}";
        case _:
            return "other";
    }
}

with entry {
    shapes: list[Point | Circle | None] = [None, Point(0, 0), Point(0, 5), Point(7, 0), Point(2, 2), Point(1, 2), Circle(Point(3, 4), 9)];
    print([describe(s) for s in shapes]);
    for line in ["", "go north", "say a b c", "say x", "b c d", "go"] {
        print(command(line.split()));
    }
    print(kind(0), kind(4), kind("hi"), kind(2.5), kind([8]), kind([8, 9]));
    match {"name": 1, "age": 2, "size": 3} {
        case {"missing": _}:
            print("no");
        case {"name": n, **rest}:
            print(n, rest);
    }
    match (Suit.SPADES, 12) {
        case (Suit.HEARTS, _):
            print("hearts");
        case (Suit.SPADES, rank):
            print("spades", rank);
    }
    for n in range(5) {
        switch n {
            case 0:
                print("zero");
            case 1:
                print("zero or one");
                break;
            case 2:
                continue;
            default:
                print("many");
        }
        print("after", n);
    }
    (head, *tail) = [1, 2, 3];
    (*start, (p, q)) = [(1, 2), (3, 4)];
    (a, b, c) = "xyz";
    print(head, tail, start, p, q, a, b, c);
    xs = [10, 20, 30];
    (xs[0], xs[2]) = (xs[2], xs[0]);
    i = j = 0;
    (i, xs[i]) = (1, 99);
    print(xs, i, j, [*xs, *range(2)], (*(1, 2), "z"), {**{"a": 1}, "b": 2});
    for bad in [[1], [1, 2, 3]] {
        try {
            (u, v) = bad;
        } except ValueError as e {
            print(e);
        }
    }
}
