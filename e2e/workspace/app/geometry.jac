obj:pub Box {
    has width: int,
        height: int;

    def area() -> int {
        return self.width * self.height;
    }
}

def:pub square_area(side: int) -> int {
    return Box(width=side, height=side).area();
}
