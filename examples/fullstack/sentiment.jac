"""A service of its own: `sv import` reaches it over HTTP."""

glob BRIGHT: set[str] = {"glad", "good", "great", "happy", "love", "lovely", "sun", "warm"},
     DARK: set[str] = {"bad", "broke", "cold", "late", "lost", "rain", "sad", "tired"};

def:pub mood_of(text: str) -> str {
    words = [word.strip(".,!?") for word in text.lower().split()];
    balance = sum((word in BRIGHT) - (word in DARK) for word in words);
    return "sunny" if balance > 0 else "gloomy" if balance < 0 else "calm";
}
