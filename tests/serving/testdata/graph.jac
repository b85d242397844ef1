import gc;
import threading;
import from datetime { datetime, timedelta }
import from decimal { Decimal }
import from uuid { UUID }

enum Mood { CALM, WILD }

obj Detail { has tags: list[str] = []; }

node Note { has text: str, count: int = 0, detail: Detail = Detail(), next: Note | None = None; }
node Box { has content: any = None; }
edge Rated { has stars: int = 0; }

glob committed: list[str] = [], meeting = threading.Barrier(2), kept: list[Note] = [];

def:pub add(text: str, shared: bool = False, level: str = "") -> str {
    note = Note(text);
    (root.shared if shared else root) ++> note;
    if level { grant(note, level); }
    return jid(note);
}

def:pub texts(shared: bool = False) -> list[str] {
    return [n.text for n in [(root.shared if shared else root) --> [?:Note]]];
}

def:pub everyones -> list[str] { return [n.text for n in [allroots() --> [?:Note]]]; }

def:pub find(id: str) -> any { return jobj(id); }

def:pub text_of(note: Note) -> str { return note.text; }

def:pub bump(id: str) -> int {
    note = jobj(id);
    note.count += 1;
    note.detail.tags.append(str(note.count));
    return note.count;
}

"""Both callers have read the note before either writes it."""
def:pub bump_together(id: str) -> int {
    if jobj(id).count == 0 { meeting.wait(60); }
    on_commit(lambda { committed.append(id); });
    return bump(id);
}

def:pub commits(id: str) -> int { return committed.count(id); }

def:pub ensure(wanted: str) -> str {
    found = [root --> [?:Note, text == wanted]];
    return jid(found[0]) if found else add(wanted);
}

def:pub attach(id: str, text: str) -> str { return jid((jobj(id) +>:Rated:stars=len(text):+> Note(text))[0]); }

def:pub around(id: str) -> dict {
    n = jobj(id);
    return {"out": [x.text for x in [n -->]], "in": len([n <--]), "stars": [e.stars for e in [edge n ->:Rated:->]]};
}

def:pub rate(id: str, stars: int) { for e in [edge jobj(id) ->:Rated:->] { e.stars = stars; } }

def:pub cut(a: str, b: str) -> bool { return jobj(a) del --> jobj(b); }

def:pub remove(id: str) { note = jobj(id); del note; }

def:pub open_to(id: str, level: str, user: str = "") {
    if user { allow_root(jobj(id), user, level); } else { grant(jobj(id), level); }
}

def:pub close_to(id: str, user: str = "") {
    if user { disallow_root(jobj(id), user); } else { revoke(jobj(id)); }
}

def:pub add_and_fail(id: str, how: str) -> any {
    add("lost");
    bump(id);
    on_commit(lambda { committed.append(id); });
    commit();
    match how {
        case "raise": raise KeyError("on purpose");
        case "store": root ++> Box(threading.Lock());
        case "send": return threading.Lock();
    }
}

def:pub chain(length: int) -> str {
    head = None;
    for i in range(length) { head = Note(str(i), next=head); }
    root ++> head;
    return jid(head);
}

def:pub fan(width: int) { root ++> [Box(i) for i in range(width)]; }

def loaded -> int {
    return len([o for o in gc.get_objects() if isinstance(o, (Note, Box)) and vars(o).get("_jac_record")?.transaction]);
}

def:pub cost(id: str) -> list {
    add("one more");
    costs = [loaded()];
    second = jobj(id).next.text;
    costs.append(loaded());
    [root --> [?:Note]];
    return [second, *costs, loaded()];
}

def:pub put_aside -> str { detail = Detail(["aside"]); save(detail); return jid(detail); }

def:pub keep(id: str) { kept.append(jobj(id)); }

def:pub use_kept -> int { return len([kept[-1] -->]); }

def samples -> list {
    return [
        None, True, 2 ** 80, -0.0, float("inf"), "é\ud800", b"\x00\xff", (1, [2]), {3}, frozenset(["a"]), complex(1, 2),
        {"b": 1, "a": {"ref": "x"}, (1, 2): None, 3: 4}, Mood.WILD, Detail(["x"]), datetime(2020, 1, 2, 3),
        datetime(2020, 1, 2).date(), datetime(2020, 1, 2, 3).time(), timedelta(1, 2, 3), Decimal("1.10"), UUID(int=5)
    ];
}

def:pub store_samples { root ++> Box(samples()); }

def:pub compare_samples -> list[str] { return [repr([root --> [?:Box]][0].content), repr(samples())]; }

"""Makes random changes, to the stored graph or to one in memory, and describes the graph after each round."""
def:pub shuffle(seed: int, rounds: list[int], stored: bool) -> list {
    import random;
    top = root if stored else Box();
    seen = [];
    for round in rounds {
        dice = random.Random(seed * 1000 + round);
        for step in range(12) {
            notes = [top --> [?:Note]] or (top ++> Note("first"));
            (a, b) = (dice.choice(notes), dice.choice(notes));
            match dice.randrange(9) {
                case 0 | 1: top ++> Note(f"{round}.{step}");
                case 2: a ++> b;
                case 3: a <++> b;
                case 4: [a, b] +>:Rated:stars=step:+> [b, a];
                case 5: a del --> b;
                case 6: if dice.random() < 0.4 { del a; }
                case 7: for e in [edge a <-:Rated:<-][:1] { del e; }
                case 8: for e in [edge a ->:Rated:->] { e.stars += 1; }
            }
        }
        seen.append([
            [n.text, [[m.text for m in near if m is not top] for near in [[n -->], [n <--], [n <-->]]], [getattr(e, "stars", None) for e in [edge n <-->]]]
            for n in [top --> [?:Note]]
        ]);
    }
    return seen;
}

walker Read { can read with Note entry { report here.text; } }
