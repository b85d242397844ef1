# backends: sv na wasm
"""Replacing a small object with a new one changes nothing that still refers to the old one."""

obj Point {
    has x: int,
        y: float = 0.5,
        seen: bool = False;

    def __add__(other: Point) -> Point {
        return Point(self.x + other.x, self.y + other.y, not self.seen);
    }
}

obj Body {
    has at: Point;
}

glob origin: Point = Point(0);

def move(body: Body) -> int {
    body.at = body.at + Point(100);
    return 0;
}

def first(p: Point, ignored: int) -> int {
    return p.x;
}

def through_parameter(p: Point, body: Body) -> int {
    body.at = Point(-1);
    return p.x;
}

def shift_origin() -> int {
    global origin;
    origin = origin + Point(1);
    return 0;
}

def take(points: list[Point]) -> Point {
    return points.pop();
}

def locals_in_a_loop(start: Point) -> list[int] {
    current = start;
    trail: list[Point] = [];
    for i in range(6) {
        before = current;
        current = current + Point(i);
        if i % 2 == 0 {
            trail.append(current);
        }
        assert before is not current and current.x - before.x == i;
    }
    return [start.x] + [p.x for p in trail];
}

def main() {
    body = Body(Point(1));
    for _ in range(3) {
        body.at = body.at + Point(2);
    }
    print(body.at);
    kept = body.at;
    body.at = Point(50);
    print(kept.x, body.at.x, kept is body.at);
    print(first(body.at, move(body)), body.at.x);
    print(through_parameter(body.at, body), body.at.x);
    print(first(origin, shift_origin()), origin.x);
    print(locals_in_a_loop(Point(10)));

    row = [Point(7)] * 3;
    for i in range(2) {
        row[i] = row[i] + Point(i + 1);
    }
    for p in row {
        row[0] = Point(p.x * 2);
        print(p.x, row[0].x);
    }
    address = id(row[-1]);
    body.at = take(row);
    print(id(body.at) == address);
}

with entry {
    main();
}
