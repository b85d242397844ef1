import from gcd { gcd }

def ratio(a: int, b: int) -> str {
    return f"{a // gcd(a, b)}:{b // gcd(a, b)}";
}
