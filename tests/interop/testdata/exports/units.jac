"""A module that the library imports."""

def:pub inches(feet: int) -> int {
    return feet * 12;
}

def unseen -> int {
    return 1;
}
