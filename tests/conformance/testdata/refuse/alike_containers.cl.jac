def show(values: list[int] | list[float]) {
    print(values);  # error E5090
}
