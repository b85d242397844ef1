"""Flesch's reading ease: machine code in the server, and WebAssembly in the page."""

def syllables(word: str) -> int {
    count = 0;
    after_vowel = False;
    for letter in word {
        vowel = letter in "aeiouy";
        if vowel and not after_vowel {
            count += 1;
        }
        after_vowel = vowel;
    }
    silent_e = word.endswith("e") and not word.endswith("le");
    return max(count - int(silent_e), 1);
}

"""Gives from 0, very hard, to 100, very easy, and calls `on_long` back with each long word."""
def:pub reading_ease(text: str, on_long: Callable[[str], None]) -> float {
    words = [word.strip(".,;:!?") for word in text.lower().split()];
    if not words {
        return 100.0;
    }
    total = 0;
    for word in words {
        count = syllables(word);
        total += count;
        if count >= 4 {
            on_long(word);
        }
    }
    sentences = max(text.count(".") + text.count("!") + text.count("?"), 1);
    ease = 206.835 - 1.015 * len(words) / sentences - 84.6 * total / len(words);
    return min(max(ease, 0.0), 100.0);
}
