# backends: sv na wasm
"""The special functions of the module math."""

import math;

with entry {
    for x in [0.625, -2.5, 9.25] {
        print([round(value, 8) for value in [math.erf(x), math.erfc(x), math.gamma(x), math.lgamma(x)]]);
    }
    print(math.gamma(6), math.gamma(21), math.lgamma(1));
    for x in [0.0, -3.0, 200.0] {
        try {
            print(math.gamma(x));
        } except (ValueError, OverflowError) as e {
            print(type(e).__name__, e);
        }
    }
}
