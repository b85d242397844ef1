"""Shapes that others build on."""
import math;

"""A thing with an area."""
obj:pub Shape {
    has name: str = "shape";
    static has made: int = 0;

    def area -> float abs;

    static def unit -> float {
        return math.pi;
    }
}

obj Box[T] {
    has item: T;

    def get -> T {
        return self.item;
    }
}

enum Level: int {
    LOW = 1,
    HIGH = 2
}

type Pair[T] = tuple[T, T];
