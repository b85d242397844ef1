# backends: sv na wasm
"""Members, calls and containers reached through any."""

enum Suit { HEARTS = 1, SPADES = 2 }

obj Account {
    has owner: str,
        balance: int = 0,
        notes: list[str] = [];

    def deposit(amount: int, note: str = "cash") -> int {
        self.balance += amount;
        self.notes.append(note);
        return self.balance;
    }

    def total(*extras: int) -> int {
        return self.balance + sum(extras);
    }

    def __add__(other: Account) -> Account {
        return Account(self.owner + other.owner, self.balance + other.balance);
    }

    def __len__() -> int {
        return len(self.notes);
    }
}

def twice(n: int) -> int {
    return n * 2;
}

def attempt(action: Callable[[], any]) {
    try {
        print(action());
    } except (TypeError, AttributeError) as error {
        print(type(error).__name__);
    }
}

def widen(items: list[any]) -> int {
    items.append(items[0] + items[-1]);
    items[0] = 9;
    return len(items);
}

def first[T](items: list[T]) -> T {
    return items[0];
}

def apply[T](change: Callable[[T], T], start: T) -> T {
    return change(change(start));
}

def counter() -> Callable[[], int] {
    count = 0;
    def step() -> int {
        nonlocal count;
        count += 1;
        return count;
    }
    return step;
}

with entry {
    thing: any = Account("ann");
    print(thing.owner, thing.deposit(5), thing.deposit(7, "cheque"), thing.total(), thing.total(1, 2), thing.notes);
    thing.balance = 40;
    print((thing + thing).balance, len(thing), bool(thing), thing);
    attempt(lambda -> any : thing.missing);
    attempt(lambda -> any : thing.deposit());
    attempt(lambda -> any : thing.deposit(1, "a", "b"));
    attempt(lambda -> any : thing());
    suit: any = Suit.SPADES;
    print(suit.name, suit.value, suit == Suit.SPADES, suit);

    function: any = twice;
    typed: Callable[[int], int] = function;
    print(function(4), typed(5), apply(twice, 3), apply(lambda (s: str) -> str : s + "!", "hi"), function is twice);
    step: any = counter();
    print(step(), step(), counter()());

    numbers = [1, 2];
    print(widen(numbers), numbers, first(numbers) + 1, first([("a", 1)])[0], first([[2.5]])[0]);
    mixed: list[int | str | None] = [1, "two", None];
    mixed[0] = "one";
    mixed.append(4);
    print([item for item in mixed if item is not None], mixed[-1] == 4, mixed[2] == 4);
    table: dict[str, any] = {"n": 1, "list": [1, 2], "pair": (1, "x")};
    inner: list[int] = table["list"];
    inner.append(3);
    pair: tuple[int, str] = table["pair"];
    for (key, item) in table.items() {
        print(key, item);
    }
    print(pair[1] * 2, [item for item in table["list"]], table["n"] + 0.5, -table["n"]);
    text: any = "a,b";
    print(text.upper(), text.split(","), text[0], len(text));
}

enum Port: int { WEB = 80, MAIL = 25 }

enum Mode: str { FAST = "fast" }

def successor(x: any) -> any {
    if isinstance(x, int) {
        return x + 1;
    }
    if isinstance(x, str) {
        return x.upper();
    }
    return None;
}

def halve[T: float](x: T) -> float {
    return x / 2;
}

with entry {
    print(successor(Port.MAIL), successor(Mode.FAST), successor(True), successor(1.5), halve(3), halve(0.5));
}
