"""Virtual calls down a tree of objects."""

obj Term {
    def value(x: int) -> int {
        return x;
    }
}

obj Number(Term) {
    has n: int;

    override def value(x: int) -> int {
        return self.n;
    }
}

obj Sum(Term) {
    has left: Term,
        right: Term;

    override def value(x: int) -> int {
        return self.left.value(x) + self.right.value(x);
    }
}

obj Product(Term) {
    has left: Term,
        right: Term;

    override def value(x: int) -> int {
        return self.left.value(x) * self.right.value(x) % 10007;
    }
}

def build(depth: int, seed: int) -> Term {
    if depth == 0 {
        return Term() if seed % 3 == 0 else Number(seed % 100);
    }
    left: Term = build(depth - 1, (seed * 7 + 1) % 9973);
    right: Term = build(depth - 1, (seed * 5 + 2) % 9973);
    return Sum(left, right) if seed % 2 == 0 else Product(left, right);
}

with entry {
    tree: Term = build(9, 1);
    total: int = 0;
    for x in range(150000) {
        total += tree.value(x % 1000);
    }
    print(total);
}
