import from step { def gamma(x: i64) -> i64; }

def keep(value: any) -> list[any] {
    return [value];
}

def after(x: int) -> int {
    return gamma(x);
}
