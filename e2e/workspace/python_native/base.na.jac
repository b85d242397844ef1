glob count: int = 0;

obj Shape {
    has side: int;

    def area() -> int {
        return self.side;
    }
}

enum Color { RED, GREEN }

class Refused(Exception) {}

def bump() -> int {
    global count;
    count += 1;
    return count;
}

with entry {
    print("base starts");
}
