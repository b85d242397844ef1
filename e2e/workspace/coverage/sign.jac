import from total { total }

def sign(numbers: list[int]) -> int {
    if total(numbers) < 0 {
        return -1;
    }
    return 1;
}

def unused() -> int;

obj Point {
    has x: int = 0;
}
