"""An int that a JavaScript number would round."""

with entry {
    print(9007199254740993);  # error E5090
}
