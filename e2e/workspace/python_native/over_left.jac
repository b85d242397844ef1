import from left { left_bump }

def bump_twice() -> int {
    left_bump();
    return left_bump();
}
