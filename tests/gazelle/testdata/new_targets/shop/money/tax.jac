def:pub with_tax(n: int) -> int { return n * 2; }
cl import "../look/base.css";
cl { def:pub symbol() -> str { return "$"; } }
