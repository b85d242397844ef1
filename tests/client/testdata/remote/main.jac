sv import from api { Gift, Item, Rename, Size, Spot, add, echo_all, fail, huge, items }

def:pub same_file(n: int) -> int {
    return n + 1;
}

to cl:

import math;
import from "@jac/runtime" { jacIsLoggedIn, jacLogin, jacLogout, jacSetToken, jacSignup }

def requests(path: str) -> int {
    return window.paths.filter(lambda (each: any) -> bool : each == path).length;
}

async def values {
    spots = [Spot(1.0, 2.0), Spot(math.inf, 2)];
    print(await echo_all(spots, {"10": 1.0, "2": 0.5, "__proto__": 0.0}, {(1, 2): Size.LARGE}, {3}, b"\x00\xff"), same_file(1));
    try {
        await huge();
    } except OverflowError {
        print("overflow");
    }
    try {
        await fail();
    } except RuntimeError as e {
        print(e, e.status);
    }
}

async def graph {
    print(jacIsLoggedIn(), (await jacSignup("ann", "correct horse")).success, (await jacSignup("ann", "correct horse")).success);
    first = await add("cup");
    await add("hat", gift=True);
    found = await items();
    print(found, isinstance(found[1], Gift), found[1].size == Size.LARGE, found[0] == first);
    everything = root spawn Rename(suffix="s");
    one = first spawn Rename("!");
    by_id = jid(first) spawn Rename("?");
    print(everything.seen, [item.name for item in everything.reports], one.reports[0].name, by_id.reports[0].name);
}

async def caching {
    async def count -> int {
        return len(await items());
    }
    before = requests("/function/items");
    print(await Promise.all([count(), count()]), requests("/function/items") - before);
    (await items()).clear();
    print(await count(), requests("/function/items") - before);
    await add("pen");
    print(await count(), requests("/function/items") - before);
    jacLogout();
    await jacSignup("bob", "battery staple");
    print(await count(), await jacLogin("ann", "wrong"), await count(), await jacLogin("ann", "correct horse"), await count());
    jacSetToken("stale");
    try {
        await items();
    } except RuntimeError as e {
        print(e.code, jacIsLoggedIn());
    }
}

def:pub app -> JsxElement {
    has state: str = "running";

    async can with entry {
        window.paths = [];
        send = window.fetch.bind(window);
        window.fetch = lambda (path: any, options: any) -> any {
            window.paths.push(path);
            return send(path, options);
        };
        await values();
        await graph();
        await caching();
        state = "done";
    }
    return <p>{state}</p>;
}
