"""Jumps past many variables, whose code for releasing them is shared."""

def leave(s: str, way: int) -> str {
    try {
        for round in range(2) {
            v1 = s + "1";
            v2 = s + "2";
            v3 = s + "3";
            v4 = s + "4";
            v5 = s + "5";
            v6 = s + "6";
            v7 = s + "7";
            v8 = s + "8";
            v9 = s + "9";
            v10 = s + "10";
            v11 = s + "11";
            v12 = s + "12";
            v13 = s + "13";
            v14 = s + "14";
            v15 = s + "15";
            v16 = s + "16";
            v17 = s + "17";
            v18 = s + "18";
            if way == 0 { return v1; }
            if way == 1 { return v2 + v18; }
            if way == 2 { break; }
            last = s + "last";
            if way == 3 { continue; }
            if way == 4 { return last; }
            if way == 5 { break; }
            print(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17, v18, last);
        }
    } finally {
        print("left", way);
    }
    return "end";
}

def nested(x: any) -> str {
    match x {
        case [[first, *rest], _]: return f"{first} {rest}";
        case _: return "no";
    }
}

with entry {
    for way in range(7) {
        print(leave("s", way));
    }
    print(nested([(1, 2, 3), 4]), nested(([5], 6)), nested(["ab", 7]), nested(8));
}
