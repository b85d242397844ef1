"""Server code is gradually typed: errors are advice, and Python's names are any."""

import json;
import math;
import from pathlib { Path }
import from functools { cache }

class Special(Path) {}

@cache
def decorated(n: int) -> int { return n; }

def half(n: int) -> int {
    return n / 2;  # advice E1002
}

with entry {
    json.loads("1");  # is any
    math.sqrt(2);  # is float
    math.nextafter(1, 2);  # is any
    Special("a", "b").anything;  # is any
    decorated.cache_clear();  # is any
    vars();  # is any
    zip([1], [2], strict=True);  # is any
    __name__;  # is str
    "a".uper();  # advice E1030 did you mean 'upper'?
    half();  # advice E1050
    prnt(1);  # advice E2001 did you mean 'print'?
}

def shared -> int { return 1; }
def label -> int { return 1; }

cl {
    def label -> str { return "a"; }

    async def crosses {
        await shared();  # is int
        label();  # is str
    }
}
