"""A service that knows what is on the shelves. Its graph is its own."""

node Item {
    has name: str, count: int = 0;
}

"""Changes the count of an item, which must not fall below zero."""
def:pub adjust(item: str, change: int) -> Item {
    found = [root --> [?:Item, name == item]] or (root ++> Item(name=item));
    found[0].count += change;
    if found[0].count < 0 {
        raise ValueError(f"not enough {item}");
    }
    return found[0];
}
