import from words {
    def exclaim(text: str) -> str;
    def parse_or(text: str, fallback: i32) -> i32;
}

glob at_load: str = exclaim("loaded");

def:pub greeting -> str { return at_load; }

def:pub number(text: str) -> int { return parse_or(text, -1); }
