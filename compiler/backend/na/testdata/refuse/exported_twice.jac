import shapes;

def:pub area() -> int {
    return shapes.area();
}
