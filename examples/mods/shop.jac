"""What a shop sells. The mods add to_json and call_counts."""

@mod.json
obj Item {
    has name: str,
        price: float,
        tags: list[str] = [],
        note: str | None = None;
}

@mod.json
obj Order {
    has items: list[Item],
        paid: bool = False;
}

@mod.counted
def total(items: list[Item]) -> float {
    return items[0].price + total(items[1:]) if items else 0.0;
}

"""Reports that the shop is open."""
walker:pub Greet {
    can greet with Root entry {
        report "open";
    }
}
