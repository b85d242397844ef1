"""Operands keep their order when some of them need statements."""

glob count: int = 0;

def tick -> int {
    global count;
    count += 1;
    return count;
}

def three(a: int, b: list[int], c: int) -> str {
    return f"{a} {b} {c}";
}

with entry {
    print(three(count, [tick() for _ in range(2)], count), (tick(), [tick() for _ in "a"], tick()));
    table: dict[int, int] = {};
    table[tick()] = tick();
    table[count] = sum([tick() for _ in range(2)]);
    slots = [0] * 20;
    slots[count] = tick();
    print(table, slots);
    n = 1;
    print(n + (n := 5) + n, tick() > 99 and len([tick() for _ in "ab"]) > 0, [tick() for _ in "a"] if n > 9 else [count]);
    while len([k for k in range(n)]) > 2 {
        n -= 1;
        if n == 4 {
            continue;
        }
        print(n);
    }
    for i = 0 to i < 6 by i += len([k for k in range(2)]) {
        if i == 2 {
            continue;
        }
        for j in range(i, 9) {
            j += 1;
            if j > i + 1 {
                break;
            }
            print(i, j);
        }
    }
    late: list[Callable[[], int]] = [];
    for k in range(3) {
        square = k * k;
        late.append(lambda -> int : k + square);
    }
    print([f() for f in late], "" or "b", 0 and tick(), None or [0.0] and 2.0);
}
