"""What would compile to another result than Python's."""

enum Twins {
    A = 1,
    B = 1  # error E5090
}

obj Base {
    static has count: int = 0;

    def pad(width: int = 1) -> int { return width; }
}

obj Wide(Base) {
    override def pad(width: int = 2) -> int { return width; }  # error E5090
}

obj Left(Base) {
    override def pad(width: int = 1) -> int { return super.pad(width) + 1; }
}

obj Right(Base) {
    override def pad(width: int = 1) -> int { return 0; }
}

obj Diamond(Left, Right) {}  # error E5090

with entry {
    ages = {"ann": 1};
    names = ages.keys();  # error E5090
    Base().count = 1;  # error E5090
}
