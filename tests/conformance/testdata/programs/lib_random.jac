"""A seed gives CPython's sequences."""

import random;

with entry {
    for seed in [0, 42, -7, 2 ** 40 + 1] {
        random.seed(seed);
        print(random.random(), random.getrandbits(40), random.randint(1, 6), random.randrange(1000), random.randrange(5, 50, 7));
        deck = list(range(10));
        random.shuffle(deck);
        print(deck, random.choice("abcdé"), random.sample(deck, 3), random.sample(range(500), 3), random.uniform(-1, 1));
        print(random.choices(["a", "b"], k=4), random.choices(["x", "y", "z"], weights=[1, 0, 5], k=4));
        print([round(x, 9) for x in [random.gauss(0, 1), random.gauss(5, 2), random.normalvariate(0, 1), random.expovariate(2)]]);
    }
    print(sum([random.randrange(100) for _ in range(2000)]));
}
