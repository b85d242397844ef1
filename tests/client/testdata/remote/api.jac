enum Size { SMALL = 1, LARGE = 2 }

obj Spot {
    has x: float,
        y: int | float = 0;
}

node Item {
    has name: str,
        size: Size = Size.SMALL,
        spot: Spot | None = None,
        _cost: int = 0;

    def secret -> str {
        return "server-only text";
    }
}

node Gift(Item) {
    has to_whom: str = "you";
}

def:pub echo_all(
    spots: list[Spot], table: dict[str, float], by_pair: dict[tuple[int, int], Size], marks: set[int], data: bytes,
    extra: list[str] = ["default"]
) -> tuple[list[Spot], dict[str, float], dict[tuple[int, int], Size], set[int], bytes, list[str]] {
    return (spots, table, by_pair, marks, data, extra);
}

def:pub huge -> int {
    return 2 ** 60;
}

def:pub fail {
    raise ValueError("it broke");
}

def add(name: str, gift: bool = False) -> Item {
    item = Gift(name, Size.LARGE, Spot(1.0)) if gift else Item(name);
    root ++> item;
    return item;
}

def items -> list[Item] {
    return [root -->][?:Item];
}

walker Rename {
    has suffix: str,
        seen: int = 0,
        reports: list[Item] = [];

    can spread with Root entry {
        visit [-->];
    }

    can rename with Item entry {
        here.name += self.suffix;
        self.seen += 1;
        report here;
    }
}
