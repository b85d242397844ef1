"""What only the server can do with native code."""
import gc;
import threading;
import shapes;
import from shapes { Shape, Square, Kind, TooBig }
include shapes;

obj Point {
    has x: float,
        y: float = 0.0;
}

enum Side { LEFT, RIGHT }

def origin -> Point {
    return Point(1.0, 2.0);
}

na {
    def nudge(p: Point, side: Side) -> Side {
        p.x += origin().y;
        return Side.RIGHT if side == Side.LEFT else Side.LEFT;
    }

    def mirrored(p: Point) -> Point {
        return Point(-p.x, p.y);
    }

    def total(*numbers: int, scale: int = 1, **more: int) -> int {
        return (sum(numbers) + sum(more.values())) * scale;
    }

    def first[T](items: list[T]) -> T {
        return items[0];
    }

    def relay(n: int) -> int {
        return slowly(n);
    }

    def huge(n: u64) -> u64 {
        return n;
    }
}

def slowly(n: int) -> int {
    helper = threading.Thread(target=total, args=(n, ));
    helper.start();
    helper.join();
    return n;
}

with entry {
    square = Square(side=3.0);
    print(square, square.area(), square.kind, square.kind is Kind.FLAT, isinstance(square, Shape), Square.unit().side);
    marks = square.marks;
    marks.append(4);
    square.side = 5;
    print(square.summary(), len(marks), marks[-1], marks == [4], Square().marks);
    del square;
    gc.collect();
    print(marks + [1], list(shapes.squares(4)), (Square(1.0) + Square(2.0)).side);
    print(type(biggest([Square(1.0), Square(2.0)])).__name__);
    try {
        Square(100.0).check();
    } except TooBig as error {
        print(isinstance(error, ValueError), error.limit);
    }

    p = Point(1.0);
    print(nudge(p, Side.LEFT) is Side.RIGHT, p, mirrored(p), isinstance(mirrored(p), Point));
    print(total(1, 2, scale=2, extra=3), first(["a"]), huge(2 ** 64 - 1));

    wrong: any = total;
    for call in [lambda : wrong("text"), lambda : wrong(2 ** 70), lambda : wrong(object()), lambda : marks.append("x")] {
        try {
            call();
        } except (TypeError, OverflowError) as error {
            print(type(error).__name__);
        }
    }

    results: list[int] = [];
    threads = [threading.Thread(target=lambda : results.append(sum(relay(n) for n in range(50)))) for _ in range(4)];
    for thread in threads {
        thread.start();
    }
    for thread in threads {
        thread.join();
    }
    print(results);
}
