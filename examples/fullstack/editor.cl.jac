"""The box in which a note is written."""

import from readability { reading_ease }

glob LEVELS: list[str] = ["very hard", "hard", "plain", "easy", "very easy"];

def:pub Meter(ease: float) -> JsxElement {
    bar = {"width": f"{max(ease, 6.0):.0f}%", "background": f"hsl({ease * 1.3:.0f} 62% 46%)"};
    return <span className="meter"><i><b style={bar}/></i>{LEVELS[min(int(ease / 20), 4)]}</span>;
}

def:pub Editor(onSave: Callable[[str], any]) -> JsxElement {
    has text: str = "";

    async def save {
        await onSave(text);
        text = "";
    }

    long_words: list[str] = [];
    words = len(text.split());
    ease = reading_ease(text, lambda (word: str) { long_words.append(word); });
    return <section className="card">
        <textarea rows={3} placeholder="Write something…" value={text}
            onChange={lambda (event: ChangeEvent) { text = event.target.value; }}/>
        <footer>
            <Meter ease={ease}/>
            <span id="counts">{words} words</span>
            {long_words and <span id="hint">Shorter than “{long_words[0]}”?</span>}
            <button id="save" disabled={words == 0} onClick={save}>Save</button>
        </footer>
    </section>;
}
