obj Price {
    has cents: int;
}
