"""Threads, async walkers, and a walk far deeper than Python's stack."""

import asyncio;
import threading;

node Link { has n: int; }

async walker Slow {
    has tag: str;

    async can step with Root | Link entry {
        await asyncio.sleep(0);
        visit [-->][:1];
        if isinstance(here, Link) and here.n == 1 {
            report self.tag;
            disengage;
        }
    }
}

walker Count {
    has entered: int = 0, left: int = 0;

    can enter with Link entry {
        self.entered += 1;
        visit [-->];
    }

    can leave with Link exit { self.left += 1; }
}

async def race -> list {
    walkers = await asyncio.gather(root spawn Slow("a"), root spawn Slow("b"));
    return [w.reports for w in walkers];
}

with entry {
    last = root;
    for n in range(20000) {
        last = last ++> Link(n);
    }
    print(Count() spawn [root -->]);
    print(asyncio.run(race()));

    gate = threading.Event();
    jobs = [flow (gate.wait() and n * n) for n in range(4)];
    gate.set();
    print([wait job for job in jobs], wait (flow len([root -->])));
}
