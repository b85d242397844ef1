"""Client code is loosely typed: only what is certain stops a build."""

import from react { useState }

obj User { has name: str; }

def shout(text: str) -> str { return text; }
async def load -> list[User] { return []; }

def app -> JsxElement {
    has count: int = 0,
        user: User = None,
        cart: dict = {};

    async can with [count] entry {
        (await load())[0];  # is User
        load();  # is any
    }

    def bump { count = count + 1; }

    count;  # is int
    user;  # is User | None
    document.title;  # is any
    useState(0);  # is any
    cart.items;  # is any
    cart.items();  # is Iterable[tuple[any, any]]
    [1].length;  # is any
    [3, 1].sort(lambda a: int, b: int : a - b);  # is any
    {"color": "red", "width": 2};  # is dict[str, any]
    User("a").nmae;  # advice E1030
    shout(None);  # advice E1053
    shout(1);  # error E1053
    range(1.5);  # advice E1053
    shout();  # error E1050
    return <div onClick={lambda e: any { count = e.detail; }}>{count}</div>;
}

glob retries = 0;

def assigns_outer_variables {
    done = None;
    shadowed = None;
    def finish {
        done = True;
        retries = retries + 1;
        shadowed = 1;
        print(shadowed);
    }
    finish();
    done;  # is bool | None
    shadowed;  # is None
}
