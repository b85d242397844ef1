"""Each marked line is valid syntax that the server backend must refuse, and no other line is."""

import from "react" { useState }  # E5001
import from widgets { default as Widget }  # E5002
import kernels;
import from kernels { dot as product, on_server }

na def fast(n: int) -> int { return n; }
na def shadowed -> int { return 1; }
na obj Pixel { has x: int; }
cl def app -> int { return 1; }

def crossing(shadowed: any, p: Pixel) {
    shadowed();
    on_server();
    fast(1);
    product();
    kernels.dot();
    return [app for _ in "x"];  # E5090
}

def scopes(a: int) {
    global a;  # E5101
    print(b);
    global b;  # E5101
    nonlocal missing;  # E0062
    include os;  # E5101
    await a;  # E0056
    async for x in a {}  # E0056
    [(yield x) for x in a];  # E0055
    [x := 1 for x in a];  # E2008
    [x for x in (y := a)];  # E5101
    a?.b = 1;  # E2008
    del a();  # E2008
    `None = 1;  # E0013
    store();  # E5090
    switch a {
        case 1:
            continue;  # E0058
        case [x]:  # E5102
            break;
    }
    match a {
        case [x, x]:  # E5102
            print(x);
        case [x] | [y]:  # E5102
            print(x);
        case {1: x, 1.0: y}:  # E5102
            print(x);
        case _ | 1:  # E5102
            print(a);
    }
}

async def stream {
    f = lambda : await stream();  # E0056
    yield from f;  # E0055
    yield 1;
    return 2;  # E0057
}

obj Fields {
    has a: int = 1;
    has b: int;  # E2004
    has `class: str = "";  # E0013

    def twice(a: int, self: any) {}  # E0050
}

with entry {
    return;  # E0057
    skip;  # E0057
    break;  # E0058
    yield 1;  # E0055
    nonlocal crossing;  # E0062
    while True {
        def inner {
            break;  # E0058
        }
    }
}

::py::
text = 'never closed  # E5103
::py::
