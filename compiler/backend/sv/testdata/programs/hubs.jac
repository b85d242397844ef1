"""A node keeps its edges in order however many it has, and a large graph spaces out full collections."""

import gc;

node Cell {
    has n: int;
}

with entry {
    hub = Cell(0);
    hub ++> hub;
    for degree in [3, 12] {
        cells = [Cell(n) for n in range(1, degree + 1)];
        hub ++> cells;
        hub del --> cells[1];
        print([cell.n for cell in [hub -->]], [cells[1] <--], len([edge hub <-->]));
        hub del --> cells;
    }

    usual = gc.get_threshold();
    hub ++> [Cell(n) for n in range(100000)];
    gc.collect();
    print(gc.get_threshold()[2] > usual[2] or usual[2] == 0);
    gc.set_threshold(500, 5, 5);
    gc.collect();
    print(gc.get_threshold()[0]);
}
