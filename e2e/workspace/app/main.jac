import from geometry { square_area }

with entry {
    print(square_area(7));
}
