# backends: sv cl
"""Several bases, properties, exceptions with fields, and values that are not there yet."""

class Named {
    def label(self: Named) -> str {
        return "named";
    }

    def kind(self: Named) -> str {
        return "base";
    }
}

class Left(Named) {}

class Right(Named) {
    def kind(self: Right) -> str {
        return "right";
    }
}

class Both(Left, Right) {
    def label(self: Both) -> str {
        return "both " + super.label();
    }
}

class Coded(Named, LookupError) {
    def init(self: Coded, message: str, name: str) {
        super.init(message + "!");
        self.message = message;
        self.name = name;
    }
}

obj Refused(Exception) {
    has status: int,
        wait: float = 1.0;
}

obj Account {
    has cents: int = 0,
        note: str by postinit,
        euros: float {
            getter { return self.cents / 100; }
            setter(value: float) { self.cents = round(value * 100); }
        }
}

obj Savings(Account) {
    def __repr__ -> str {
        return "savings";
    }
}

obj Locked(Savings) {}

enum Tag: str { OPEN = "open" }

obj Ring {
    has links: list[Ring] = [];
}

obj Custom {
    has kept: int = 7,
        given: int = 0;

    def init(given: int) {
        self.given = given;
    }
}

def early -> int {
    return late;
}

def attempt -> str {
    try {
        return str(early());
    } except NameError as e {
        return str(e);
    }
}

def bottomless(n: int) -> int {
    return bottomless(n + 1) + 1;
}

glob before: str = attempt(),
     late: int = 5;

with entry {
    both = Both();
    print(both.label(), both.kind(), isinstance(both, Right), isinstance(Left(), Right), type(both).__name__, type(both));
    try {
        raise Coded("missing", "key");
    } except LookupError as e {
        print(e, repr(e), e.args, isinstance(e, Named), isinstance(e, KeyError));
        if isinstance(e, Coded) {
            print(e.message, e.name, e.label());
        }
    }
    try {
        raise Refused(429);
    } except Refused as e {
        print(e, repr(e), e.wait);
    }
    account = Account();
    account.euros = 2.5;
    account.euros += 0.5;
    print(account.cents, account.euros, [Savings()]);
    try {
        print(account.note);
    } except AttributeError as e {
        print(e);
    }
    locked = Locked();
    locked.note = "n";
    ring = Ring();
    ring.links.append(ring);
    print(repr(locked)[:24], ring, before, attempt());
    makers: list[any] = [Custom];
    print(makers[0](1), isinstance(Tag.OPEN, str));
    try {
        bottomless(0);
    } except RecursionError {
        print("too deep");
    }
}
