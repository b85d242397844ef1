import asyncio;
import sys;
import threading;
import from datetime { date }
import from http { HTTPMethod }
import from os.path { basename }
import from helpers { imported }

enum Size { SMALL, LARGE }
enum Tone { WARM = "warm", COLD = "cold" }

obj Point { has x: int, y: float = 0.0; }
obj Labelled(Point) { has label: str = "", _secret: str = "unsent"; }
obj Order { has points: list[Point], size: Size, note: str | None = None; }
obj Loop { has next: Loop | None = None; }
obj Member { has friends: list[Member] = []; }
obj Undeclared { def postinit { built.append(self); } }

type Tree = int | list[Tree];

glob built: list = [], gate = threading.Event(), entered = threading.Event();

"""Adds two numbers."""
def:pub add(a: int, b: int = 10) -> int { return a + b; }

def:pub order(given: Order) -> Order { return given; }

def:pub shown(
    pair: tuple[int, str] | None = None, tags: set[str] | None = None, blob: bytes | None = None,
    table: dict[int, Tone] | None = None, ratio: float | None = None, either: float | int | None = None,
    day: date | None = None, small: u8 | None = None, point: Point | None = None, tree: Tree | None = None,
    loose: any = None
) -> list {
    given = [v for v in locals().values() if v is not None];
    return [repr(given[0]), given[0]];
}

def:pub spread(first: int, /, *rest: int, last: str = "z", **more: bool) -> list { return [first, rest, last, more]; }

def:pub cycle -> Loop { loop = Loop(); loop.next = loop; return loop; }

def:pub clique -> list[Member] {
    members = [Member() for _ in range(30)];
    for member in members { member.friends = members; }
    return members;
}

def:pub twins -> Order { point = Point(1); return Order([point, point], Size.SMALL); }

def:pub built_count -> int { return len(built); }

def:pub unsendable -> any { return sys.stdout; }

def:pub fail(text: str) { raise ValueError(text); }

def:pub leave { sys.exit(4); }

def:pub chatter -> int { report "one"; report Point(1); return 2; }

async def:pub later(n: int) -> int { await asyncio.sleep(0); return n; }

def:pub block -> bool { entered.set(); return gate.wait(60); }

def:pub release -> bool { entered.wait(60); gate.set(); return True; }

def whoami -> str { return jid(root); }

def:pub anyone -> str { return jid(root); }

def:pub _hidden -> int { return 1; }

walker:pub Greet {
    has name: str, count: int = 0;
    can greet with Root entry { self.count += 1; report f"hello, {self.name}"; }
}

walker Private { can go with Root entry { report jid(here); } }

@restspec(method=HTTPMethod.GET, path="/users/{id}/orders")
def:pub orders(id: int, status: str = "all", tags: list[str] = [], open: bool = False) -> list {
    return [id, status, tags, open];
}

@restspec(method=HTTPMethod.PUT)
walker:pub Put { has n: int; can go with Root entry { report self.n; } }

@restspec(protocol=APIProtocol.WEBHOOK)
walker Paid { has amount: float; can go with Root entry { report [self.amount, jid(here)]; } }

@restspec(protocol=APIProtocol.WEBSOCKET)
async walker:pub Echo { has text: str; async can go with Root entry { report self.text; } }

@restspec(protocol=APIProtocol.WEBSOCKET, broadcast=True)
async walker Room { has text: str; async can go with Root entry { report self.text; } }
