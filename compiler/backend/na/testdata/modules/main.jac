import left;
import base;
import from base { Describes, Fault, Level, Shape, ask, bounded, bounder, repeated, trace }

obj Square(Describes, Shape) {
    has side: float = 1.0;

    override def area() -> float {
        return self.side * self.side;
    }

    override def title() -> str {
        return f"square of {self.side}";
    }

    def secret() -> int {
        return self.sides;
    }
}

obj Triangle(Shape) {
    def init() {
        super.init(sides=3);
        self.tags.append("pointy");
    }
}

with entry {
    print(trace, Level.HIGH);
    square = Square(sides=4, side=3.0);
    print(square.twice(), square.describe(), Describes().describe(), ask(square), Triangle().tags);
    for limit in [3, 9] {
        base.limit = limit;
        try {
            print(bounded(5));
        } except Fault as fault {
            print("fault", fault.code);
        }
    }
    pairs = left.pairs();
    pairs.extend(repeated((2, "two"), 2));
    print(pairs, sum(repeated(7, 3)), bounder() is bounded);
}

with entry:__main__ {
    print("main is main");
}
