"""A binary heap in an object's list."""

obj Heap {
    has items: list[int] = [];

    def push(item: int) -> None {
        self.items.append(item);
        i: int = len(self.items) - 1;
        while i > 0 and self.items[(i - 1) // 2] > self.items[i] {
            self.swap(i, (i - 1) // 2);
            i = (i - 1) // 2;
        }
    }

    def pop() -> int {
        self.swap(0, len(self.items) - 1);
        least: int = self.items.pop();
        i: int = 0;
        while 2 * i + 1 < len(self.items) {
            child: int = 2 * i + 1;
            if child + 1 < len(self.items) and self.items[child + 1] < self.items[child] {
                child += 1;
            }
            if self.items[i] <= self.items[child] {
                break;
            }
            self.swap(i, child);
            i = child;
        }
        return least;
    }

    def swap(i: int, j: int) -> None {
        (self.items[i], self.items[j]) = (self.items[j], self.items[i]);
    }
}

with entry {
    heap: Heap = Heap();
    seed: int = 7;
    digest: int = 0;
    for round in range(20) {
        for i in range(200000) {
            seed = seed * 48271 % 2147483647;
            heap.push(seed);
        }
        while heap.items {
            digest = (digest * 31 + heap.pop()) % 1000000007;
        }
    }
    print(digest);
}
