"""Words in a text. A binding nests this module, as text.words."""

"""How often each word occurs."""
def:pub word_counts(text: str) -> dict[str, int] {
    counts: dict[str, int] = {};
    for word in text.split() {
        counts[word] = counts.get(word, 0) + 1;
    }
    return counts;
}

def:pub initials(words: list[str]) -> set[str] {
    return {word[0] for word in words if word};
}
