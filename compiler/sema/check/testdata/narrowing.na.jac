"""What tests and assignments tell of a value."""

import sys;

obj Link {
    has value: int,
        next: Link | None = None;

    def second -> int {
        if self.next is None {
            return 0;
        }
        self.next;  # checked Link
        touch();
        self.next;  # is Link | None
        return self.next.value;
    }

    def reset {
        self.next = None;
        touch();
        if self.next is not None {
            self.next;  # checked Link
        }
    }

    def through_a_copy -> int {
        assert self.next;
        touch();
        following = self.next;
        following;  # is Link | None
        return following.value;
    }

    def careless -> int {
        return self.next.value;  # error E1099 is not None
    }
}

obj Cat { has lives: int = 9; }
obj Dog { has tricks: list[str] = []; }
enum Light { RED, AMBER, GREEN }

glob current: Link | None = None;

def touch {
    global current;
    current = None;
}

def tests(x: int | str | None, anything: any, link: Link | None) {
    if x is None {
        x;  # is None
    } elif isinstance(x, int) {
        x;  # is int
    } else {
        x;  # is str
    }
    if x {
        x;  # is int | str
    } else {
        x;  # is int | str | None
    }
    if not link {
        link;  # is None
    }
    if isinstance(anything, (int, float)) {
        anything;  # is int | float
    }
    if x == "a" or x in [1, 2] {
        x;  # is int | str
    }
    link and link.value;  # is int | None
    x or 0;  # is int | str
    link is not None and "a" or "b";  # is str
    link.value if link else 0;  # is int
    [n for n in [1, None] if n is not None];  # is list[int]
    if (found := {"a": 1.5}.get("a")) is not None {
        found;  # is float
    }
}

def exits(x: int | None, y: str | None, z: float | None) {
    if x is None {
        raise ValueError("x");
    }
    if not y {
        sys.exit(1);
    }
    while z is None {
        z = 1;
    }
    (x, y, z);  # is tuple[int, str, float]
}

def walks(head: Link) {
    at: Link | None = head;
    at;  # is Link
    while at is not None {
        at;  # is Link
        at = at.next;
    }
    at;  # is None
    slow: Link | None = head;
    for i in range(3) {
        slow.value;  # error E1099
        slow = head.next;
    }
}

def globals_can_change -> int {
    if current is not None {
        current;  # checked Link
        touch();
        current;  # is Link | None
    }
    return 0;
}

def closures(x: int | None) {
    if x is not None {
        (lambda : x + 1)();  # is int
    }
    count: int | None = 0;
    def clear {
        nonlocal count;
        count = None;
    }
    clear();
    count;  # is int | None
}

def items(slots: list[Link | None], i: int) {
    if slots[i] is not None {
        slots[i].value;  # is int
    }
}

def handlers(text: str) {
    n = None;
    try {
        n = int(text);
        n = "done";
    } except (ValueError, KeyError) as e {
        e;  # is KeyError | ValueError
        n;  # is int | str | None
        return;
    } finally {
        n;  # is int | str | None
    }
    n;  # is str
    for i in range(2) {
        try {
            n = 1;
            break;
        } finally {
            n = 2.5;
        }
    }
    n;  # is float | str
}

def patterns(value: Cat | Dog | tuple[int, str] | list[float] | dict[str, int] | None) -> int {
    match value {
        case None:
            return 0;
        case Cat(lives):
            return lives;
        case Dog(tricks=[first, *others]):
            others;  # is list[str]
            return 1;
        case {"k": v, **rest}:
            (v, rest);  # is tuple[int, dict[str, int]]
            return v;
        case [a, b, c]:
            a;  # is float
            return 3;
        case other:
            other;  # is list[float] | dict[str, int] | Dog | tuple[int, str]
            return 4;
    }
}

def every_member(light: Light) -> int {
    match light {
        case Light.RED | Light.AMBER: return 0;
        case Light.GREEN: return 1;
    }
}

def every_member_by_if(light: Light) -> int {
    if light == Light.RED {
        return 0;
    } elif light in (Light.AMBER, Light.GREEN) {
        return 1;
    }
}

def every_class(pet: Cat | Dog) -> int {
    if isinstance(pet, Cat) {
        return pet.lives;
    } elif isinstance(pet, Dog) {
        return len(pet.tricks);
    }
}

def one_member_short(light: Light) -> int {  # error E1004
    match light {
        case Light.RED: return 0;
        case Light.GREEN: return 1;
    }
}

def endless -> int {
    while True {
        touch();
    }
}

def may_break(flag: bool) -> int {  # error E1004
    while True {
        if flag {
            break;
        }
    }
}
