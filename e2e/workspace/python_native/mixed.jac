import from right { right_count }

def count() -> int {
    return right_count();
}

def bonus() -> int {
    return 10;
}

na {
    import from step { def gamma(x: i64) -> i64; }

    def with_bonus(x: int) -> int {
        return gamma(x) + bonus();
    }
}
