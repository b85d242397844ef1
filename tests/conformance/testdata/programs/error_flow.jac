"""Custom exceptions, re-raising, and jumps through finally."""

obj AppError(Exception) {}

obj Limit(AppError) {
    has amount: int,
        unit: str = "kg";
}

class Missing(LookupError) {
    def init(self, key: str) {
        super.init("no " + key);
        self.key = key;
    }
}

def risky(n: int) -> int {
    try {
        if n == 0 { raise AppError; }
        if n == 1 { raise Limit(5); }
        if n == 2 { raise Missing("door"); }
        assert n != 3, "three";
        return 10 // (n - 4);
    } except ZeroDivisionError as e {
        raise ValueError("wrapped") from e;
    } except Limit {
        print("passing it on");
        raise;
    } finally {
        print("leave", n);
    }
}

def overridden -> str {
    for i in range(3) {
        try {
            if i == 0 { continue; }
            return "body";
        } finally {
            print("finally", i);
        }
    }
    return "end";
}

with entry {
    for n in range(6) {
        try {
            print(risky(n));
        } except Limit as e {
            print("limit", e.amount, e.unit, e.args);
        } except Missing as e {
            print(e, e.key);
        } except (AppError, AssertionError, ValueError) as e {
            print(type(e).__name__, repr(str(e)));
        }
    }
    print(overridden());
    try {
        try {
            print("quiet");
        } except ValueError {
            print("not reached");
        } else {
            raise ValueError("from else");
        }
    } except ValueError as e {
        print(e);
    }
}
