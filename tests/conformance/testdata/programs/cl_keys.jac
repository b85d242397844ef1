"""Keys that JavaScript would reorder, merge or take for its own."""

enum Suit { CLUB, HEART }

enum Level: int { LOW = 1, HIGH = 2 }

obj Point {
    has x: int,
        y: int;

    def __eq__(other: Point) -> bool {
        return self.x == other.x and self.y == other.y;
    }

    def __hash__ -> int {
        return hash((self.x, self.y));
    }
}

obj Awkward {
    has constructor: int = 1,
        prototype: str = "p",
        length: float = 2.0;
    static has name: str = "static";
}

def tally[K](keys: list[K]) -> dict[K, int] {
    counts: dict[K, int] = {};
    for key in keys {
        counts[key] = counts.get(key, 0) + 1;
    }
    return counts;
}

def function(this: int, var: int, jac: int, Math: float, undefined: int) -> str {
    arguments = this + var + jac + undefined;
    return f"{arguments} {abs(Math)} `$" + "{x}";
}

with entry {
    odd = {"b": 1, "__proto__": 2, "constructor": 3};
    odd["7"] = 4;
    odd["3"] = 5;
    print(odd, odd.copy(), "toString" in odd, odd.get("valueOf"), {**odd, "1": 0});
    print(tally([3, 1, 3]), tally(["9", "1", "9"]), tally([(1, "a"), (1, "a")]), tally([2.0, 2.0]), tally([Suit.HEART, Suit.CLUB, Suit.HEART]));
    print(tally([Point(1, 2), Point(1, 2), Point(2, 1)]), len({Point(0, 0), Point(0, 0)}), tally([Level.HIGH]), Level.HIGH, Level.LOW < Level.HIGH);
    both: dict[int | str, str] = {1: "int", "1": "str"};
    print(both, {(1, 2): 0, (1, 2): 1}, {("a,b", "c"): 1, ("a", "b,c"): 2}, {frozenset([1, 2]): 1}[frozenset([2, 1])], {b"k": 1}[b"k"]);
    alike: dict[bool | int | float | None, int] = {True: 1, None: 0};
    alike[1] = 2;
    alike[1.0] = 3;
    print(alike, alike[None]);
    shapes: list[list[int] | tuple[int, int]] = [[1, 2], (1, 2)];
    print(shapes, shapes[0] == shapes[1], [isinstance(shape, list) for shape in shapes]);
    Awkward.name += "!";
    print(Awkward(), Awkward().constructor, Awkward.name, function(1, 2, 3, -4.0, 5));
}
