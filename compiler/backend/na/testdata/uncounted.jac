"""None of these functions needs to count a reference."""

obj Link {
    has weight: float,
        rest: Link | None = None;
}

def total(link: Link | None) -> float {
    sum = 0.0;
    while link is not None {
        sum += link.weight;
        link = link.rest;
    }
    return sum;
}

def scale(rows: list[list[Link]], names: dict[str, Link]) {
    for row in rows {
        first = row[0];
        for i in range(len(row)) {
            row[i].weight *= total(first.rest) + names["unit"].weight;
        }
    }
}

def chain(depth: int) -> Link | None {
    return None if depth == 0 else Link(1.0, chain(depth - 1));
}
