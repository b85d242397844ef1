"""Builds a tree of as many nodes as the first argument says, walks it, and prints the CPU time."""

import sys;
import time;

node Cell {
    has value: int;
}

walker Sum {
    has total: int = 0;

    can add with Cell entry {
        self.total += here.value;
        visit [-->];
    }
}

def build(count: int) -> Cell {
    cells = [Cell(0)];
    for i in range(1, count) {
        cells.append(Cell(i));
        cells[(i - 1) // 4] ++> cells[i];
    }
    return cells[0];
}

with entry {
    count = int(sys.argv[1]);
    start = time.process_time();
    result = build(count) spawn Sum();
    assert result.total == count * (count - 1) // 2;
    print(time.process_time() - start);
}
