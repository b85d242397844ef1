import from base { Color, Refused, Shape, bump }
import from tickets { def next_ticket() -> i64; }

obj Square(Shape) {
    override def area() -> int {
        return self.side * self.side;
    }
}

def left_bump() -> int {
    return bump();
}

def left_ticket() -> int {
    return next_ticket();
}

def squares() -> list[Shape] {
    return [Square(2), Square(3)];
}

def green() -> Color {
    return Color.GREEN;
}

def refuse() -> int {
    raise Refused("no");
}

def bumper() -> any {
    return bump;
}
