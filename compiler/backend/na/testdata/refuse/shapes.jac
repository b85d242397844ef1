obj Sized {
    has size: int;
}

obj Coloured {
    has colour: str;
}

def:pub area() -> int {  # E5026
    return 1;
}
