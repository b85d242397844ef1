"""A library whose externs the host supplies."""

import from host {
    def draw(label: str, x: i32, scale: f32, shown: bool) -> u32;
    def player_name(id: int) -> str | None;
    def never_called;
}

obj:pub Score {
    has points: int;
}

enum:pub Suit { HEARTS, SPADES }

glob:pub level: int = 2 + 3;

def:pub frame(x: i32) -> u32 {
    print("frame", x);
    return draw("héllo", x, 0.5, True);
}

def:pub greet(id: int) -> str {
    try {
        return f"hi {player_name(id)}";
    } except TypeError as error {
        return f"caught {error}";
    }
}

def:pub new_score(points: int = 10) -> Score {
    return Score(points * level);
}

def:pub total(scores: list[Score]) -> int {
    return sum([score.points for score in scores]);
}

def:pub pow(base: int, exponent: int) -> int {
    return base ** exponent;
}

def:pub repeat(text: str, count: int) -> list[str] {
    return [text * count, text];
}

def:pub depth(n: int) -> int {
    return len(str(depth(n + 1)));
}
