import sys;

def pick(items: list[int], at: int) -> int {
    return items[at];
}

def refuse() {
    raise ValueError("no good");
}

def look_up(table: dict[str, int]) -> int {
    try {
        return table["missing"];
    } finally {
        print("cleanup");
    }
}

with entry {
    print("before");
    way = sys.argv[1];
    if way == "index" {
        pick([1], 1);
    } elif way == "key" {
        look_up({});
    } else {
        try {
            refuse();
        } except ValueError {
            raise;
        }
    }
}
