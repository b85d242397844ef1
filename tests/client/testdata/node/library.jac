glob STEP: int = 1;

obj Counter {
    has seen: list[int] = [];

    def bump -> list[int] {
        self.seen.append(STEP);
        return self.seen;
    }
}

def total(*values: int) -> tuple[int, ...] {
    return values + (sum(values), );
}

def Shown(value: float, unit: list[str] = ["m"]) -> any {
    return f"{value}{unit}";
}

with entry:__main__ {
    print("the library is not the main module");
}
