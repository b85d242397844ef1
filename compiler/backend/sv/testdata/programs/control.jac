"""Switch and for-to, which become Python loops of their own."""

glob LIMIT = 3;

def subject(n: int) -> int {
    print("subject", n);
    return n;
}

def name(n: any) -> list {
    seen = [];
    switch n {
        case 1:
            seen.append("one");
        default:
            seen.append("other");
        case 2 | LIMIT:
            seen.append("few");
            break;
        case None:
        case "x":
            seen.append("odd");
    }
    return seen;
}

with entry {
    for n in [1, 2, 3, 4, None] {
        print(n, name(n));
    }
    switch subject(9) {
        case 1:
            print("no");
        case 2:
            print("no");
    }
    for i = 0 to i < 6 by i += 1 {
        switch i % 2 {
            case 0:
                switch i {
                    case 2:
                        continue;
                }
                print("even", i);
        }
        for j in range(2) {
            if j == 0 {
                continue;
            }
            print("after", i, j);
        }
        if i == 3 {
            break;
        }
    } else {
        print("not reached");
    }
    match {"k": [1, 2, 3], "z": -1} {
        case {"k": [first, *rest], "z": -1 | 0 as z} if first:
            print(first, rest, z);
    }
}
