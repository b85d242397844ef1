"""Quill, a notebook that says how easy each note is to read.

The page runs in the browser and the graph on the server. Both call the same native code.
"""

import from readability { reading_ease }

sv import from sentiment { mood_of }

node Note {
    has text: str,
        ease: float,
        mood: str,
        long_words: list[str],
        pinned: bool = False;
}

"""Without :pub a function needs a login, and `root` is the caller's own."""
def add_note(text: str) -> Note {
    long_words: list[str] = [];
    ease = reading_ease(text, long_words.append);
    note = Note(text=text, ease=ease, mood=mood_of(text), long_words=long_words);
    root ++> note;
    return note;
}

def list_notes -> list[Note] {
    return sorted([root -->][?:Note][::-1], key=lambda (note: Note) -> bool : not note.pinned);
}

walker TogglePin {
    can toggle with Note entry {
        here.pinned = not here.pinned;
    }
}

walker Discard {
    can remove with Note entry {
        del here;
    }
}

to cl:

import "./style.css";
import from "@jac/runtime" { jacIsLoggedIn, jacLogout }
import from account { Welcome }
import from editor { Editor, Meter }

def:pub app -> JsxElement {
    has inside: bool = jacIsLoggedIn();

    def leave {
        jacLogout();
        inside = False;
    }

    if not inside {
        return <Welcome onEnter={lambda { inside = True; }}/>;
    }
    return <main>
        <header>
            <h1>Quill</h1>
            <button id="leave" className="quiet" onClick={leave}>Log out</button>
        </header>
        <Notebook/>
    </main>;
}

def Notebook -> JsxElement {
    has notes: list[Note] = [];

    async can with entry {
        notes = await list_notes();
    }

    async def save(text: str) {
        await add_note(text);
        notes = await list_notes();
    }

    async def toggle_pin(note: Note) {
        note spawn TogglePin();
        notes = await list_notes();
    }

    async def discard(note: Note) {
        note spawn Discard();
        notes = await list_notes();
    }

    return <>
        <Editor onSave={save}/>
        {for note in notes {
            <article key={jid(note)} className={"card pinned" if note.pinned else "card"}>
                <Marked note={note}/>
                <footer>
                    <Meter ease={note.ease}/>
                    <span className={f"mood {note.mood}"}>{note.mood}</span>
                    <button className="quiet pin" onClick={lambda { toggle_pin(note); }}>
                        {"Unpin" if note.pinned else "Pin"}
                    </button>
                    <button className="quiet discard" onClick={lambda { discard(note); }}>Delete</button>
                </footer>
            </article>
        }}
    </>;
}

"""A note's text, with its long words underlined."""
def Marked(note: Note) -> JsxElement {
    return <p>
        {for (i, word) in enumerate(note.text.split(" ")) {
            if i > 0 {
                <>{" "}</>
            }
            if word.lower().strip(".,;:!?") in note.long_words {
                <u>{word}</u>
            } else {
                <>{word}</>
            }
        }}
    </p>;
}
