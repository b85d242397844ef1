enum Kind { FLAT, SOLID }

obj TooBig(ValueError) {
    has limit: float;
}

obj Shape {
    has kind: Kind by postinit;

    def area -> float abs;
}

obj Square(Shape) {
    has side: float = 1.0,
        marks: list[int] = [];

    def postinit {
        self.kind = Kind.FLAT;
    }

    override def area -> float {
        return self.side ** 2;
    }

    def summary -> str {
        return f"{self.side} {self.marks}";
    }

    def check {
        raise TooBig(10.0);
    }

    def __add__(other: Square) -> Square {
        return Square(self.side + other.side);
    }

    static def unit -> Square {
        return Square();
    }
}

def biggest(shapes: list[Shape]) -> Shape {
    return max(shapes, key=lambda s: Shape : s.area());
}

def squares(n: int) -> Iterator[int] {
    return (i * i for i in range(n));
}

with entry {
    print("shapes started");
}
