"""Optionals and unions of generic types pass into generic code and back."""

obj Link[T] {
    has value: T,
        next: Link[T] | None = None;
}

obj Stack[T] {
    has head: Link[T] | None = None;

    def push(value: T) {
        self.head = Link(value, self.head);
    }
}

def values[T](link: Link[T] | None) -> list[T] {
    return [] if link is None else [link.value] + values(link.next);
}

def append(link: Link[int] | None, value: int) -> Link[int] {
    if link is None {
        return Link(value);
    }
    link.next = append(link.next, value);
    return link;
}

def left[T](pair: tuple[T, T] | None, otherwise: T) -> T {
    return otherwise if pair is None else pair[0];
}

def keys[K, V](table: dict[K, V] | list[K]) -> list[K] {
    return [key for key in table];
}

with entry {
    stack = Stack[float]();
    for i in range(3) {
        stack.push(i / 1);
    }
    print(values(stack.head), values(append(append(None, 1), 2)));
    pairs: list[tuple[float, float] | None] = [(1.0, 2.0), None];
    print([left(pair, 0.5) for pair in pairs]);
    tables: list[dict[str, int] | list[str]] = [{"a": 1}, ["b"]];
    print([keys(table) for table in tables]);
}
