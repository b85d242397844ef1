"""A nested module with a class whose name the top level has too."""

obj:pub Item {
    has weight: int = 1;
}

enum:pub Corner { TOP, BOTTOM }

glob:pub made: int = 0;

def:pub make(corner: Corner = Corner.BOTTOM) -> Item {
    made += 1;
    return Item(corner.value);
}
