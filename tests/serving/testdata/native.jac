node Table { has squares: list[int]; }

na def squares(n: int) -> list[int] { return [i * i for i in range(n)]; }

def:pub tabulate(n: int) -> list[Table] {
    root ++> Table(squares(n));
    return [root -->];
}
