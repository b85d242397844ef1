def pick(items: list[int]) -> int {
    print("picking");
    return items[3];
}

obj Shelf {
    def top -> int {
        return 1 + pick([1]);
    }
}

with entry {
    Shelf().top();
}
