# backends: sv na wasm
"""References that are borrowed or moved stay good when what held them changes."""

obj Cell {
    has label: str,
        rest: Cell | None = None,
        tags: list[str] = [];
}

glob current: Cell = Cell("g" + str(0)),
     text: str = "t" + str(0);

def fresh(n: int) -> str {
    return "s" + str(n);
}

def replace_current() -> str {
    global current;
    current = Cell(fresh(1));
    return "replaced";
}

def show(first: str, second: str) -> None {
    print(first, second);
}

def drop_then_read(cell: Cell, label: str) -> str {
    cell.label = fresh(2);
    return label;
}

def borrowed_arguments() {
    show(current.label, replace_current());
    cell = Cell(fresh(3));
    print(drop_then_read(cell, cell.label), cell.label);
    words = [fresh(4), fresh(5)];
    show(words[1], words.pop() + "!");
    table = {"k": fresh(6)};
    show(table["k"], table.pop("k") + "?");
}

def borrowed_variables() {
    cell = Cell(fresh(7), Cell(fresh(8)));
    label = cell.label;
    cell = Cell(fresh(9));
    print(label, cell.label);
    rows = [[fresh(10)], [fresh(11)]];
    row = rows[0];
    first = row[0];
    rows.clear();
    print(first, row);
    names = [fresh(12), fresh(13)];
    kept = names[0];
    for i in range(2) {
        print(kept);
        names[0] = fresh(14 + i);
    }
}

def loop_variables() {
    last = "none";
    for word in [fresh(16), fresh(17)] {
        last = word;
    }
    print(last, word);
    words = [fresh(18), fresh(19)];
    for word in words {
        words = [fresh(20)];
        print(word);
    }
    cell = Cell("c", tags=[fresh(21), fresh(22)]);
    for tag in cell.tags {
        cell.tags = [];
        print(tag);
    }
    queue = [fresh(23), fresh(24), fresh(25)];
    for item in queue {
        queue.pop(0);
        print(item);
    }
}

def unlink_while_walking() -> str {
    head: Cell | None = Cell(fresh(26), Cell(fresh(27), Cell(fresh(28))));
    seen = "";
    while head is not None {
        seen += head.label;
        head = head.rest;
    }
    return seen;
}

def walk(cell: Cell | None) -> int {
    count = 0;
    while cell is not None {
        cell = cell.rest;
        count += 1;
    }
    return count;
}

def moves() {
    label = fresh(29);
    cells: list[Cell] = [];
    for i in range(2) {
        cells.append(Cell(label));
    }
    other = fresh(30);
    if len(cells) > 1 {
        cells.append(Cell(other));
    }
    print(other, [c.label for c in cells]);
    twice = fresh(31);
    print((twice, twice));
    guarded = fresh(32);
    try {
        guarded = Cell(guarded, tags=[str(1 // (len(cells) - 3))]).label;
    } except ZeroDivisionError {
        print(guarded);
    }
}

def returned_and_cleaned() -> str {
    result = fresh(33);
    try {
        return result;
    } finally {
        print("cleaning", result);
        result = fresh(34);
    }
}

def grow_text() -> str {
    global text;
    text += "+";
    return "tail";
}

def appending() {
    global text;
    s = fresh(35);
    alias = s;
    s += "x";
    s += s;
    print(s, alias);
    parts: list[str] = [];
    for i in range(3) {
        s += str(i);
        parts.append(s);
    }
    print(parts);
    text += grow_text();
    print(text);
    cell = Cell(fresh(36));
    before = cell.label;
    cell.label += "y";
    cell.label += cell.label + "é" + str(len(cell.label));
    print(before, cell.label, len(cell.label));
    lookup = {s: 1};
    s += "z";
    print(s in lookup, len(s));
}

def jumps_release() -> str {
    for a in [fresh(37), fresh(38)] {
        for b in fresh(39) + "x" {
            try {
                if b == "3" {
                    continue;
                }
                if b == "9" {
                    break;
                }
                if a == "s38" {
                    return a + b;
                }
            } finally {
                print(a, b);
            }
        }
    }
    return "end";
}

def errors_release() {
    for n in range(3) {
        try {
            print([fresh(40), fresh(41) + str(2 // n), [fresh(42)][n - 1]]);
        } except (ZeroDivisionError, IndexError) as error {
            print(fresh(43), error);
        }
    }
}

with entry {
    borrowed_arguments();
    borrowed_variables();
    loop_variables();
    print(unlink_while_walking(), walk(Cell("a", Cell("b"))));
    moves();
    print(returned_and_cleaned());
    appending();
    print(jumps_release());
    errors_release();
}
