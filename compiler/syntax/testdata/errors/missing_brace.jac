obj Shape {
    def area(
        scale: float
    ) -> float {
        if scale > 0 #* E0002 no matching '}' *#{
            return 1.0;
        return 0.0;
    }
}

test "the error shows only here" {}
