import from clamp { def clamp(n: i32) -> i32; }

def:pub total(numbers: list[int]) -> int {
    sum = 0;
    for n in numbers {
        sum += int(clamp(i32(n)));
    }
    return sum;
}
